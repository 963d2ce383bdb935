/** Gives the texts of a multipart body the types that they would have had in JSON. */

import type { $ZodType } from 'zod/v4/core';
import { isChecked, toText } from '../../values/field-value.ts';
import { type Data, isRecord, ownValue } from '../../values/path.ts';
import { coerce, enteredValue } from '../coerce.ts';
import { expectationOf, innerTypesOf } from '../schema.ts';

/** `typesOf` gives the types of a field. Where a text is how `stored` would have been posted, that value is kept. */
export function typedRow(row: Data, typesOf: (name: string) => readonly $ZodType[], stored: unknown): Data {
  const before = isRecord(stored) ? stored : {};
  // An empty list that nobody has changed is not posted.
  const empty = Object.entries(before).filter(([, value]) => Array.isArray(value) && value.length === 0);
  const given = Object.entries(row).map(
    ([name, value]) => [name, typed(value, typesOf(name), ownValue(before, name))] as const,
  );
  return Object.fromEntries([...empty, ...given]);
}

/** Reads `lines[0]` and `lines[1]`, a repeated name, or the lone blank of an emptied list. */
export function listOf(value: unknown): unknown {
  if (!isRecord(value)) return value === '' ? [] : [value].flat();
  // An object lists such names in the order of their numbers.
  return Object.keys(value).every((name) => /^\d{1,9}$/.test(name)) ? Object.values(value) : value;
}

function typed(value: unknown, types: readonly $ZodType[], stored: unknown): unknown {
  const expectations = types.map(expectationOf);
  const kinds = new Set(expectations.map(({ definition }) => definition.type));
  if (value === '' && stored === null) return null;
  if (kinds.has('array') || (kinds.size === 0 && Array.isArray(stored))) {
    const list = listOf(value);
    const before: unknown[] = Array.isArray(stored) ? stored : [];
    const inner = innerTypesOf(types) ?? [];
    return Array.isArray(list) ? list.map((each, index) => typed(each, inner, before[index])) : list;
  }
  if (isRecord(value)) return typedRow(value, (name) => innerTypesOf(types, name) ?? [], stored);

  const values = [value].flat() as (string | File)[];
  const files = values.filter((each) => each instanceof File);
  // Several files are left as a list, which no field takes.
  if (files.length > 0) return files.length === 1 ? files[0] : files;
  const text = lines(toText(values.at(-1)));
  const isAsStored =
    typeof stored === 'boolean'
      ? text !== '' && values.some(isChecked) === stored && /^(true|false|on|1|0)$/i.test(text)
      : stored !== undefined && !isRecord(stored) && lines(toText(stored)) === text;
  if (isAsStored) return stored;
  const [expectation] = expectations;
  return expectation && kinds.size === 1
    ? (coerce(enteredValue(values, expectation), expectation) ?? null)
    : text;
}

/** A browser posts every line break as CR LF. */
const lines = (text: string) => text.replace(/\r\n?/g, '\n');
