/** What the operators and functions of a formula do with their operands. */

import { add, compareRatios, divide, multiply, negate, type Ratio, round, toRatio, ZERO } from './ratio.ts';

/** `null` is a blank, and `undefined` stands for an invalid value. A text is read as a number where one is needed. */
export type Value = Ratio | string | boolean | null | undefined;

/** Returns `null` for a blank, and undefined for what is not a number. */
export function numberOf(value: Value): Ratio | null | undefined {
  if (typeof value === 'boolean') return [BigInt(value), 1n];
  return typeof value === 'string' ? toRatio(value) : value;
}

/** A hidden input holds a checkbox's state as text. */
export function isTrue(value: Value): boolean {
  const number = numberOf(value);
  return number ? number[0] !== 0n : typeof value === 'string' && !/^(false|off|no)$/i.test(value);
}

/** Canonical dates and times, which sort as text. */
export const isMoment = (value: Value) =>
  typeof value === 'string' && /^(\d{4}-[\dW]\d|\d\d:\d\d)/.test(value);

/** Returns undefined unless both are numbers, where a blank is zero, or both are dates or times. */
export function compareValues(a: Value, b: Value): number | undefined {
  if (isMoment(a) && isMoment(b)) return Number(String(a) > String(b)) - Number(String(a) < String(b));
  const [first, second] = [numberOf(a), numberOf(b)];
  return first === undefined || second === undefined
    ? undefined
    : compareRatios(first ?? ZERO, second ?? ZERO);
}

function areEqual(a: Value, b: Value): boolean {
  if (typeof a === 'boolean' || typeof b === 'boolean') return isTrue(a) === isTrue(b);
  return a === b || (a !== null && b !== null && compareValues(a, b) === 0);
}

export type Operation = (...operands: Value[]) => Value;

/** An invalid operand makes the result invalid. */
const strict =
  (operation: Operation): Operation =>
  (...operands) =>
    operands.includes(undefined) ? undefined : operation(...operands);

/** A blank operand makes the result blank, unless it counts as `blank` beside one that is not. */
const numeric =
  (operation: (a: Ratio, b: Ratio) => Value, blank?: Ratio): Operation =>
  (...operands) => {
    const numbers = operands.map(numberOf);
    if (numbers.includes(undefined)) return undefined;
    if (blank ? numbers.every((number) => number === null) : numbers.includes(null)) return null;
    return operation(numbers[0] ?? ZERO, numbers[1] ?? ZERO);
  };

const ordering = (holds: (order: number) => boolean) =>
  strict((a, b) => {
    if ((a === null && isMoment(b)) || (b === null && isMoment(a))) return false;
    const order = compareValues(a, b);
    return order === undefined ? undefined : holds(order);
  });

/** Blanks are skipped. */
const extreme = (sign: 1 | -1) =>
  strict((...operands) => {
    const [first = null, ...others] = operands.filter((operand) => operand !== null);
    return [first, ...others].reduce((best: Value, operand) => {
      const order = compareValues(operand, best);
      return order === undefined ? undefined : order * sign > 0 ? operand : best;
    }, first);
  });

export const OPERATIONS = {
  '+': numeric(add, ZERO),
  '-': numeric((a, b) => add(a, negate(b)), ZERO),
  '*': numeric(multiply),
  '/': numeric(divide),
  '==': strict(areEqual),
  '!=': strict((a, b) => !areEqual(a, b)),
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
  '&&': (a, b) => (a === undefined ? a : isTrue(a) && (b === undefined ? b : isTrue(b))),
  '||': (a, b) => (a === undefined ? a : isTrue(a) || (b === undefined ? b : isTrue(b))),
  not: strict((a) => !isTrue(a)),
  negate: numeric(negate),
  /** Equality with a quoted text, where `'007'` is not `7`. */
  sameText: strict((a, b) => (typeof a === 'string' && typeof b === 'string' ? a === b : areEqual(a, b))),
  if: (test, yes, no) => (test === undefined ? test : isTrue(test) ? yes : no),
  round: numeric((value, [decimals]) => round(value, Number(decimals))),
  min: extreme(-1),
  max: extreme(1),
} satisfies Record<string, Operation>;
