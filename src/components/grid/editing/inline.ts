import { type Action, add } from '../../rows/actions.ts';
import { focusButton, focusEditor, focusNear } from '../../rows/focus.ts';
import { addRow } from '../../rows/editing/operations.ts';
import { isAdded, isDisabled } from '../../rows/rules.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import type { Feature } from '../../rows/feature.ts';
import { identityOf } from '../../rows/keys.ts';
import { nearestRow, ownRow } from '../../rows/registry.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { loadTags } from '../../rows/columns/load-tags.ts';
import type { GridParts } from '../parts.ts';
import { keyOf } from '../../../dom/user-events.ts';
import { isSketch } from '../served-rows.ts';
import { Endpoint } from '../../rows/saving/endpoint.ts';
import { storedRow } from '../../rows/templates/load-data.ts';
import { ROW_TYPE } from '../../rows/templates/row-types.ts';
import { Edit } from '../../rows/saving/edit.ts';
import { markStored } from '../../rows/saving/rebase.ts';
import { workOn } from '../row-work.ts';
import { subjectOf } from '../../rows/saving/subject.ts';

/** Editing in the rows of an immediate grid. An open row stays, whatever page is shown around it. */
export class InlineEditing implements Feature {
  readonly #parts: GridParts;
  readonly #open = new Map<DomRow, Edit>();

  constructor(parts: GridParts) {
    this.#parts = parts;
    parts.grid.addEventListener('keydown', (event) => this.#onKey(event));
  }

  held(): DomRow[] {
    return [...this.#open.keys()];
  }

  act(action: Action, row: DomRow | undefined, button: HTMLElement): boolean {
    const { dom, grid, listing } = this.#parts;
    if (!grid.savesRows) return false;
    const edit = row && this.#open.get(row);
    if (action === 'save') void edit?.save();
    else if (action === 'cancel') edit?.cancel();
    else if (action === 'delete' && edit && isAdded(row)) void edit.discard();
    else if (action === 'edit' && row) this.open(row);
    else if (action === 'add' && !nearestRow(button)) {
      const isFirst = isAboveRows(button, dom.container);
      if (dom.window) listing.scrolled.reveal(isFirst ? 0 : listing.scrolled.found - 1);
      add(dom, button.getAttribute(ROW_TYPE) ?? undefined, isFirst ? 0 : undefined);
    } else return false;
    return true;
  }

  editOf(row: DomRow): Edit | undefined {
    return this.#open.get(row);
  }

  /** Opens the row that has `data`, or without any a new one, whether or not it is in view. It takes no focus. */
  async openData(data: unknown): Promise<[DomRow, Edit] | undefined> {
    const { dom, listing } = this.#parts;
    const isSame = (each: DomRow) =>
      !isAdded(each) && identityOf(dom, each.row.source) === identityOf(dom, data);
    let row = data === undefined ? addRow(dom, undefined) : this.held().find(isSame);
    if (!row && data !== undefined) {
      const endpoint = isSketch(data) && Endpoint.of(dom, dom.rowTypes.typeOf(data)?.name);
      row = this.#openStored(endpoint ? await endpoint.read(data) : data);
      listing.redraw();
    }
    const edit = row && this.#open.get(row);
    return row && edit && [row, edit];
  }

  /** A row that has been added. */
  rowScanned(row: DomRow): void {
    if (row.isEditor && !this.#open.has(row)) this.#begin(row, undefined);
  }

  loaded(): void {
    const { dom, grid } = this.#parts;
    // Before they are needed, so that a row opens with its typed inputs.
    const load = () => dom.rowTypes.roots.map((root) => loadTags(root));
    if (!grid.savesRows) return;
    // A grid that scrolls paints first.
    if (dom.window) setTimeout(load, 100);
    else void load();
  }

  placed(): void {
    const { dom, grid } = this.#parts;
    // What is saved cannot be undone here, and an undone add would take its typing along.
    if (grid.savesRows) dom.collection.history.clear();
  }

  /** Gives the open row that takes its place, unless the row must be read from the server first. */
  open(row: DomRow): DomRow | undefined {
    const { dom } = this.#parts;
    if (row.isEditor || !row.allows('edit') || isDisabled(dom)) return undefined;
    const endpoint = isSketch(row.row.source) && Endpoint.of(dom, row.row.type);
    if (!endpoint) return this.#show(row, row.row.source);
    void workOn(this.#parts, row, ['loading', 'showDetailFailed'], async (current) => {
      this.#show(current, await endpoint.read(current.row.source));
    });
    return undefined;
  }

  #show(row: DomRow, stored: unknown): DomRow | undefined {
    const editor = row.row.owner && this.#openStored(stored);
    if (!editor) return undefined;
    this.#parts.listing.redraw();
    focusEditor(editor);
    return editor;
  }

  #openStored(stored: unknown): DomRow | undefined {
    const { dom } = this.#parts;
    const editor = ownWrites(() => storedRow(dom, stored, true));
    if (!editor) return undefined;
    this.#begin(editor, stored);
    // A window scans only the rows that it draws itself.
    if (dom.window) ownWrites(() => dom.notify((feature) => feature.rowScanned?.(editor)));
    return editor;
  }

  #begin(row: DomRow, stored: unknown): void {
    const { dom, listing, notes } = this.#parts;
    let listed = stored;
    const edit = new Edit(subjectOf(this.#parts, row.row.type), row, stored, {
      note: (note) => notes.show(row, note),
      store(before, after) {
        const successor = dom.rows.slice(row.position + 1).find((other) => !isAdded(other));
        listing.stored(before, (listed = after), successor?.row.source);
        markStored(row);
        row.row.source = after;
        ownWrites(() => dom.render());
      },
      close: () => {
        const { place } = row;
        const hadFocus = row.element.matches(':focus-within');
        const cells = this.#parts.grid.spreadsheet ? [...row.element.children] : [];
        const cell = cells.findIndex((each) => each.matches(':focus-within'));
        this.#open.delete(row);
        listing.redraw();
        if (!hadFocus) return;
        const identity = identityOf(dom, listed);
        const shown = dom.rows.find((other) => identityOf(dom, other.row.source) === identity);
        if (shown && cell >= 0) shown.element.querySelectorAll<HTMLElement>(':scope > *')[cell]?.focus();
        else if (shown) focusButton(shown, 'edit');
        else focusNear(dom, listed === undefined ? undefined : place);
      },
    });
    this.#open.set(row, edit);
    row.element.setAttribute('data-mv-open', '');
  }

  #onKey(event: KeyboardEvent): void {
    // A spreadsheet has other uses for these keys.
    if (this.#parts.grid.spreadsheet) return;
    const row = ownRow(this.#parts.dom, event.target);
    const edit = row && this.#open.get(row);
    const key = keyOf(event);
    const isEntry = (event.target as Element).matches('input:not([type=button], [type=file]), select');
    if (!edit || !(key === 'Escape' || (key === 'Enter' && isEntry))) return;
    event.preventDefault();
    if (key === 'Enter') void edit.save();
    else void edit.discard();
  }
}

export function isAboveRows(button: Element, container: Element | undefined): boolean {
  return !!container && !!(button.compareDocumentPosition(container) & Node.DOCUMENT_POSITION_FOLLOWING);
}
