/** Tells whether a value in a definition, such as a default, has the type of its field. */

import { isTextMatch, type Operator } from '../query/query.ts';
import { isFieldData, textOfType, toText } from '../values/field-value.ts';
import { valueTypeOf } from '../values/named-types.ts';
import { isRecord } from '../values/path.ts';
import { readValue } from '../values/value-type.ts';
import type { FieldDefinition } from './definition.ts';

type Field = Pick<FieldDefinition, 'type' | 'multiple'>;

/** A blank has every type. A number or a date may be given as its canonical text. */
export function isOfType({ type, multiple }: Field, value: unknown): boolean {
  if (value === undefined || value === null || value === '') return true;
  if (type === 'group') return isRecord(value);
  if (type === 'list' || multiple) {
    return Array.isArray(value) && (type === 'list' || value.every((each) => isOfType({ type }, each)));
  }
  if (type === 'boolean') return typeof value === 'boolean';
  if (Array.isArray(value) || !isFieldData(value)) return false;
  const own = valueTypeOf(type);
  const canonical = own?.kind ? readValue(own, textOfType(type, value)) : 'any text';
  return !!canonical && !((type === 'integer' || type === 'unsigned') && /\.0*[1-9]/.test(canonical));
}

/** Whether a condition or a rule can compare the field with `value`. XML gives every value as text. */
export function isOperand({ type, multiple }: Field, op: Operator, value: unknown): boolean {
  if (isTextMatch(op) || multiple || type === 'list' || type === 'group') return isOfType({}, value);
  if (type === 'boolean') {
    return isOfType({}, value) && /^(true|false|on|off|yes|no|1|0|)$/i.test(toText(value));
  }
  return isOfType({ type: type === 'integer' || type === 'unsigned' ? 'decimal' : type }, value);
}
