/** Builds a field's `requireIf` from `dependentRequired`, and from an `if` that compares properties with constants. */

import { checkQuery } from '../query/check.ts';
import { conditionsOf, type Filter, type Scalar } from '../query/query.ts';
import { type Data, isRecord } from '../values/path.ts';
import type { FieldDefinition } from './definition.ts';
import { listOf, recordOf } from './json-schema-nodes.ts';

/** Returns the conditions by field. One that cannot be expressed in full is skipped, since a part would be too strict. */
export function requirementsOf(schema: Data, fields: readonly FieldDefinition[]): Map<string, Filter> {
  const known = new Map(fields.map((field) => [field.field, field]));
  const found = new Map<string, Filter[]>();
  const add = (names: unknown, filter: Filter | undefined) => {
    if (!filter || !isValid(filter) || !conditionsOf([filter]).every(({ field }) => known.has(field))) return;
    for (const name of listOf(names) as string[]) {
      if (!found.get(name)?.push(filter)) found.set(name, [filter]);
    }
  };
  for (const [field, names] of Object.entries(recordOf(schema.dependentRequired))) {
    // An absent checkbox counts as unchecked, and not as null.
    const isFlag = known.get(field)?.type === 'boolean';
    add(names, isFlag ? { field, op: 'eq', value: true } : { field, op: 'ne', value: null });
  }
  for (const each of [schema, ...listOf(schema.allOf)].map(recordOf)) {
    add(recordOf(each.then).required, filterOf(recordOf(each.if)));
  }
  return new Map([...found].flatMap(([name, or]) => (isValid({ or }) ? [[name, { or }]] : [])));
}

function filterOf({ properties, required, ...others }: Data): Filter | undefined {
  const tests = Object.entries(recordOf(properties));
  const isWhole =
    Object.keys(others).every((keyword) => /^(type|title|description|\$comment)$/.test(keyword)) &&
    listOf(required).every((name) => tests.some(([field]) => field === name));
  const and = tests.flatMap(([field, test]): Filter | [] => {
    const values = isRecord(test) && test.const !== undefined ? [test.const] : listOf(recordOf(test).enum);
    const or = values.map((value): Filter => ({ field, op: 'eq', value: value as Scalar }));
    return or.length > 0 ? { or } : [];
  });
  return isWhole && and.length > 0 && and.length === tests.length ? { and } : undefined;
}

function isValid(filter: Filter): boolean {
  try {
    return !!checkQuery({ filter: [filter] });
  } catch {
    return false;
  }
}
