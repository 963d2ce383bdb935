/** The value types that are numbers. All their symbols come from `Intl`. */

import { compareDecimals, decimalsOf, toDecimal, trimZeros } from './decimal.ts';
import { memo } from './memo.ts';
import { type NumberSymbols, parseNumber } from './parse-number.ts';
import { plainText } from './text.ts';
import type { Fault, Format, ValueType } from './value-type.ts';

type Style = 'decimal' | 'currency' | 'percent';

const formatter = memo(
  (locale: string, options: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options),
);

/** Without a currency there is no symbol to show. */
function styleOf(style: Style, currency: string | undefined): Intl.NumberFormatOptions {
  return style === 'currency' && !currency ? {} : { style, currency };
}

const symbolsOf = memo((locale: string, style: Style, currency?: string): NumberSymbols => {
  const partsOf = (type: string, options: Intl.NumberFormatOptions) =>
    formatter(locale, { ...styleOf(style, currency), minimumFractionDigits: 1, ...options })
      .formatToParts(1234567.5)
      .filter((part) => part.type === type)
      .map(({ value }) => plainText(value).toLowerCase());
  // A locale with digits of its own also has a rule for the dot and the comma of a Latin keyboard.
  const latin = { numberingSystem: 'latn' };
  const signs = (['symbol', 'narrowSymbol', 'code'] as const)
    .flatMap((currencyDisplay) => partsOf('currency', { currencyDisplay }))
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  return {
    decimal: partsOf('decimal', latin)[0] ?? '.',
    group: partsOf('group', latin)[0] ?? '',
    groupsInPairs: [latin, {}].some((options) => partsOf('integer', options)[1]?.length === 2),
    units: { decimal: [], currency: currency ? signs : [/\p{Sc}/u], percent: ['%', '٪'] }[style],
    accounting: style === 'currency',
  };
});

export const minorDigits = memo(
  (currency: string) =>
    formatter('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits,
);

function numberType(style: Style, fixedDecimals?: 0): ValueType {
  const shift = style === 'percent' ? 2 : 0;
  const decimalsIn = ({ decimals, currency }: Format) =>
    fixedDecimals ?? decimals ?? (style === 'currency' ? (currency ? minorDigits(currency) : 2) : undefined);

  /** Unless the format `rounds`, a value with more decimals than allowed shows them all. */
  const show = (value: string, format: Format, plain: boolean) => {
    const decimals = decimalsIn(format);
    const shifted = toDecimal(value, shift) ?? value;
    const shown = decimals === undefined ? shifted : trimZeros(shifted, decimals);
    const digits = (format.rounds ? decimals : undefined) ?? Math.max(decimals ?? 0, decimalsOf(shown));
    const options: Intl.NumberFormatOptions = {
      ...styleOf(style, format.currency),
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      useGrouping: plain || format.grouping === false ? false : 'auto',
    };
    const intl = formatter(format.locale, options);
    if (!plain) return intl.format(value as `${number}`);
    const kept = intl
      .formatToParts(value as `${number}`)
      .filter(({ type }) => /^(minusSign|integer|decimal|fraction)$/.test(type));
    return kept.map((part) => part.value).join('');
  };

  return {
    kind: 'number',
    inputMode: fixedDecimals === 0 ? 'numeric' : 'decimal',
    unit: shift ? '0.01' : '1',
    compare: compareDecimals,
    format: (value, format) => show(value, format, false),
    // Deleting the last digit of `1,234` would leave a fraction.
    edit: (value, format) => show(value, format, true),
    write: (value, serverLocale) => value.replace('.', symbolsOf(serverLocale, 'decimal').decimal),

    read(stored, serverLocale) {
      const local = serverLocale && parseNumber(stored, symbolsOf(serverLocale, 'decimal'));
      return typeof local === 'string' && local ? local : toDecimal(stored.trim());
    },

    parse(text, format) {
      const typed = parseNumber(text, symbolsOf(format.locale, style, format.currency));
      if (typeof typed !== 'string') return typed;
      const decimals = decimalsIn(format);
      const value = decimals === undefined ? typed : trimZeros(typed, decimals);
      if (decimalsOf(value) > (decimals ?? Infinity)) return tooPrecise(decimals ?? 0);
      const fraction = shift ? toDecimal(value, -shift) : undefined;
      return shift ? (fraction ? trimZeros(fraction, 0) : tooPrecise(98)) : value;
    },
  };
}

function tooPrecise(count: number): Fault {
  return { error: count === 0 ? 'notInteger' : 'tooManyDecimals', values: { count } };
}

const integer = numberType('decimal', 0);

export const unsigned: ValueType = {
  ...integer,
  parse(text, format) {
    const value = integer.parse(text, format);
    return typeof value === 'string' && value.startsWith('-') ? { error: 'negative' } : value;
  },
};

export const numberTypes = {
  integer,
  unsigned,
  decimal: numberType('decimal'),
  currency: numberType('currency'),
  /** The value is the fraction: `0.15` shows as 15%. */
  percent: numberType('percent'),
};
