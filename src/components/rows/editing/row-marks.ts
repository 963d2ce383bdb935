import { setAttribute } from '../../../dom/attributes.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';
import type { Feature } from '../feature.ts';
import { ORIGINAL, STATE } from './adopt-row.ts';
import { isFile } from '../../../dom/controls/control.ts';

/**
 * Writes each row's state into its markup, for style sheets and for a copy of the page. They are the same attributes
 * with which a server renders a rejected post again.
 */
export class RowMarks implements Feature {
  readonly #dom: DomCollection;

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  rendered(): void {
    for (const row of this.#dom.rows) this.rowStateChanged(row);
  }

  rowStateChanged(domRow: DomRow): void {
    const { element, fields, isStored, row } = domRow;
    const { orderField = '' } = this.#dom.collection;
    const position = orderField ? fields.get(orderField)?.read() : undefined;
    const isMoved = position !== undefined && position !== row.original.get(orderField);
    const isNew = !isStored && (!row.spare || row.changed);
    setAttribute(element, STATE, isNew ? 'new' : row.changed && 'changed');

    const hasOriginal = isStored && !row.presumedChanged && (row.changed || isMoved);
    const differing = hasOriginal ? [...row.edited, ...(isMoved ? [orderField] : [])] : [];
    const originals = differing
      .filter((field) => !fields.get(field)?.controls.some(isFile))
      .map((field) => [field, row.original.get(field)]);
    setAttribute(element, ORIGINAL, hasOriginal && JSON.stringify(Object.fromEntries(originals)));
  }
}
