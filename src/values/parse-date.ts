/** Parses dates and times as people type them. The results have the ISO form, but may name a day that does not exist. */

import { lettersOf, type Word, wordsOf } from './date-words.ts';
import { pad } from './iso-date.ts';
import { plainText } from './text.ts';
import { numericOrder, LONG_DATE, LONG_MONTH, orderOf } from './date-order.ts';

/** A run of digits with the separator before it, or a month name or day period. */
export interface Token extends Word {
  digits?: string;
  separator?: string;
}

const MAX_LENGTH = 200;
/** A year of two digits lies at most this far ahead, and otherwise in the past. */
const YEARS_AHEAD = 20;

/** Returns undefined if the text contains anything that the locale's dates do not use. */
export function tokenize(text: string, locale: string): Token[] | undefined {
  const plain = text.length > MAX_LENGTH ? '' : plainText(text);
  if (!/^(?!-)[\p{L}\p{M}\d .,:/'()་།॰-]+$/u.test(plain)) return undefined;
  const tokens: Token[] = [];
  for (const [, separator = '', digits] of plain.matchAll(/(\D*)(\d*)/g)) {
    for (let letters = lettersOf(separator); letters;) {
      const [spelling, word] = wordsOf(locale).find(([known]) => letters.startsWith(known)) ?? [];
      if (!spelling) return undefined;
      if (word?.month ?? word?.hours) tokens.push(word);
      letters = letters.slice(spelling.length);
    }
    if (digits) tokens.push({ digits, separator });
  }
  return tokens;
}

const numbersIn = (tokens: readonly Token[]) => tokens.flatMap(({ digits }) => digits ?? []);

export function parseDay(tokens: readonly Token[], locale: string): string | undefined {
  const name = tokens.find(({ month }) => month)?.month;
  const order = name ? orderOf(locale, LONG_DATE).replace('m', '') : numericOrder(locale);
  const numbers = name ? numbersIn(tokens) : unpack(numbersIn(tokens), order);
  if (tokens.length !== numbersIn(tokens).length + (name ? 1 : 0)) return undefined;

  // A year with more than two digits is recognized in any position. A leading year is always followed by the month.
  const yearAt = numbers.findIndex(({ length }) => length > 2);
  const placed = yearAt === 0 ? (name ? 'yd' : 'ymd') : name && yearAt === 1 ? 'dy' : order;
  const fields = assign(numbers, placed);
  const month = name ? pad(name) : fields?.m;
  return fields?.y && month && fields.d ? `${fields.y}-${month}-${fields.d}` : undefined;
}

export function parseMonth(tokens: readonly Token[], locale: string): string | undefined {
  const name = tokens.find(({ month }) => month)?.month;
  if (tokens.length !== 2) return undefined;
  const fields = name ? assign(numbersIn(tokens), 'y') : yearAndPart(tokens, orderOf(locale, LONG_MONTH));
  return fields?.y && `${fields.y}-${name ? pad(name) : (fields.m ?? '')}`;
}

export function parseWeek(tokens: readonly Token[]): string | undefined {
  const fields = tokens.length === 2 ? yearAndPart(tokens, 'my') : undefined;
  return fields?.y && `${fields.y}-W${fields.m ?? ''}`;
}

export function parseTime(tokens: readonly Token[]): string | undefined {
  const period = tokens.find(({ hours }) => hours)?.hours;
  const typed = numbersIn(tokens);
  const packed = typed.length === 1 ? /^(\d\d?)(\d\d)$/.exec(typed.join())?.slice(1) : undefined;
  const [hours = '', minutes = '00', seconds, fraction, surplus] = packed ?? typed;
  const separators = tokens.flatMap(({ separator }) => separator ?? []).slice(1);
  // What follows a hyphen is an offset or the end of a range, and not the seconds.
  const isWellFormed =
    tokens.length === typed.length + (period ? 1 : 0) &&
    !separators.some((separator, index) =>
      index === 2 ? !/^[.,]$/.test(separator) : /[-/]/.test(separator),
    );
  if (!isWellFormed || surplus || !/^\d\d?:\d\d(:\d\d)?$/.test([hours, minutes, seconds ?? '00'].join(':'))) {
    return undefined;
  }
  const given = Number(hours);
  const hour = period
    ? period.find((each) => (given > 12 ? each === given : each % 12 === given % 12))
    : given;
  if (hour === undefined) return undefined;
  return `${pad(hour)}:${minutes}${seconds ? `:${seconds}` : ''}${fraction ? `.${fraction}` : ''}`;
}

export function parseDayAndTime(text: string, locale: string): [date?: string, time?: string] {
  // Some locales put the time first.
  const tokens =
    tokenize(plainText(text).replace(/^(\d\d?:[\d:]+(?: ?[ap]m\b)?)(.+)/i, '$2 $1'), locale) ?? [];
  const end = (tokens[0]?.digits?.length ?? 0) > 4 ? 1 : 3;
  return [parseDay(tokens.slice(0, end), locale), parseTime(tokens.slice(end))];
}

/** Splits `04032026` or `040326`, as typed on a keypad without separators. */
function unpack(numbers: string[], order: string): string[] {
  if (numbers.length !== 1) return numbers;
  const pattern = order.startsWith('y') ? /^(\d\d|\d{4})(\d\d)(\d\d)$/ : /^(\d\d)(\d\d)(\d\d|\d{4})$/;
  return pattern.exec(numbers.join())?.slice(1) ?? numbers;
}

function yearAndPart(tokens: readonly Token[], order: string) {
  const numbers = numbersIn(tokens);
  return assign(numbers, ['ym', 'my'][numbers.findIndex(({ length }) => length > 2)] ?? order);
}

/** Assigns the numbers to the fields in `order`, such as `dmy`, and pads each to its ISO length. */
function assign(numbers: readonly string[], order: string): Partial<Record<string, string>> | undefined {
  const fields = numbers.map((digits, index) => {
    const field = order.charAt(index);
    return [field, field === 'y' ? fullYear(digits) : digits.length > 2 ? undefined : pad(digits)] as const;
  });
  const isComplete = numbers.length === order.length && fields.every(([, digits]) => digits);
  return isComplete ? Object.fromEntries(fields) : undefined;
}

function fullYear(digits: string): string | undefined {
  if (digits.length !== 2) return digits.length === 4 ? digits : undefined;
  const latest = new Date().getFullYear() + YEARS_AHEAD;
  return String(latest - ((latest - Number(digits)) % 100));
}
