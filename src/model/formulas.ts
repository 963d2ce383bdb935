/** The formulas of a definition: checks them, and computes them on plain data. */

import { compute, ObjectScope } from '../formula/evaluate.ts';
import { FormulaError } from '../formula/parse.ts';
import { sameDatum, toDatum } from '../formula/results.ts';
import type { Fields, Scope } from '../formula/scope.ts';
import { findValue, isRecord, sameData, withPath } from '../values/path.ts';
import { toData } from '../values/to-data.ts';
import { DataFields, type Described, layoutOf, partsOfRows } from './data-fields.ts';
import { DefinitionError, type FieldDefinition, type Part } from './definition.ts';
import { joinPath, leavesOf } from './fields.ts';

/** A condition may test a result, and so switch on a field that another formula uses. This limits such a chain. */
const MAX_ROUNDS = 8;

/** For each formula's field, the fields and lists that it names. All are paths without indexes. */
export type Operands = ReadonlyMap<string, ReadonlySet<string>>;

/** Throws a `DefinitionError` for a syntax error, an unknown field or a cycle. */
export function checkFormulas(parts: readonly Part[]): Operands {
  const operands = new Map<string, Set<string>>();
  let named: Set<string> | undefined;

  /** An object with blank fields, and with one such row in each list. */
  const sampleOf = (own: readonly Part[], base: string): Fields => {
    const described = new DataFields({ parts: own, data: {} });
    const { leaves } = layoutOf(own);
    return {
      has: (path) => described.has(path),
      hasList: (path) => described.hasList(path),
      read(path) {
        named?.add(joinPath(base, path));
        return { value: null, isChanged: false };
      },
      formulaOf(path) {
        const source = named ? undefined : leaves.get(path)?.formula;
        return source === undefined ? undefined : { source };
      },
      total(list, { termOf }, owner) {
        named?.add(joinPath(base, list));
        return termOf(new ObjectScope(sampleOf(partsOfRows(leaves.get(list)), joinPath(base, list)), owner));
      },
    };
  };

  const visit = (own: readonly Part[], base: string, outer: () => Scope | undefined) => {
    const scopeOf = () => new ObjectScope(sampleOf(own, base), outer());
    const shared = scopeOf();
    for (const { field, fields, formula: source, type } of leavesOf(own)) {
      const path = joinPath(base, field);
      if (type === 'list' && fields) visit(fields, path, scopeOf);
      if (source === undefined) continue;
      try {
        named = operands.get(path) ?? new Set();
        operands.set(path, named);
        compute({ source }, scopeOf(), field);
        // Only this second run follows the other formulas, and so finds a cycle.
        named = undefined;
        if (layoutOf(own).leaves.get(field)?.formula === source) shared.value(field);
        else compute({ source }, shared, field);
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        throw new DefinitionError(error.field === field ? path : (error.field ?? path), error.message);
      }
    }
  };
  visit(parts, '', () => undefined);
  return operands;
}

/** Returns the results that are computed, directly or not, from a field for which `test` holds. */
export function resultsUsing(operands: Operands, test: (path: string) => boolean): Set<string> {
  const results = new Set<string>();
  for (let size = -1; size < results.size;) {
    ({ size } = results);
    for (const [result, own] of operands) {
      if ([...own].some((path) => results.has(path) || test(path))) results.add(result);
    }
  }
  return results;
}

/**
 * Returns `data` with the results of its formulas, at any depth. The results that `data` has are ignored. One in
 * `stored` stands unless an operand differs from that record's.
 */
export function withResults(parts: readonly Part[], data: unknown, stored?: unknown): unknown {
  let current = writeResults({ parts, data, stored }, undefined, false);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = writeResults({ parts, data: current, stored }, undefined, true);
    if (sameData(next, current)) break;
    current = next;
  }
  return current;
}

/** Unless it `computes`, it only puts the stored results back. */
function writeResults(object: Described, outer: Scope | undefined, computes: boolean): unknown {
  const { parts = [], stored } = object;
  if (!isRecord(object.data)) return object.data;
  let data: unknown = object.data;
  const fields = new DataFields(object);
  const scope = new ObjectScope(fields, outer);
  const copies = new Set();
  const put = (path: string, value: unknown) => {
    if (value !== findValue(data, path)) data = withPath(data, path, value, copies);
  };

  const resultOf = (field: FieldDefinition, path: string): unknown => {
    const before = field.displayOnly ? undefined : findValue(stored, path);
    if (!computes || field.displayOnly || !fields.active.has(path)) return before;
    const value = scope.value(path).value ?? null;
    if (before !== undefined && sameDatum(value, toDatum(before))) return before;
    if (value === null) return field.nullable === false ? undefined : null;
    return toData({ ...field, type: field.type ?? 'text' }, value, undefined);
  };

  for (const leaf of layoutOf(parts).branches) {
    const path = leaf.field;
    // Another variant may have a plain field of the same name.
    const field = fields.active.get(path) ?? leaf;
    if (field.formula !== undefined) put(path, resultOf(field, path));
    else if (field.type === 'list') {
      const rows = fields.rowsOf(path);
      const written = rows.map((row) => writeResults(row, scope, computes));
      if (written.some((row, index) => row !== rows[index]?.data)) put(path, written);
    }
  }
  return data;
}
