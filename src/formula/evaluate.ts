/** Computes formulas. The page and the server both run this. */

import { isMoment, isTrue, numberOf, type Operation, OPERATIONS, type Value } from './operations.ts';
import { type Aggregate, type Expression, FormulaError, parseFormula, pathsIn } from './parse.ts';
import { divide, ratioText } from './ratio.ts';
import type { Datum, Fields, Formula, ListQuery, Result, Scope } from './scope.ts';
import type { Term } from './tally.ts';

/** Operations and formulas inside one another. More would overflow the stack. */
const MAX_DEPTH = 600;
/** A term of a sum that has no end, such as a third, is rounded to this many decimals. */
const TERM_DECIMALS = 20;

interface Context {
  readonly source: string;
  readonly scope: Scope;
  /** Inside aggregates: the paths of the lists whose rows `scope` and the scopes around it are, innermost first. */
  readonly lists: readonly string[];
  /** The full paths of the fields that the formula names relative to its group. */
  readonly aliases: ReadonlyMap<string, string>;
}

/** The names of the formulas that are being computed, outermost first. */
const running: string[] = [];
let depth = 0;

class Cycle extends Error {}

/** One object's fields. It remembers each result, so make a new one after a change. */
export class ObjectScope implements Scope {
  readonly outer: Scope | undefined;
  readonly #fields: Fields;
  /** Undefined while it is being computed. */
  readonly #known = new Map<string, unknown>();

  constructor(fields: Fields, outer?: Scope) {
    this.#fields = fields;
    this.outer = outer;
  }

  has(path: string): boolean {
    return this.#fields.has(path);
  }

  hasList(path: string): boolean {
    return this.#fields.hasList(path);
  }

  /** Throws a `FormulaError`. A stored result stands until one of its operands changes. */
  value(path: string): Result {
    const formula = this.#fields.formulaOf(path);
    if (!formula) return this.#fields.read(path);
    return this.#once(path, () => {
      const result = compute(formula, this, path);
      return result.isChanged || formula.stored === undefined ? result : { ...result, value: formula.stored };
    });
  }

  total(list: string, query: ListQuery): Term {
    return this.#once(`\0${list} ${query.key}`, () => this.#fields.total(list, query, this));
  }

  #once<Known>(key: string, make: () => Known): Known {
    if (this.#known.has(key)) {
      const known = this.#known.get(key) as Known | undefined;
      if (known) return known;
      throw new Cycle();
    }
    this.#known.set(key, undefined);
    try {
      const made = make();
      this.#known.set(key, made);
      return made;
    } catch (error) {
      this.#known.delete(key);
      throw error;
    }
  }
}

/** Computes a formula in `scope`. `field` is the path of its result, if it has one. Throws a `FormulaError`. */
export function compute({ source, decimals }: Formula, scope: Scope, field = ''): Result {
  running.push(field);
  try {
    const expression = parseFormula(source);
    const aliases = aliasesOf(expression, scope, field);
    const { value, isChanged } = evaluate(expression, { source, scope, lists: [], aliases });
    return { value: rounded(value, decimals), isChanged };
  } catch (error) {
    if (error instanceof FormulaError) error.field ??= field;
    throw error;
  } finally {
    running.pop();
  }
}

function rounded(value: Value, decimals: number | undefined): Datum {
  if (typeof value === 'object') return value && ratioText(value, decimals);
  if (typeof value !== 'string' || decimals === undefined) return value;
  const number = numberOf(value);
  return number ? ratioText(number, decimals) : undefined;
}

/** The formula of `address.total` finds `address.net` by the name `net`. */
function aliasesOf(expression: Expression, scope: Scope, field: string): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const group of field.includes('.') ? startsOf(field).slice(0, -1) : []) {
    for (const path of pathsIn(expression, true)) {
      const full = `${group}.${path}`;
      if (scope.has(full) || startsOf(full).some((start) => scope.hasList(start))) aliases.set(path, full);
    }
  }
  return aliases;
}

/** `a.b.c` gives `a`, `a.b` and `a.b.c`. */
function startsOf(path: string): string[] {
  return path.split('.').map((_, index, steps) => steps.slice(0, index + 1).join('.'));
}

