/** `min`, `max` and `step`, for any value type that has an order. */

import { compareDecimals, isOnStep, nextStep, trimZeros, decimalsOf } from './decimal.ts';
import { toText } from './field-value.ts';
import { type Fault, type Format, formatValue, readValue, type ValueType } from './value-type.ts';

/** Each is a canonical value. */
export interface Constraints {
  min?: string;
  max?: string;
  /** For numbers. Steps count from `min`, else from zero. */
  step?: string;
}

/** Reads the constraints from a column's or a field's settings. Invalid ones are skipped. */
export function readConstraints(
  type: ValueType,
  { min, max, step }: Partial<Record<keyof Constraints, string | number>>,
): Constraints {
  const read = (text: string) => readValue(type, text) || undefined;
  return {
    min: read(toText(min)),
    max: read(type.upTo?.(toText(max)) ?? toText(max)),
    step: type.unit && read(toText(step)),
  };
}

export function checkConstraints(
  type: ValueType,
  value: string,
  { min, max, step }: Constraints,
  format: Format,
): Fault | undefined {
  const show = (bound: string) => formatValue(type, bound, format);
  const compare = (bound: string | undefined) => (bound ? (type.compare?.(value, bound, format) ?? 0) : 0);
  const isDate = type.kind === 'date';
  if (min && compare(min) < 0) return { error: isDate ? 'tooEarly' : 'tooLow', values: { min: show(min) } };
  if (max && compare(max) > 0) return { error: isDate ? 'tooLate' : 'tooHigh', values: { max: show(max) } };
  if (!step || isOnStep(value, min ?? '0', step)) return undefined;
  const nearest = (direction: 1 | -1) =>
    show(trimZeros(nextStep(value, min ?? '0', step, direction), decimalsOf(step)));
  return { error: 'offStep', values: { below: nearest(-1), above: nearest(1) } };
}

/** Returns the number after an arrow key. It moves by `step`, or else by `unit`, and stays within the bounds. */
export function stepNumber(
  value: string,
  unit: string,
  { min, max, step }: Constraints,
  direction: 1 | -1,
): string {
  const from = value || '0';
  const next = nextStep(from, step ? (min ?? '0') : from, step ?? unit, direction);
  if (min && compareDecimals(next, min) < 0) return min;
  if (!max || compareDecimals(next, max) <= 0) return next;
  return step && !isOnStep(max, min ?? '0', step) ? nextStep(max, min ?? '0', step, -1) : max;
}
