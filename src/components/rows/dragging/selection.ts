import { setAttribute } from '../../../dom/attributes.ts';
import type { RowHost } from '../host.ts';
import type { RenderedRow } from '../rendered-row.ts';

const SELECTED = 'data-mv-selected';

export function isSelected({ element }: RenderedRow): boolean {
  return element.hasAttribute(SELECTED);
}

export function handlesOf({ parts }: RenderedRow): HTMLElement[] {
  return parts.buttons.filter((element) => element.hasAttribute('data-mv-handle'));
}

/** The selected rows, which move together. An attribute holds the state, so it follows a row into another list. */
export class Selection {
  readonly #list: RowHost;
  #anchor: RenderedRow | undefined;

  constructor(list: RowHost) {
    this.#list = list;
  }

  /** Returns the rows that move with `row`: the selection if the row is in it, or else the row alone. */
  carriedWith(row: RenderedRow): RenderedRow[] {
    return isSelected(row) ? selectedIn(row.list) : [row];
  }

  toggle(row: RenderedRow): void {
    this.#anchor = row;
    this.#select((other) => (other === row) !== isSelected(other));
  }

  extendTo(row: RenderedRow): void {
    const anchor = this.#anchor?.state.owner === this.#list.store ? this.#anchor : (this.#anchor = row);
    const [first, last] = [Math.min(anchor.position, row.position), Math.max(anchor.position, row.position)];
    this.#select((_, position) => position >= first && position <= last);
  }

  /** Returns whether anything was selected. */
  clear(): boolean {
    const any = selectedIn(this.#list).length > 0;
    if (any) this.#select(() => false);
    return any;
  }

  #select(wanted: (row: RenderedRow, position: number) => boolean): void {
    const list = this.#list;
    for (const row of [...list.rows, ...list.offscreen]) {
      const selected = wanted(row, row.position) && row.allows('move');
      row.isKept ||= selected;
      row.element.toggleAttribute(SELECTED, selected);
      for (const handle of handlesOf(row)) setAttribute(handle, 'aria-pressed', String(selected));
    }
    list.announce(list.translate('selected', { count: selectedIn(list).length }));
  }
}

function selectedIn({ offscreen, rows }: RowHost): RenderedRow[] {
  return [...rows, ...offscreen].filter(isSelected).sort((a, b) => a.storeIndex - b.storeIndex);
}
