/** Reads a locale's date words and field order from `Intl`. */

import { memo } from './memo.ts';
import { fold, plainText } from './text.ts';

/** A month's name, a part of the day, or a word that means nothing, such as `de` or `年`. */
export interface Word {
  month?: number;
  hours?: number[];
}

type Options = Intl.DateTimeFormatOptions;

export const dateFormatter = memo(
  (locale: string, options: Options) =>
    new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' }),
);

export const NUMERIC_DATE: Options = { year: 'numeric', month: '2-digit', day: '2-digit' };
export const LONG_DATE: Options = { year: 'numeric', month: 'long', day: 'numeric' };
export const LONG_MONTH: Options = { year: 'numeric', month: 'long' };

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
const range = (length: number, from = 0) => Array.from({ length }, (_, index) => from + index);

export const lettersOf = (text: string) => fold(text).replace(/[^\p{L}\p{M}]/gu, '');

/** The initials of the fields in the order that the locale writes them: `dmy`. */
export const orderOf = memo((locale: string, options: Options) =>
  dateFormatter(locale, options)
    .formatToParts(0)
    .flatMap(({ type }) => (type === 'day' || type === 'month' || type === 'year' ? type[0] : []))
    .join(''),
);

export const weekName = memo((locale: string) => {
  const name = new Intl.DisplayNames(locale, { type: 'dateTimeField' }).of('weekOfYear') ?? 'W';
  return name.charAt(0).toLocaleUpperCase(locale) + name.slice(1);
});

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
