import { ownWrites } from '../../../dom/own-writes.ts';
import { focusedElement, focusFirst } from '../../../dom/tree.ts';
import { consume, keyOf } from '../../../dom/user-events.ts';
import { discarding, type Change } from '../../../store/change.ts';
import type { RowState } from '../../../store/row-state.ts';
import type { Action } from '../../rows/action-names.ts';
import { loadInputs } from '../../rows/columns/load-inputs.ts';
import { add, duplicate } from '../../rows/editing/commands.ts';
import { lockFields } from '../../rows/editing/read-only.ts';
import { RowEvent } from '../../rows/events.ts';
import { focusButton, focusEditor, focusNear } from '../../rows/focus.ts';
import type { Hooks } from '../../rows/host.ts';
import { placeAt } from '../../rows/new-row-place.ts';
import { nearestRow, ownRow, renderedRows } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import { ROW_TYPE } from '../../rows/row-type.ts';
import { isAdded, isDisabled } from '../../rows/rules.ts';
import { Edit } from '../../rows/saving/edit.ts';
import { renderState } from '../../rows/templates/create-row.ts';
import { fixedKeyFields } from '../fixed-keys.ts';
import type { GridHost, RowEditor } from '../grid-host.ts';
import { workOn } from '../row-work.ts';
import { endpointOf, erasingTwins, saveTargetOf } from '../saving.ts';
import { isSketch } from '../served-rows.ts';
import { isAboveRows } from '../table.ts';
import { preloadSaving } from '../../rows/saving/load-saving.ts';

/** Edits the rows of an immediate grid in place. An open row stays visible when the page or the query changes. */
export class InlineEditing implements Hooks, RowEditor {
  readonly #list: GridHost;
  readonly #edits = new Map<RowState, Edit>();
  /** The data that was read off a row's markup. It is shown again if the row is closed unsaved. */
  readonly #sketches = new WeakMap<RowState, unknown>();

  /** The store's generation when each open row was opened or last saved. A later one may hold a newer version. */
  readonly #generations = new WeakMap<RowState, number>();
  /** The open rows that have been saved. */
  readonly #saved = new WeakSet<object>();
  #hasWarned = false;