function evaluate(expression: Expression, context: Context): Result<Value> {
  if (expression.kind === 'constant') return { value: expression.value, isChanged: false };
  if (depth >= MAX_DEPTH) throw new FormulaError(context.source, 0, 'The formulas are nested too deeply.');
  depth++;
  try {
    if (expression.kind === 'field') return readField(expression.path, context);
    if (expression.kind === 'aggregate') return aggregate(expression, context);
    // Both branches of an `if` are computed, so that an error in either is found at once.
    const operation: Operation = OPERATIONS[expression.name];
    const operands = expression.operands.map((operand) => evaluate(operand, context));
    return {
      value: operation(...operands.map(({ value }) => value)),
      isChanged: operands.some(({ isChanged }) => isChanged),
    };
  } catch (error) {
    if (!(error instanceof Cycle)) throw error;
    const [path = ''] = pathsIn(expression, true);
    const cycle = [...running.filter(Boolean), path].join(' → ');
    throw new FormulaError(context.source, path, `The formula uses its own result: ${cycle}.`);
  } finally {
    depth--;
  }
}

/** Where a path leads: to a field of `scope` or, if it has a `list`, into the rows of that. */
interface Place {
  scope: Scope;
  /** The path within `scope`. */
  path: string;
  list: string | undefined;
  /** The `lists` of a context in `scope`. */
  lists: readonly string[];
}

function locate(written: string, context: Context): Place {
  const { aliases, source } = context;
  const full = aliases.get(written) ?? written;
  const inside = context.lists.findIndex((list) => `${full}.`.startsWith(`${list}.`));
  const lists = inside < 0 ? [] : context.lists.slice(inside);
  const path = lists[0] ? full.slice(lists[0].length + 1) : full;
  let scope: Scope | undefined = context.scope;
  for (let level = context.lists.length; level > lists.length; level--) scope = scope?.outer;
  for (; scope; scope = lists[0] ? undefined : scope.outer) {
    const own = scope;
    const list = path ? startsOf(path).find((start) => own.hasList(start)) : undefined;
    if (list !== undefined || !path || scope.has(path)) return { scope, path, list, lists };
  }
  throw new FormulaError(source, written, `There is no field ${written}.`);
}

function readField(written: string, context: Context): Result {
  const { scope, path, list } = locate(written, context);
  if (list === undefined) return scope.value(path);
  const problem = `${written} has a value for each row of a list. Write sum(${written}), or another aggregate.`;
  throw new FormulaError(context.source, written, problem);
}

type AggregateExpression = Extract<Expression, { kind: 'aggregate' }>;

function aggregate(expression: AggregateExpression, context: Context): Result<Value> {
  const { name } = expression;
  const total = totalOf(expression, context);
  if (!total) {
    throw new FormulaError(context.source, name, `Expected a list's field, as in ${name}(Lines.Amount).`);
  }
  const { value, count, isChanged } = total;
  const number = numberOf(value);
  if (value === undefined) return { value, isChanged };
  if (name !== 'count' && name !== 'average') return { value: number ?? value, isChanged };
  if (name === 'count') return { value: String(count), isChanged };
  return { value: number && count > 0 ? divide(number, [BigInt(count), 1n]) : null, isChanged };
}

/** Runs the aggregate over the first list that its term leads into. Returns undefined if there is none. */
function totalOf(expression: AggregateExpression, context: Context): Term | undefined {
  const { name, term, id } = expression;
  const { source, aliases } = context;
  const places = pathsIn(term).map((path) => locate(path, context));
  const { scope, list, lists: around = [] } = places.find((place) => place.list !== undefined) ?? {};
  if (!scope || list === undefined) return undefined;
  const lists = [around[0] ? `${around[0]}.${list}` : list, ...around];
  const countsRows = name === 'count' && term.kind === 'field' && places[0]?.path === list;
  const termOf = (row: Scope): Term => {
    if (countsRows) return { value: null, count: 1, isChanged: false };
    const inRow = { source, scope: row, lists, aliases };
    return totalOf(expression, inRow) ?? asTerm(name, evaluate(term, inRow));
  };
  return scope.total(list, { key: [id, ...lists, ...aliases.values()].join(), name, source, termOf });
}

function asTerm(name: Aggregate, { value, isChanged }: Result<Value>): Term {
  if (value === null || value === undefined) return { value, count: 0, isChanged };
  // An unchecked checkbox is not counted, and nor is a comparison that fails.
  if (name === 'count') {
    return { value: null, count: Number(typeof value !== 'boolean' || isTrue(value)), isChanged };
  }
  if (name !== 'sum' && name !== 'average' && isMoment(value)) {
    return { value: String(value), count: 1, isChanged };
  }
  const number = numberOf(value);
  const isDecimal = number && /^10*$/.test(String(number[1]));
  const decimals = isDecimal ? Math.min(String(number[1]).length - 1, 100) : TERM_DECIMALS;
  return { value: number && ratioText(number, decimals), count: 1, isChanged };
}
