/** Reads from `Intl` how a locale writes dates. */

import { memo } from './memo.ts';

type Options = Intl.DateTimeFormatOptions;

export const dateFormatter = memo(
  (locale: string, options: Options) =>
    new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' }),
);

export const NUMERIC_DATE: Options = { year: 'numeric', month: '2-digit', day: '2-digit' };
export const LONG_DATE: Options = { year: 'numeric', month: 'long', day: 'numeric' };
export const LONG_MONTH: Options = { year: 'numeric', month: 'long' };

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

/** `yyyy-dd-MM`, as in Kyrgyz, looks like an ISO date, so the ISO order replaces it. */
export function numericOrder(locale: string): string {
  return orderOf(locale, NUMERIC_DATE).replace('ydm', 'ymd');
}
