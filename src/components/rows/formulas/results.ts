/** The elements that have a formula, and how they show its result. */

import { numberOrNone, setAttribute } from '../../../dom/attributes.ts';
import { holdsValue } from '../../../dom/controls/control.ts';
import type { FieldControls } from '../../../dom/controls/field.ts';
import { numberFormat } from '../../../dom/controls/number-format.ts';
import { listMessages } from '../../../dom/messages/list-messages.ts';
import { translate } from '../../../dom/messages/messages.ts';
import { report } from '../../../dom/report.ts';
import { FormulaError } from '../../../formula/parse.ts';
import { decimalsOfResult } from '../../../formula/results.ts';
import type { Datum, Formula, Result } from '../../../formula/scope.ts';
import { toText } from '../../../values/field-value.ts';
import { formattedText } from '../templates/formatted-text.ts';
import { showText } from '../templates/row-bindings.ts';

/** A header cell's formula is a setting of its column. */
export const RESULT = '[data-mv-formula]:not(thead > tr > *)';
const TAG = 'mv-text-box, mv-date-input';
const NO_NUMBER = '–';

const shown = new WeakMap<Element, string>();

/** Thrown while a list that a formula needs has yet to get its rows. */
export class Pending extends Error {}

/** An element that shows a result, or a control that holds one. */
export interface Target {
  readonly element: HTMLElement;
  /** The name by which other formulas use the result. */
  readonly field: string | undefined;
  readonly formula: Formula;
  /** Whether the element is the control of that field, and so is written like any other control. */
  readonly isField: boolean;
}

export function targetOf(
  element: HTMLElement,
  fields: ReadonlyMap<string, FieldControls>,
  nameOf: (control: Element) => string | undefined,
): Target {
  const tag = element.closest<HTMLElement>(TAG);
  const control = tag ?? (holdsValue(element) ? element : undefined);
  const setting = (name: string) =>
    element.getAttribute(`data-mv-${name}`) ?? tag?.getAttribute(name) ?? null;
  const given = { decimals: numberOrNone(setting('decimals')), currency: setting('currency') };
  const format = numberFormat(given, (message) => report(element, message));
  const [own] =
    (control && [...fields].find(([, { controls }]) => controls.some((each) => control.contains(each)))) ??
    [];
  const named = own ?? nameOf(control?.querySelector('[name], [data-mv-field]') ?? element);
  if (control && !control.matches('[type=hidden]')) setAttribute(control, 'readonly', '');
  return {
    element: control ?? element,
    field: named,
    formula: {
      source: element.dataset.mvFormula ?? '',
      decimals: decimalsOfResult({ ...format, type: setting('type') ?? undefined }),
    },
    isField: !!control && named !== undefined && (!!own || fields.size === 0),
  };
}

/** Returns undefined while the result is pending. An error in a formula is reported, and gives an invalid result. */
export function attempt(compute: () => Result, onError: (message: string) => void): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Pending) return undefined;
    if (!(error instanceof FormulaError)) throw error;
    onError(error.message);
    return { value: undefined, isChanged: false };
  }
}

/** `near` gives the language, since the element may be in a row that is not in the page. */
export function showResult(element: HTMLElement, value: Datum, near: HTMLElement): void {
  const context = {
    outermost: { host: near },
    report: (message: string) => report(near, message),
    translate: (key: 'yes' | 'no') => translate(near, listMessages, key),
  };
  if (element.matches(TAG)) {
    Object.assign(element, { value: toText(value) });
    return;
  }
  const text = value === undefined ? NO_NUMBER : formattedText(element, value, context, true);
  element.toggleAttribute('data-mv-no-result', value === undefined);
  if (holdsValue(element)) element.value = text;
  else if (element.textContent !== text) showText(element, text);
  shown.set(element, element.textContent);
}

/** Whether another script has changed the text of a result. */
export function isOverwritten(element: Element): boolean {
  return shown.has(element) && shown.get(element) !== element.textContent;
}
