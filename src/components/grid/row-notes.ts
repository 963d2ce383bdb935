import { element } from '../../dom/element.ts';
import { noteView, type Note } from '../../dom/http/note.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { render } from '../../dom/render.ts';
import type { RowState } from '../../store/row-state.ts';
import { identityOf } from '../../values/key.ts';
import { focusRow } from '../rows/focus.ts';
import type { Hooks, RowHost } from '../rows/host.ts';
import { widthOf } from './table.ts';

/** Notes below single rows. A note stays when its row is rendered again, and goes when the row leaves the page. */
export class RowNotes implements Hooks {
  readonly #list: RowHost;
  readonly #notes = new Map<unknown, HTMLElement>();

  constructor(list: RowHost) {
    this.#list = list;
  }

  show(state: RowState, note: Note | undefined): void {
    const { host, notices } = this.#list;
    const key = this.#keyOf(state);
    const current = this.#list.shown.find((row) => this.#keyOf(row.state) === key);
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
    const rows = new Map(this.#list.shown.map((row) => [this.#keyOf(row.state), row.element]));
    for (const [key, note] of this.#notes) {
      const row = rows.get(key);
      if (!row) note.remove();
      if (!row) this.#notes.delete(key);
      else if (row.nextElementSibling !== note) row.after(note);
    }
  }

  #keyOf(state: RowState): unknown {
    return identityOf(this.#list.store.keyFields, state.source) ?? state;
  }
}

export function holderBelow(row: HTMLElement): [root: HTMLElement, content: HTMLElement] {
  const line = row instanceof HTMLTableSectionElement ? row.rows[0] : row;
  if (!(line instanceof HTMLTableRowElement)) {
    const block = element(row instanceof HTMLLIElement ? 'li' : 'div', {});
    return [block, block];
  }
  const cell = element('td', { colspan: widthOf(line) });
  const tableRow = element('tr', {}, cell);
  return [line === row ? tableRow : element('tbody', {}, tableRow), cell];
}
