import { numberOrNone } from '../../../dom/attributes.ts';
import { numberFormat } from '../../../dom/controls/number-format.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { isChecked, textOfType, toText } from '../../../values/field-value.ts';
import { knownZone } from '../../../values/time-zone.ts';
import { formatValue } from '../../../values/value-type.ts';
import type { RowHost } from '../host.ts';
import { dateFormats, isDateType } from '../../../values/date-formats.ts';
import { textBoxTypes } from '../../../values/registry.ts';

/** A value as the element's `data-mv-type` shows it in the page's locale, just as an input of that type would. */
export function formattedText(element: HTMLElement, value: unknown, list: RowHost, rounds = false): string {
  const isYesOrNo =
    typeof value === 'boolean' || (element.dataset.mvType === 'boolean' && toText(value) !== '');
  if (isYesOrNo) return list.translate(isChecked(value) ? 'yes' : 'no');
  const { outermost, report } = list;
  const { mvType = '', mvDecimals = null, mvCurrency, mvNoGrouping, mvTimeZone } = element.dataset;
  const type = isDateType(mvType) ? dateFormats[mvType] : textBoxTypes.get(mvType);
  if (!type) return toText(value);
  const given = {
    decimals: numberOrNone(mvDecimals),
    currency: mvCurrency,
    noGrouping: mvNoGrouping !== undefined,
  };
  const timeZone = knownZone(mvTimeZone);
  const locale = langOf(element.closest('[lang]') ?? outermost.host);
  return formatValue(type, textOfType(mvType, value), {
    locale,
    timeZone,
    rounds,
    ...numberFormat(given, report),
  });
}
