import { someOf } from '../../dom/attributes.ts';
import { isObject } from '../../values/path.ts';
import type { Feature } from '../rows/feature.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import { OPERATIONS } from '../rows/settings.ts';
import { gridOf } from './grid-of.ts';

/** Narrows what a row allows to what its data's `@operations` and the grid's `rowOperations` say. */
export class RowOperations implements Feature {
  rowScanned(row: DomRow): void {
    const { report } = row.home;
    const { source } = row.row;
    if (!isObject(source)) return;
    for (const text of [source['@operations'], gridOf(row.home).rowOperations?.(source)]) {
      const allowed = typeof text === 'string' && someOf("A row's operations", text, OPERATIONS, report);
      if (allowed) row.operations = (row.operations ?? OPERATIONS).filter((each) => allowed.includes(each));
    }
  }
}
