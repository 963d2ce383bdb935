import { render } from 'lit';
import { focusRow } from '../rows/focus.ts';
import type { DomCollection } from '../rows/list-controller.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import type { Feature } from '../rows/feature.ts';
import { identityOf } from '../rows/keys.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { element } from '../../dom/element.ts';
import { widthOf } from './row-buttons.ts';
import { type Note, noteView } from '../../dom/http/note.ts';

/** Notes below single rows. A note outlasts the drawing anew of its row, but not the row's leaving the page. */
export class RowNotes implements Feature {
  readonly #dom: DomCollection;
  readonly #notes = new Map<unknown, HTMLElement>();

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  /** The row that now stands for `row`, if that is still listed. */
  current(row: DomRow): DomRow | undefined {
    const key = this.#keyOf(row);
    return row.row.owner ? row : this.#dom.rows.find((other) => this.#keyOf(other) === key);
  }

  show(row: DomRow, note: Note | undefined): void {
    const { host, notices } = this.#dom;
    const key = this.#keyOf(row);
    const current = this.current(row);
    const old = this.#notes.get(key);
    if (current && old?.matches(':focus-within')) focusRow(current);
    ownWrites(() => old?.remove());
    this.#notes.delete(key);
    if (!note) return;
    if (!current) {
      notices.alert(note.text);
      return;
    }
    const [root, content] = holderBelow(current.element);
    root.dataset.mvPart = 'note';
    render(noteView(host, note), content);
    this.#notes.set(key, root);
    ownWrites(() => current.element.after(root));
    root.scrollIntoView({ block: 'nearest' });
  }

  placed(): void {
    if (this.#notes.size === 0) return;
    const rows = new Map(this.#dom.listed.map((row) => [this.#keyOf(row), row.element]));
    for (const [key, note] of this.#notes) {
      const row = rows.get(key);
      if (!row) note.remove();
      if (!row) this.#notes.delete(key);
      else if (row.nextElementSibling !== note) row.after(note);
    }
  }

  #keyOf(row: DomRow): unknown {
    return row.isEditor ? row : (identityOf(this.#dom, row.row.source) ?? row);
  }
}

function holderBelow(row: HTMLElement): [root: HTMLElement, content: HTMLElement] {
  const line = row instanceof HTMLTableSectionElement ? row.rows[0] : row;
  if (!(line instanceof HTMLTableRowElement)) {
    const block = element(row instanceof HTMLLIElement ? 'li' : 'div', {});
    return [block, block];
  }
  const cell = element('td', { colspan: widthOf(line) });
  const tableRow = element('tr', {}, cell);
  return [line === row ? tableRow : element('tbody', {}, tableRow), cell];
}
