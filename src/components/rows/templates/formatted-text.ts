import { numberOrNone } from '../../../dom/attributes.ts';
import { numberFormat } from '../../../dom/controls/number-format.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { isChecked, textOfType, toText } from '../../../values/field-value.ts';
import { knownZone } from '../../../values/time-zone.ts';
import { formatValue } from '../../../values/value-type.ts';
import type { Report } from '../../../dom/report.ts';
import { dateFormats, isDateType } from '../../../values/date-formats.ts';
import { textBoxTypes } from '../../../values/registry.ts';

/** The part of a list that formatting needs. */
interface Context {
  readonly outermost: { readonly host: Element };
  readonly report: Report;
  translate(key: 'yes' | 'no'): string;
}

/** A value as the element's `data-mv-type` shows it in the page's locale, just as an input of that type would. */
export function formattedText(element: HTMLElement, value: unknown, list: Context, rounds = false): string {
  const isYesOrNo =
    typeof value === 'boolean' || (element.dataset.mvType === 'boolean' && toText(value) !== '');
  if (isYesOrNo) return list.translate(isChecked(value) ? 'yes' : 'no');
  const { outermost, report } = list;
  const {
    mvType = '',
    mvDecimals = null,
    mvCurrency,
    mvNoGrouping,
    mvTimeZone,
    mvPrefix,
    mvSuffix,
  } = element.dataset;
  const type = isDateType(mvType) ? dateFormats[mvType] : textBoxTypes.get(mvType);
  if (!type) return toText(value);
  const given = {
    decimals: numberOrNone(mvDecimals),
    currency: mvCurrency,
    noGrouping: mvNoGrouping !== undefined,
  };
  const timeZone = knownZone(mvTimeZone);
  const locale = langOf(element.closest('[lang]') ?? outermost.host);
  const text = formatValue(type, textOfType(mvType, value), {
    locale,
    timeZone,
    rounds,
    ...numberFormat(given, report),
  });
  return text && [mvPrefix, text, mvSuffix].filter(Boolean).join('\u00a0');
}
