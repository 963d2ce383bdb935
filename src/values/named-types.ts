import { dateTypes, isDateType } from './date-types.ts';
import { textBoxTypes } from './registry.ts';
import type { ValueType } from './value-type.ts';

/** The type of that name, whichever input takes it. */
export function valueTypeOf(name = 'text'): ValueType | undefined {
  return isDateType(name) ? dateTypes[name] : textBoxTypes.get(name);
}
