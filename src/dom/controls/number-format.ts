import { MAX_DIGITS } from '../../values/decimal.ts';
import type { Format } from '../../values/value-type.ts';
import type { Report } from '../report.ts';

interface Given {
  decimals?: number | null;
  currency?: string | null;
  noGrouping?: boolean;
}

/** The settings of a number, checked: `Intl` throws on a wrong one. */
export function numberFormat(
  { decimals, currency, noGrouping }: Given,
  report: Report,
): Omit<Format, 'locale'> {
  const places = decimals ?? undefined;
  const hasDecimals =
    places === undefined || (Number.isInteger(places) && places >= 0 && places <= MAX_DIGITS);
  const hasCurrency = !currency || /^[a-z]{3}$/i.test(currency);
  if (!hasDecimals) report(`decimals must be a whole number from 0 to ${MAX_DIGITS}.`);
  if (!hasCurrency) report(`currency="${currency}" is no ISO 4217 code. Write one such as EUR.`);
  return {
    decimals: hasDecimals ? places : undefined,
    currency: (hasCurrency && currency) || undefined,
    grouping: !noGrouping,
  };
}
