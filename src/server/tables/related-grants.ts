/** A field that a table's grant restricts stays restricted where another table shows it, in a list or as a lookup's text. */

import { isObject } from '../../values/path.ts';
import type { CrudOperation, Grant, Verdict } from '../crud/options.ts';

/** A field of one handler that holds a column of another table. */
export interface Borrowed {
  /** The field's path in the handler's rows. */
  path: string;
  table: string;
  column: string;
  isWritable: boolean;
}

type Ask = (table: string) => Verdict | Promise<Verdict>;

/** A malformed grant is passed on as it is, for the handler to report. */
const isGrant = (verdict: Verdict): verdict is Grant =>
  isObject(verdict) &&
  Object.getPrototypeOf(verdict) === Object.prototype &&
  [verdict.hidden, verdict.readonly].every((names) => names === undefined || Array.isArray(names));

/** Returns the verdict on `table`, plus what the grants of the other tables deny of the `borrowed` fields. */
export async function verdictWith(
  borrowed: readonly Borrowed[],
  table: string,
  operation: CrudOperation,
  ask: Ask,
): Promise<Verdict> {
  const verdict = await ask(table);
  const own = verdict === true ? {} : verdict;
  if (!isGrant(own) || operation === 'delete') return verdict;
  const verdicts = new Map<string, Verdict>([[table, verdict]]);
  const [hidden, readonly] = [[...(own.hidden ?? [])], [...(own.readonly ?? [])]];
  for (const { path, table: other, column, isWritable } of borrowed) {
    if (operation !== 'read' && !isWritable) continue;
    if (!verdicts.has(other)) verdicts.set(other, await ask(other));
    const theirs = verdicts.get(other);
    if (!isGrant(theirs)) continue;
    if (theirs.hidden?.includes(column)) hidden.push(path);
    if (theirs.readonly?.includes(column) && isWritable && operation !== 'read') readonly.push(path);
  }
  return { ...own, hidden, readonly };
}
