/** Converts data to form entries, for values that have no control to post them. */

import { isFieldData, toText } from '../values/field-value.ts';
import { isObject, plainData } from '../values/path.ts';
import type { Entry, ServerAdapter } from './adapter.ts';
import { joinName, manyName, nameOfRow } from './names.ts';

/** Returns the entries that post `data` under `name`. Files and circular references are skipped. */
export function toEntries(
  adapter: ServerAdapter,
  name: string,
  data: unknown,
  enclosing: unknown[] = [],
): Entry[] {
  if (data === undefined || typeof data === 'function' || data instanceof File || enclosing.includes(data)) {
    return [];
  }
  if (data === false && adapter.omitsFalse) return [];
  if (typeof data === 'boolean') return [[name, booleanText(adapter, data)]];
  if (!Array.isArray(data) && isFieldData(data)) return [[name, toText(data)]];

  const inner = (innerName: string, value: unknown) =>
    toEntries(adapter, innerName, value, [...enclosing, data]);
  if (!Array.isArray(data)) {
    // A getter that returns an object is skipped, because it may return a new one at every level.
    const properties = Object.entries(isObject(data) ? plainData(data) : {}).filter(
      ([key, value]) => Object.hasOwn(data as object, key) || isFieldData(value),
    );
    return properties.flatMap(([key, value]) => inner(joinName(adapter, name, key), value));
  }
  const repeated = isFieldData(data);
  return data.flatMap((item, index) =>
    inner(repeated ? manyName(adapter, name) : nameOfRow(adapter, name, String(index), false), item),
  );
}

function booleanText({ checkbox }: ServerAdapter, value: boolean): string {
  const twin = checkbox?.twin?.prefix ? undefined : checkbox?.twin;
  return (value ? checkbox?.value : twin?.value) ?? String(value);
}

/** A server that reads in its own culture could misread a decimal, and a date or a month that has no time. */
const DEPENDS_ON_CULTURE = /^(-?\d*\.\d+|\d{4}(-\d\d){1,2})$/;

/** Adds the markers that make the server read the decimals and dates in `entries` in the invariant culture. */
export function withInvariantMarkers({ invariantMarker }: ServerAdapter, entries: Entry[]): Entry[] {
  if (!invariantMarker) return entries;
  const marked = entries.filter(([, value]) => DEPENDS_ON_CULTURE.test(value));
  return [...entries, ...marked.map(([name]): Entry => [invariantMarker, name])];
}
