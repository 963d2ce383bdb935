/** The functions that pages written against the Mvc Controls Toolkit call. */

import { isUnset } from '../dom/attributes.ts';
import { dateTypes } from '../values/date-types.ts';
import { toDecimal } from '../values/decimal.ts';
import { toText } from '../values/field-value.ts';
import { accessOf } from './access.ts';
import { toDate } from './dates.ts';
import type { Target } from './ids.ts';
import { dateTypeOf, getValue, listen, setValue, type Value } from './values.ts';

const DATA_TYPES = { String: 0, UInt: 1, Int: 2, Float: 3, DateTime: 4 };

type Handler = (this: Element, event: Event) => unknown;

const bound = new WeakMap<Element, Map<Handler, () => void>>();

/** An empty number or date is `null`. An unparsable date is `null` too, and an unparsable number is `NaN`. */
function get(target: Target, valueType?: number): Value | undefined {
  if (isUnset(valueType)) return getValue(target);
  if (!Object.values(DATA_TYPES).includes(valueType)) {
    throw new RangeError(`There is no value type ${valueType}. Use 0 to 4.`);
  }
  const access = accessOf(target);
  const text = toText(access.read());
  const typed = access.typed?.typed;
  if (valueType === DATA_TYPES.String) return text;
  if (text.trim() === '') return null;
  const value = typed ? (typed.value ?? '') : text.trim();
  if (valueType !== DATA_TYPES.DateTime) return Number(toDecimal(value));

  const name = dateTypeOf(access) ?? 'datetime';
  const date = dateTypes[name].read?.(value);
  return date ? toDate(name, date, typed?.format.timeZone) : null;
}

/** The toolkit's date widget ignores the value type, so pages pass anything, often `null`. */
function getDate(target: Target, valueType?: number): Value | undefined {
  return get(target, valueType === undefined ? undefined : DATA_TYPES.DateTime);
}

function set(target: Target, value: Value | undefined, _format?: string, _valueType?: number): void {
  // Legacy pages add up fields that may not hold numbers yet.
  setValue(target, Number.isNaN(value) ? null : value);
}

function bindChange(id: Target, handler: Handler): void {
  const access = accessOf(id);
  const { control } = access;
  const handlers = bound.get(control) ?? new Map<Handler, () => void>();
  if (!handlers.has(handler)) {
    handlers.set(
      handler,
      listen(access, (event) => handler.call(control, event)),
    );
  }
  bound.set(control, handlers);
}

/** Without a handler it unbinds them all. */
function unbindChange(id: Target, handler?: Handler): void {
  const handlers = bound.get(accessOf(id).control);
  for (const [each, stop] of handlers ?? []) {
    if (handler && each !== handler) continue;
    stop();
    handlers?.delete(each);
  }
}

const widget = { getById: get, setById: set, get, set, bindChange, unbindChange };
const dateWidget: typeof widget = { ...widget, getById: getDate, get: getDate };

export const widgets = {
  TypedTextBox: widget,
  DateTimeInput: dateWidget,
  TypedEditDisplay: widget,
  bindChange,
  unbindChange,
};

/** The older spellings, such as `MvcControlsToolkit_TypedTextBox_GetById`. */
export function legacyGlobals(): Record<string, unknown> {
  const functions = {
    GetById: get,
    SetById: set,
    Get: get,
    Set: set,
    BindChange: bindChange,
    UnbindChange: unbindChange,
  };
  const groups = {
    TypedTextBox: functions,
    DateTimeInput: { ...functions, GetById: getDate, Get: getDate },
    TypedEditDisplay: functions,
    DataType: DATA_TYPES,
  };
  return Object.fromEntries(
    Object.entries(groups).flatMap(([group, members]) =>
      Object.entries(members).map(([name, member]) => [`MvcControlsToolkit_${group}_${name}`, member]),
    ),
  );
}
