import { dateTypes } from './date-types.ts';
import { textBoxTypes } from './registry.ts';
import type { ValueType } from './value-type.ts';
import { isDateType } from './date-formats.ts';

/** Returns the value type with that name, from the text box's or the date input's types. */
export function valueTypeOf(name = 'text'): ValueType | undefined {
  return isDateType(name) ? dateTypes[name] : textBoxTypes.get(name);
}
