/** Letters with a stroke have no decomposition. */
const STROKED = ['oø', 'lł', 'dđ', 'iı'];
/** Latin, Greek and Cyrillic letters, and the Vietnamese ones. */
const RANGES = [
  [0x41, 0x4ff],
  [0x1e00, 0x1fff],
] as const;

const baseOf = (letter: string) => {
  const base = letter
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
  return STROKED.find((pair) => pair[1] === base)?.[0] ?? base;
};

let families: Map<string, string> | undefined;

/** Returns the letter with every accent that it can have, in both cases. */
export function lettersLike(letter: string): string {
  if (!families) {
    families = new Map();
    for (const [first, last] of RANGES) {
      for (let code = first; code <= last; code++) {
        const each = String.fromCharCode(code);
        families.set(baseOf(each), (families.get(baseOf(each)) ?? '') + each);
      }
    }
  }
  return families.get(baseOf(letter)) ?? letter;
}
