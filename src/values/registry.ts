/** The value types that a text box knows by name. */

import { numberTypes } from './number-types.ts';
import { textTypes } from './text-types.ts';
import type { ValueType } from './value-type.ts';

export const textBoxTypes = new Map<string, ValueType>(Object.entries({ ...textTypes, ...numberTypes }));

export const typeListeners = new Set<() => void>();

/** Makes `type` available as `<mv-text-box type="name">` and as a column's type. */
export function registerType(name: string, type: ValueType): void {
  if (typeof (type as Partial<ValueType> | undefined)?.parse !== 'function') {
    throw new TypeError(`The type "${name}" needs a parse function.`);
  }
  textBoxTypes.set(name, type);
  for (const listener of typeListeners) listener();
}
