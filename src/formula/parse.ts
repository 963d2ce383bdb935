/** Parses a formula. jsep reads its syntax, and whatever is not part of the language is refused here. */

import jsep from 'jsep';
import { memo } from '../values/memo.ts';
import { OPERATIONS, type Value } from './operations.ts';
import { toRatio } from './ratio.ts';

const MAX_FORMULA_LENGTH = 1000;
const MAX_ROUNDING = 20;

const AGGREGATES = ['sum', 'count', 'min', 'max', 'average'] as const;
export type Aggregate = (typeof AGGREGATES)[number];

export type Expression =
  | { kind: 'constant'; value: Value }
  | { kind: 'field'; path: string }
  | { kind: 'operation'; name: keyof typeof OPERATIONS; operands: readonly Expression[] }
  /** `id` tells it from every other aggregate. */
  | { kind: 'aggregate'; name: Aggregate; term: Expression; id: string };

/** Its message quotes the formula, and names the character where the error is. */
export class FormulaError extends TypeError {
  /** The name of the result, if the formula has one. */
  field: string | undefined;

  /** `place` is an index, or the name or the operator to look for. */
  constructor(source: string, place: number | string, problem: string) {
    const index = typeof place === 'number' ? place : indexOfToken(source, place);
    super(`The formula "${source.slice(0, MAX_FORMULA_LENGTH)}", at character ${index + 1}: ${problem}`);
  }
}

