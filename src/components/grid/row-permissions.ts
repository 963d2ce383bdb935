import { someOf } from '../../dom/attributes.ts';
import { isObject } from '../../values/path.ts';
import { OPERATIONS, type Operation } from '../rows/settings.ts';
import type { GridRows } from './grid-attributes.ts';

/** What a row's data, through `@operations`, and the grid's `rowOperations` allow. */
export function operationsOfData(
  { host, report }: GridRows,
  source: unknown,
  within: readonly Operation[] | undefined,
) {
  let operations = within;
  for (const text of isObject(source) ? [source['@operations'], host.rowOperations?.(source)] : []) {
    const allowed = typeof text === 'string' && someOf("A row's operations", text, OPERATIONS, report);
    if (allowed) operations = (operations ?? OPERATIONS).filter((each) => allowed.includes(each));
  }
  return operations;
}
