import { toText } from './field-value.ts';
import { keyText } from './key-text.ts';
import { findValue } from './path.ts';

/** Whether `field` is the key of a list that names none. */
export function isDefaultKey(field: string): boolean {
  return /^id$/i.test(field);
}

/** The key in a row's data, one text per key field. Undefined while any part is blank. */
export function keyIn(keyFields: readonly string[], data: unknown): string[] | undefined {
  const key = keyFields.map((field) => toText(findValue(data, field)));
  return key.length > 0 && !key.includes('') ? key : undefined;
}

/** What all versions of one row's data have in common: the key or, without one, the object itself. */
export function identityOf(keyFields: readonly string[], data: unknown): unknown {
  const key = keyIn(keyFields, data);
  return key ? keyText(key) : data;
}