function indexOfToken(source: string, token: string): number {
  const escaped = token.replace(/[^\p{L}\d_]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16) ?? ''}}`);
  const whole = source.search(new RegExp(`(?<![\\p{L}\\d_.])${escaped}(?![\\p{L}\\d_])`, 'u'));
  return whole < 0 ? Math.max(source.indexOf(token), 0) : whole;
}

/** Throws a `FormulaError`. */
export const parseFormula = memo((source: string): Expression => {
  if (source.length > MAX_FORMULA_LENGTH) {
    throw new FormulaError(source, MAX_FORMULA_LENGTH, `Expected at most ${MAX_FORMULA_LENGTH} characters.`);
  }
  return new Converter(source).convert(syntaxOf(source));
});

function syntaxOf(source: string): jsep.Expression {
  try {
    return jsep(source);
  } catch (error) {
    const { index = 0, description = 'Unexpected text' } = error as { index?: number; description?: string };
    const hint = source[index] === '=' ? ' Write == to compare, and no = at the start.' : '';
    throw new FormulaError(source, index, `${description.trim()}.${hint}`);
  }
}

const operation = (name: keyof typeof OPERATIONS, ...operands: Expression[]): Expression => ({
  kind: 'operation',
  name,
  operands,
});

const BLANK: Expression = { kind: 'constant', value: null };

class Converter {
  readonly #source: string;
  #aggregates = 0;

  constructor(source: string) {
    this.#source = source;
  }

  readonly convert = (given: jsep.Expression): Expression => {
    const node = given as jsep.CoreExpression;
    switch (node.type) {
      case 'Literal':
        return { kind: 'constant', value: this.#literal(node) };
      case 'Identifier':
      case 'MemberExpression':
        return { kind: 'field', path: this.#steps(node).join('.') };
      case 'UnaryExpression':
        if (node.operator !== '-' && node.operator !== '!') throw this.#unknownOperator(node.operator);
        return operation(node.operator === '-' ? 'negate' : 'not', this.convert(node.argument));
      case 'BinaryExpression':
        return this.#binary(node);
      case 'CallExpression':
        return this.#call(node);
      case 'ConditionalExpression':
        throw this.#error('?', 'Write if(condition, a, b).');
      case 'Compound':
      case 'SequenceExpression':
        throw this.#error(
          Math.max(this.#source.search(/(?<=[\p{L}\d_)'"])(\s+[\p{L}\d_'"]|\s*;)/u), -1) + 1,
          'Expected one expression, with an operator between its values.',
        );
      default:
        throw this.#error(node.type === 'ThisExpression' ? 'this' : '[', 'Expected a field or a value.');
    }
  };

  #literal({ value, raw }: jsep.Literal): Value {
    if (typeof value !== 'number') return value === '' ? null : (value as string | boolean | null);
    const number = toRatio(raw);
    if (!number) throw this.#error(raw, 'The number is too long.');
    return number;
  }

  /** `this['Unit price']` and `Lines['Unit price']` name a field that is no identifier. */
  #steps(given: jsep.Expression): string[] {
    const node = given as jsep.CoreExpression;
    if (node.type === 'Identifier') return [node.name];
    if (node.type === 'ThisExpression') return [];
    const property = node.type === 'MemberExpression' && (node.property as jsep.CoreExpression);
    const name = property && (node.computed ? property.value : property.name);
    if (node.type !== 'MemberExpression' || typeof name !== 'string' || !name) {
      throw this.#error(
        node.computed ? '[' : '.',
        "Expected a field, such as Lines.Price or this['Unit price'].",
      );
    }
    return [...this.#steps(node.object), name];
  }

  #binary({ operator, left, right }: jsep.BinaryExpression): Expression {
    if (!Object.hasOwn(OPERATIONS, operator)) throw this.#unknownOperator(operator);
    const operands = [this.convert(left), this.convert(right)];
    const hasText = operands.some((each) => each.kind === 'constant' && typeof each.value === 'string');
    if (!hasText || (operator !== '==' && operator !== '!=')) {
      return operation(operator as keyof typeof OPERATIONS, ...operands);
    }
    const same = operation('sameText', ...operands);
    return operator === '==' ? same : operation('not', same);
  }

  #call({ callee, arguments: given }: jsep.CallExpression): Expression {
    const written = this.#steps(callee).join('.');
    const name = written.toLowerCase();
    const operands = given.map(this.convert);
    const [first, second = BLANK, third = BLANK] = operands;
    const aggregate = AGGREGATES.find((each) => each === name);
    if ((name === 'min' || name === 'max') && operands.length > 1) return operation(name, ...operands);
    if (aggregate && first && operands.length === 1) {
      return { kind: 'aggregate', name: aggregate, term: first, id: `${this.#aggregates++} ${this.#source}` };
    }
    if (aggregate) throw this.#error(written, `Expected a list's field, as in ${name}(Lines.Amount).`);
    if (name === 'if') {
      if (first && [2, 3].includes(operands.length)) return operation(name, first, second, third);
      throw this.#error(written, 'Expected if(condition, a, b).');
    }
    if (name !== 'round') {
      throw this.#error(written, `Expected one of the functions if, round, ${AGGREGATES.join(', ')}.`);
    }
    if (first && operands.length === 1) return operation(name, first);
    if (first && operands.length === 2 && isRounding(second)) return operation(name, first, second);
    throw this.#error(
      written,
      `Expected round(value, decimals), with a whole number from -${MAX_ROUNDING} to ${MAX_ROUNDING}.`,
    );
  }

  #unknownOperator(operator: string): FormulaError {
    return this.#error(operator, 'Expected one of the operators + - * / == != < <= > >= && || !');
  }

  #error(place: number | string, problem: string): FormulaError {
    return new FormulaError(this.#source, place, problem);
  }
}

function isRounding(decimals: Expression): boolean {
  const number =
    decimals.kind === 'operation' && decimals.name === 'negate' ? decimals.operands[0] : decimals;
  const value = number?.kind === 'constant' && number.value;
  return typeof value === 'object' && value?.[1] === 1n && value[0] <= MAX_ROUNDING;
}

/** The fields that an expression names, except those in its aggregates unless it is asked for `all`. */
export function pathsIn(expression: Expression, all = false): string[] {
  if (expression.kind === 'field') return [expression.path];
  if (expression.kind === 'aggregate') return all ? pathsIn(expression.term, all) : [];
  return expression.kind === 'operation' ? expression.operands.flatMap((each) => pathsIn(each, all)) : [];
}
