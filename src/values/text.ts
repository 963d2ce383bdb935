/** Normalizes text for parsing and searching. */

const DIGIT = /\p{Nd}/u;
/** Letters that have no decomposition, and yet are searched for by their plain look-alikes. */
const PLAIN_LETTERS: Record<string, string | undefined> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
};

/** Converts the digits and punctuation of any script to ASCII. Unlike NFKC, it never makes `5²` into `52`. */
export function plainText(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[￠￡￥￦․]/g, (variant) => variant.normalize('NFKC'))
    .replace(/(?!\d)\p{Nd}/gu, digitOf)
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[’ʼ٬׳]/g, "'")
    .replace(/[،、]/g, ',')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Unicode keeps every script's digits in a run from zero to nine. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let start = code;
  while (DIGIT.test(String.fromCodePoint(start - 1))) start--;
  return String((code - start) % 10);
}

/** Removes case and accents. The vowel signs of Indic scripts are not accents, so they stay. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** Returns the range of the first match of `query` in `text`, ignoring case and accents. */
export function findMatch(text: string, query: string): [start: number, end: number] | undefined {
  const starts: number[] = [];
  const ends: number[] = [];
  let folded = '';
  for (const { 0: letter, index } of text.matchAll(/.\p{M}*/gsu)) {
    folded += fold(letter);
    while (starts.length < folded.length) {
      starts.push(index);
      ends.push(index + letter.length);
    }
  }
  const wanted = fold(query.trim());
  const found = wanted ? folded.indexOf(wanted) : -1;
  return found < 0 ? undefined : [starts[found] ?? 0, ends[found + wanted.length - 1] ?? 0];
}
