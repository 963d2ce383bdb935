/** Gives formulas the fields of plain data, as a definition describes them. */

import { ObjectScope } from '../formula/evaluate.ts';
import { decimalsOfResult, sameDatum, toDatum } from '../formula/results.ts';
import type { Fields, ListQuery, Result, Scope } from '../formula/scope.ts';
import { Tally, type Term } from '../formula/tally.ts';
import { keyIn } from '../values/key.ts';
import { keyText } from '../values/key-text.ts';
import { findValue } from '../values/path.ts';
import { type FieldDefinition, isSection, type Part } from './definition.ts';
import { hasFormulas, joinPath, keyFieldsOf, leavesOf } from './fields.ts';
import { statesOf } from './states.ts';

/** One object and its description. Without `parts`, it has whatever fields its data has. */
export interface Described {
  readonly parts?: readonly Part[] | undefined;
  readonly data: unknown;
  /** The object before the edit. It is undefined for a new one. */
  readonly stored?: unknown;
  /** The rows of its list. Any of them may show that a field exists. */
  readonly siblings?: readonly unknown[];
}

interface Layout {
  /** The fields of all variants, by their paths. */
  readonly leaves: ReadonlyMap<string, FieldDefinition>;
  /** Those that have a formula, and the lists that have one in their rows. */
  readonly branches: readonly FieldDefinition[];
  /** Whether the data decides which of them count. */
  readonly varies: boolean;
}

const layouts = new WeakMap<readonly Part[], Layout>();

const varies = (part: Part): boolean =>
  !!part.showIf ||
  (!isSection(part) && !!(part.enableIf ?? part.variants)) ||
  ((isSection(part) || part.type === 'group') && !!part.fields?.some(varies));

export function layoutOf(parts: readonly Part[]): Layout {
  const layout = layouts.get(parts) ?? {
    leaves: new Map(leavesOf(parts).map((leaf) => [leaf.field, leaf])),
    branches: leavesOf(parts).filter((leaf) => hasFormulas([leaf])),
    varies: parts.some(varies),
  };
  layouts.set(parts, layout);
  return layout;
}

export class DataFields implements Fields {
  readonly #object: Described;
  readonly #layout: Layout | undefined;
  /** The fields that count: not those that a condition hides or disables, nor those of other variants. */
  readonly active: ReadonlyMap<string, FieldDefinition>;

  constructor(object: Described) {
    const { parts, data } = (this.#object = object);
    this.#layout = parts && layoutOf(parts);
    this.active = parts && this.#layout?.varies ? activeIn(parts, data) : (this.#layout?.leaves ?? new Map());
  }

  has(path: string): boolean {
    const { data, siblings = [data] } = this.#object;
    return this.#layout?.leaves.has(path) ?? siblings.some((row) => findValue(row, path) !== undefined);
  }

  hasList(path: string): boolean {
    const field = this.#layout?.leaves.get(path);
    return this.#layout ? field?.type === 'list' || !!field?.multiple : Array.isArray(this.#given(path));
  }

  read(path: string): Result {
    const { parts, stored } = this.#object;
    const own = toDatum(this.#given(path));
    const isChanged = stored === undefined || !sameDatum(own, toDatum(findValue(stored, path)));
    const wasActive = !parts || !this.#layout?.varies || activeIn(parts, stored).has(path);
    return {
      value: this.#isActive(path) ? own : null,
      isChanged: isChanged || wasActive !== this.#isActive(path),
    };
  }

  formulaOf(path: string): ReturnType<Fields['formulaOf']> {
    const field = this.active.get(path);
    if (field?.formula === undefined) return undefined;
    const stored = field.displayOnly ? undefined : findValue(this.#object.stored, path);
    const decimals = decimalsOfResult(field);
    return { source: field.formula, decimals, stored: stored === undefined ? undefined : toDatum(stored) };
  }

  total(list: string, { name, termOf }: ListQuery, owner: Scope): Term {
    const tally = new Tally(name);
    const rows = this.#isActive(list) ? this.rowsOf(list) : [];
    for (const [index, row] of rows.entries()) {
      tally.set(index, termOf(new ObjectScope(new DataFields(row), owner)));
    }
    const before = findValue(this.#object.stored, list);
    const isSameRows =
      rows.length === (Array.isArray(before) ? before.length : 0) &&
      rows.every(({ stored }) => stored !== undefined);
    const { total } = tally;
    return { ...total, isChanged: total.isChanged || !isSameRows };
  }

  /** Each row is paired with its stored version: by its key if the rows have one, and else by its index. */
  rowsOf(list: string): Described[] {
    const field = this.#layout?.leaves.get(list);
    const [given, before] = [this.#given(list), findValue(this.#object.stored, list)];
    if (!Array.isArray(given)) return [];
    const storedRows: unknown[] = Array.isArray(before) ? before : [];
    const key = field?.fields && keyFieldsOf(field).length > 0 ? keyFieldsOf(field) : ['id'];
    const idOf = (row: unknown, index: number) => keyText(keyIn(key, row) ?? ['', index]);
    const byId = new Map(storedRows.map((row, index) => [idOf(row, index), row]));
    const parts = field && partsOfRows(field);
    return given.map((data: unknown, index) => ({
      parts,
      data,
      siblings: given,
      stored: byId.get(idOf(data, index)),
    }));
  }

  #given(path: string): unknown {
    const value = findValue(this.#object.data, path);
    return value === undefined && this.#object.stored === undefined ? this.active.get(path)?.default : value;
  }

  #isActive(path: string): boolean {
    return !this.#layout || this.active.has(path);
  }
}

/** The one field of an entry in a list of plain values. */
const ITEM: readonly Part[] = [{ field: '' }];

export function partsOfRows(list: FieldDefinition | undefined): readonly Part[] {
  return list?.fields ?? ITEM;
}

function activeIn(parts: readonly Part[], data: unknown): Map<string, FieldDefinition> {
  const entries = statesOf(parts, data).flatMap(({ part, scope, isShown, isEnabled }) =>
    isShown && isEnabled && !isSection(part) && part.type !== 'group'
      ? [[joinPath(scope.path, part.field), part] as const]
      : [],
  );
  return new Map(entries);
}
