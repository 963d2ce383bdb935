import { announce } from '../editing/operations.ts';
import { setAttribute } from '../../../dom/attributes.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';

const SELECTED = 'data-mv-selected';

export function isSelected({ element }: DomRow): boolean {
  return element.hasAttribute(SELECTED);
}

export function handlesOf({ parts }: DomRow): HTMLElement[] {
  return parts.buttons.filter((element) => element.hasAttribute('data-mv-handle'));
}

/** The rows that move together. The markup holds the state, so it goes with them into another list. */
export class Selection {
  readonly #dom: DomCollection;
  #anchor: DomRow | undefined;

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  /** What moves when `row` does: the selection if the row is in it, else the row alone. */
  carriedWith(row: DomRow): DomRow[] {
    return isSelected(row) ? row.home.rows.filter(isSelected) : [row];
  }

  toggle(row: DomRow): void {
    this.#anchor = row;
    this.#select((other) => (other === row) !== isSelected(other));
  }

  extendTo(row: DomRow): void {
    const anchor = this.#anchor?.row.owner === this.#dom.collection ? this.#anchor : (this.#anchor = row);
    const [first, last] = [Math.min(anchor.position, row.position), Math.max(anchor.position, row.position)];
    this.#select((_, position) => position >= first && position <= last);
  }

  /** Returns whether anything was selected. */
  clear(): boolean {
    const any = this.#dom.rows.some(isSelected);
    if (any) this.#select(() => false);
    return any;
  }

  #select(wanted: (row: DomRow, position: number) => boolean): void {
    const dom = this.#dom;
    for (const [position, row] of dom.rows.entries()) {
      const selected = wanted(row, position) && row.allows('move');
      row.element.toggleAttribute(SELECTED, selected);
      for (const handle of handlesOf(row)) setAttribute(handle, 'aria-pressed', String(selected));
    }
    announce(dom, dom.translate('selected', { count: dom.rows.filter(isSelected).length }));
  }
}
