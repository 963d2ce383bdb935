import { someOf } from '../../dom/attributes.ts';
import { isObject } from '../../values/path.ts';
import { OPERATIONS, type Operation } from '../rows/settings.ts';
import type { GridRows } from './grid-attributes.ts';

/** What a row's data, through `@operations`, and the grid's `rowOperations` allow. */
export function operationsOfData(
  { host, mode, report }: GridRows,
  source: unknown,
  within: readonly Operation[] | undefined,
) {
  let operations = within;
  if (!isObject(source)) return operations;
  // To a server, a move that is saved at once is an edit.
  const served = source['@operations'];
  const own =
    mode === 'immediate' && typeof served === 'string' ? served.replace('edit', 'edit move') : served;
  for (const text of [own, host.rowOperations?.(source)]) {
    const allowed = typeof text === 'string' && someOf("A row's operations", text, OPERATIONS, report);
    if (allowed) operations = (operations ?? OPERATIONS).filter((each) => allowed.includes(each));
  }
  return operations;
}
