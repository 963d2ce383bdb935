/** Reads a locale's date words from `Intl`. */

import { memo } from './memo.ts';
import { fold, plainText } from './text.ts';
import { dateFormatter, LONG_DATE, LONG_MONTH, NUMERIC_DATE, weekName } from './date-order.ts';

/** A month's name, a part of the day, or a word that means nothing, such as `de` or `年`. */
export interface Word {
  month?: number;
  hours?: number[];
}

type Options = Intl.DateTimeFormatOptions;

const WITH_MONTH = (['long', 'short'] as const).flatMap((month): Options[] => [
  { month },
  { ...LONG_MONTH, month },
  { ...LONG_DATE, month },
]);
const WITH_TIME: Options[] = [
  { timeStyle: 'short' },
  { timeStyle: 'medium' },
  { hour: 'numeric' },
  { hour: 'numeric', hour12: true },
  { dateStyle: 'long', timeStyle: 'short' },
];
/** By language, the months as Windows, spreadsheets or a keyboard without umlauts spell them, and `Intl` does not. */
const OTHER_SPELLINGS: Record<string, Record<string, number> | undefined> = {
  de: { janner: 1, jaenner: 1, feber: 2, mrz: 3, maerz: 3 },
  es: { set: 9, setiembre: 9 },
};
const range = (length: number, from = 0) => Array.from({ length }, (_, index) => from + index);

export const lettersOf = (text: string) => fold(text).replace(/[^\p{L}\p{M}]/gu, '');

/** Returns a locale's date words, longest first. English words are included, unless they clash with the locale's. */
export const wordsOf = memo((locale: string): [string, Word][] => {
  const own = collect(locale);
  const words = new Map<string, Word>([
    ...['st', 'nd', 'rd', 'th', 'er', 'h', 'w', 'kw', lettersOf(weekName(locale))].map(
      (word) => [word, {}] as const,
    ),
    ['a', { hours: range(12) }],
    ['p', { hours: range(12, 12) }],
    ...(locale === 'en' ? [] : wordsOf('en').filter(([, { month, hours }]) => month ?? hours)),
    ...Object.entries(OTHER_SPELLINGS[new Intl.Locale(locale).language] ?? {}).map(
      ([word, month]) => [word, { month }] as const,
    ),
    ...abbreviations(own),
    ...own,
  ]);
  return [...words]
    .filter(([letters, { month }]) => letters && month !== 0)
    .sort(([a], [b]) => b.length - a.length);
});

function collect(locale: string): Map<string, Word> {
  const fillers = new Map<string, Word>();
  const names = new Map<string, Word>();
  const learn = (options: Options, month: number, day: number, hour: number) => {
    for (const { type, value } of dateFormatter(locale, options).formatToParts(
      Date.UTC(2026, month - 1, day, hour),
    )) {
      const letters = lettersOf(value);
      if (type === 'month' && !/\p{Nd}/u.test(value)) names.set(letters, { month });
      else if (type === 'dayPeriod') {
        names.set(letters, { hours: [...(names.get(letters)?.hours ?? []), hour] });
      } else for (const word of plainText(value).split(/\d+/)) fillers.set(lettersOf(word), {});
    }
  };
  for (const options of [...WITH_MONTH, NUMERIC_DATE]) {
    for (const month of range(12, 1)) learn(options, month, 1, 0);
  }
  for (const options of WITH_TIME) for (const hour of range(24)) learn(options, 1, 1, hour);
  for (const day of range(7, 1)) learn({ weekday: 'long' }, 1, day, 0);
  return new Map([...fillers, ...names]);
}

/** Returns the prefixes of month names. An ambiguous prefix, such as `jui`, gets the month 0. */
function abbreviations(words: Map<string, Word>): Map<string, Word> {
  const found = new Map<string, Word>();
  for (const [letters, { month }] of words) {
    for (let length = 3; month && length < letters.length; length++) {
      const start = letters.slice(0, length);
      found.set(start, { month: (found.get(start)?.month ?? month) === month ? month : 0 });
    }
  }
  return found;
}