  constructor(list: GridHost, signal: AbortSignal) {
    this.#list = list;
    list.host.addEventListener('keydown', (event) => this.#onKey(event), { signal });
  }

  editOf(row: RenderedRow): Edit | undefined {
    return row.isOpen ? this.#edits.get(row.state) : undefined;
  }

  editOfState(state: RowState): Edit | undefined {
    return this.#edits.get(state);
  }

  /** Whether the typing that an undo step stands for was saved. */
  wasSaved(group: object): boolean {
    return this.#saved.has(group);
  }

  act(action: Action, row: RenderedRow | undefined, button: HTMLElement): boolean {
    const list = this.#list;
    if (list.mode !== 'immediate') return false;
    const edit = row && this.editOf(row);
    if (action === 'save') void edit?.save();
    else if (action === 'cancel') void edit?.discard();
    else if (action === 'delete' && edit && isAdded(row)) void edit.discard();
    else if (action === 'edit' && row) this.open(row);
    else if (action === 'duplicate' && row && isSketch(row.state.source)) this.#duplicateWhenRead(row);
    else if (action === 'add' && !nearestRow(button)) {
      add(
        list,
        button.getAttribute(ROW_TYPE) ?? undefined,
        isAboveRows(button, list.container) ? placeAt(list, 0) : undefined,
      );
    } else return false;
    return true;
  }

  propertiesChanged(): void {
    if (this.#list.mode !== 'immediate') for (const edit of this.#edits.values()) edit.end();
  }

  /** A row that has been added is open from the start. */
  bindRow(row: RenderedRow): void {
    if (!row.isOpen) return;
    if (!this.#edits.has(row.state)) this.#begin(row);
    lockFields(row, fixedKeyFields(this.#list, row.state));
  }

  loaded(): void {
    const { mode, rowTypes, view } = this.#list;
    // A server's newer version waits for the save, where it may be a conflict. The page's applies at once.
    for (const [state, edit] of this.#edits) {
      const newer = endpointOf(this.#list, state) ? undefined : this.#newerVersion(state);
      if (newer) edit.takeVersion(newer);
    }
    // The typed inputs and the code that saves are loaded before a row needs them.
    if (mode === 'immediate') {
      view.schedule(() => {
        for (const root of rowTypes.roots) loadInputs(this.#list, root);
        if (rowTypes.all.some(({ name: type }) => endpointOf(this.#list, { type }))) preloadSaving();
      });
    }
    this.#warnIfUnsaved();
  }

  open(row: RenderedRow): RenderedRow | undefined {
    if (row.isOpen || !row.allows('edit') || isDisabled(this.#list)) return undefined;
    const opened = this.#openWhenRead(row.state);
    const focus = (edit: Edit | undefined) => edit && focusEditor(edit.form);
    if (opened instanceof Promise) void opened.then(focus);
    else focus(opened);
    return opened instanceof Promise ? undefined : opened?.form;
  }

  /** Opens a row whether or not it is in view, and leaves the focus alone. The page is told of a new row. */
  async openState(state: RowState): Promise<Edit | undefined> {
    const list = this.#list;
    const known = this.#edits.get(state);
    if (known ?? state.storedIn) return known ?? this.#openWhenRead(state);
    const edit = this.#open(state);
    if (!edit) return undefined;
    const tell = (type: 'mv-before-row-add' | 'mv-row-add') =>
      list.host.dispatchEvent(new RowEvent(type, edit.form.element, edit.form.position, state.type));
    if (tell('mv-before-row-add')) tell('mv-row-add');
    else edit.cancel();
    return this.#edits.get(state);
  }

  /** It is only a warning, because the page may save each row itself. */
  #warnIfUnsaved(): void {
    const list = this.#list;
    const { host, mode, rowTypes, settings } = list;
    const savesNowhere = rowTypes.all.every(({ name: type }) => !endpointOf(list, { type }));
    if (mode !== 'immediate' || !host.loadRows || !savesNowhere || settings.operations.length === 0) return;
    if (!this.#hasWarned) {
      console.warn(
        '<mv-grid>: loadRows only reads, so a save lasts until the next load. ' +
          'Set src as well, or save the row in a listener for mv-row-save.',
        host,
      );
    }
    this.#hasWarned = true;
  }

  #newerVersion(state: RowState): unknown {
    const { data, generation } = this.#list.store;
    const isReloaded = this.#generations.get(state) !== generation;
    this.#generations.set(state, generation);
    return isReloaded && state.storedIn && data[state.id] !== state.source ? data[state.id] : undefined;
  }

  #openWhenRead(listed: RowState): Edit | undefined | Promise<Edit | undefined> {
    const list = this.#list;
    const endpoint = isSketch(listed.source) && endpointOf(list, listed);
    if (!endpoint) return this.#open(listed);
    return new Promise((resolve) => {
      void workOn(list, listed, ['loading', 'showDetailFailed'], async (state) => {
        const data = await endpoint.read(state.source);
        if (!state.owner) return;
        this.#sketches.set(state, state.source);
        list.apply([{ op: 'stored', row: state, data, keep: [...state.edits.keys()] }], 'save');
        resolve(this.#open(state));
      }).then(() => resolve(undefined));
    });
  }

  #duplicateWhenRead(row: RenderedRow): void {
    void workOn(this.#list, row.state, ['loading', 'showDetailFailed'], async (state) =>
      duplicate(row, await endpointOf(this.#list, state)?.read(state.source)),
    );
  }

  #open(state: RowState): Edit | undefined {
    const list = this.#list;
    const row = ownWrites(() => renderState(list, state, true));
    if (!row) return undefined;
    state.isPinned = true;
    list.notes.show(state, undefined);
    list.openRows.add(row);
    const edit = this.#begin(row);
    list.render();
    return edit;
  }

  #begin(row: RenderedRow): Edit {
    const list = this.#list;
    const { state } = row;
    const target = saveTargetOf(list, state);
    const edit = new Edit(target, row, state.storedIn ? state.source : undefined, {
      note: (note) => list.notes.show(state, note),
      beforeStore: (saved) => list.apply(erasingTwins(list, state, saved), 'save'),
      store: (_, saved) => {
        this.#sketches.delete(state);
        this.#saved.add(row);
        this.#generations.set(state, list.store.generation);
        if (state.source !== saved) list.apply([{ op: 'stored', row: state, data: saved }], 'save');
        ownWrites(() => this.bindRow(row));
      },
      close: () => this.#close(row),
    });
    this.#edits.set(state, edit);
    this.#generations.set(state, list.store.generation);
    row.element.setAttribute('data-mv-open', '');
    return edit;
  }

  #close(row: RenderedRow): void {
    const list = this.#list;
    const { element, position, state } = row;
    const hadFocus = element.matches(':focus-within');
    const cell = list.host.spreadsheet
      ? [...element.children].findIndex((each) => each.matches(':focus-within'))
      : -1;
    const version = this.#newerVersion(state) ?? this.#sketches.get(state);
    const changes: Change[] = state.storedIn ? discarding(state) : [{ op: 'delete', row: state }];
    if (version) changes.push({ op: 'stored', row: state, data: version });
    // A row that the loaded data lacks stays only if the user has just saved it.
    if (state.origin !== undefined) state.isStray = !!state.storedIn;
    else if (this.#saved.has(row) && row.isKept) state.isStray = false;
    if (state.isStray) changes.push({ op: 'drop', row: state });
    this.#edits.delete(state);
    this.#sketches.delete(state);
    list.notes.show(state, undefined);
    list.discard(row);
    if (list.apply(changes, 'edit').length === 0) list.render();
    if (!hadFocus) return;
    const shown = renderedRows.get(state);
    if (shown && cell >= 0) focusFirst([shown.element.children[cell]]);
    else if (shown) focusButton(shown, 'edit');
    else if (!list.host.spreadsheet || !list.host.contains(focusedElement(list.host))) {
      focusNear(list, state.storedIn && position);
    }
  }

  #onKey(event: KeyboardEvent): void {
    // A spreadsheet has other uses for these keys.
    if (this.#list.host.spreadsheet) return;
    const row = ownRow(this.#list, event.target);
    const edit = row && this.editOf(row);
    const key = keyOf(event);
    const isEntry = (event.target as Element).matches('input:not([type=button], [type=file]), select');
    if (!edit || !(key === 'Escape' || (key === 'Enter' && isEntry))) return;
    consume(event);
    if (key === 'Enter') void edit.save();
    else void edit.discard();
  }
}
