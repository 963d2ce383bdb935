import { isFile } from '../../../dom/controls/control.ts';
import { readsFiles } from '../../../dom/controls/field.ts';
import { HiddenFields } from '../../../dom/controls/hidden-fields.ts';
import { byId } from '../../../dom/tree.ts';
import { nameOfRow } from '../../../server-adapters/names.ts';
import { JsonWriter } from '../../../server-adapters/write-json.ts';
import { selectRows, writeList, type ListLayout } from '../../../server-adapters/write-list.ts';
import { Positions } from '../../../store/positions.ts';
import type { RowState } from '../../../store/row-state.ts';
import { holdsFiles } from '../../../values/field-value.ts';
import type { ListPost, RowHost } from '../host.ts';
import { renderedRows } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import type { Posting } from '../row-type.ts';
import { isDisabled } from '../rules.ts';
import { formIdOf, joinForm } from './named-form.ts';

/**
 * Posts the store through `writeList`. Where every row is in the page, it names the rows' controls and keeps the
 * markers in hidden inputs. Otherwise it keeps the controls out of the post, and the grid adds the rows' data.
 */
export class Post implements ListPost {
  length = 0;
  readonly #list: RowHost;
  readonly #before: HiddenFields;
  readonly #after: HiddenFields;
  /** For each row, the facts that its place in the post depended on. */
  readonly #signatures = new WeakMap<RenderedRow, string>();
  #json: JsonWriter | undefined;

  constructor(list: RowHost) {
    this.#list = list;
    this.#before = new HiddenFields(list.host, 'prepend');
    this.#after = new HiddenFields(list.host, 'append');
  }

  get isIntact(): boolean {
    return this.#before.isIntact && this.#after.isIntact;
  }

  clear(): void {
    this.#before.set([]);
    this.#after.set([]);
  }

  write(): void {
    const list = this.#list;
    const { adapter, host, postName: name, rows, store } = list;
    list.awaitsRows &&= !list.data && rows.length === 0;
    if (name === undefined || list.awaitsRows) return;
    const positions = Positions.of(store);
    if (!list.hasEveryRow) {
      this.clear();
      for (const row of rows) this.update(row);
      for (const row of store.orderField ? rows : []) {
        row.fields.get(store.orderField ?? '')?.write(positions.at(row.state) ?? '');
      }
      return;
    }
    for (const [index, row] of rows.entries()) this.#writePosition(row, positions.at(row.state, index));
    const silent = new Set(rows.filter((row) => this.#isSilent(row)).map(({ state }) => state));
    const selection = selectRows(store, (state) => !silent.has(state));
    const { indexes, before, after } = this.layOut(selection);
    for (const row of rows) {
      const isSilent = silent.has(row.state);
      row.index = indexes.get(row.state);
      const signature = this.#signatureOf(row, isSilent);
      if (adapter.json && signature !== this.#signatures.get(row)) row.forgetName();
      this.#signatures.set(row, signature);
      this.#name(row, isSilent);
    }
    const isJson = list.posting === 'all' && adapter.json;
    this.#json = isJson ? new JsonWriter(store, !!host.postOriginal, omissions) : undefined;
    const postsMarkers = this.#rowPosting === 'all';
    this.#before.set(postsMarkers ? before : []);
    this.#before.nameForm(formIdOf(list) ?? idOfForm(host));
    if (postsMarkers) this.#after.set(after);
    else {
      this.#after.set(this.#json ? [[name, this.#json.text]] : [], selection.deleted.length > 0 ? after : []);
    }
    this.#after.nameForm(formIdOf(list));
  }

  update(row: RenderedRow): boolean {
    if (!this.#list.hasEveryRow) {
      if (this.#list.mode === 'batch') joinForm(row);
      if (!row.madeFrom?.isDisplayOnly) row.rename(row.unpostedName, 'none');
      return true;
    }
    const isSilent = this.#isSilent(row);
    if (this.#signatures.get(row) !== this.#signatureOf(row, isSilent)) return false;
    this.#name(row, isSilent);
    if (this.#json) this.#after.setFirst(this.#json.textWith(row.state));
    return true;
  }

  rowsByIndex(): Map<number, RowState> {
    const { hasEveryRow, rows } = this.#list;
    if (!hasEveryRow) {
      return new Map([...this.layOut().indexes].map(([state, index]) => [index, state]));
    }
    // Rows made from data have no index until they are first posted.
    const posted = rows.flatMap(({ index, state }) => (index === undefined ? [] : [[index, state] as const]));
    return new Map(posted.length > 0 ? posted : rows.map(({ state }, index) => [index, state]));
  }

  get #rowPosting(): Posting {
    const { adapter, posting } = this.#list;
    return posting === 'all' && adapter.json ? 'files' : posting;
  }

  layOut(selection = selectRows(this.#list.store)): ListLayout {
    const { adapter, host, postName = '', store } = this.#list;
    const layout = writeList(adapter, postName, store, selection, !!host.postOriginal && !adapter.json);
    this.length = layout.indexes.size;
    return layout;
  }

  #name(row: RenderedRow, isSilent: boolean): void {
    const { adapter, postName = '', store } = this.#list;
    joinForm(row);
    // A silent row keeps its controls in the form, where they are validated and can make it post again.
    if (row.index === undefined) row.rename(row.unpostedName, isSilent ? this.#rowPosting : 'none');
    else row.rename(nameOfRow(adapter, postName, String(row.index), store.plain), this.#rowPosting);
  }

  #signatureOf(row: RenderedRow, isSilent: boolean): string {
    const { adapter, store } = this.#list;
    const { state } = row;
    const hasKey = store.keyFields.every((field) => state.value(field));
    const files = adapter.json ? [...row.fields].filter(([, { controls }]) => isFile(controls[0])) : [];
    const hasFiles = files.map(([field]) => holdsFiles(state.value(field)));
    return [
      row.isStored,
      isSilent,
      hasKey,
      (store.changesOnly || state.spare) && state.changed,
      ...hasFiles,
    ].join();
  }

  /** A row that would post nothing takes no index, since a gap would end the list for some binders. */
  #isSilent(row: RenderedRow): boolean {
    return !this.#list.adapter.json && !row.posts && !isDisabled(this.#list);
  }

  #writePosition(row: RenderedRow, position: string | undefined): void {
    const { store } = this.#list;
    const { orderField } = store;
    const { state } = row;
    if (orderField === undefined || position === undefined) return;
    if (!row.fields.has(orderField)) {
      state.original.set(orderField, Positions.of(store).storedOf(state));
      row.addHidden([[orderField, '']]);
    }
    // Django skips a spare form only while every field of it is as rendered.
    row.fields.get(orderField)?.write(state.spare && !state.changed ? '' : position);
  }
}

/**
 * Chromium knows a form again, after Back, by the names of its first two fields, and restores nothing if a marker was
 * among them. It skips a field that names its form.
 */
function idOfForm(host: RowHost['host']): string | null {
  const { form } = host;
  // Reading any property of a form makes the browser index all its fields by name.
  const id = form && Element.prototype.getAttribute.call(form, 'id');
  return id && byId(host, id) === form ? id : null;
}

/** The fields whose values are not posted as text: files, and those that are disabled. */
export function omissions(state: RowState): string[] {
  const fields = [...(renderedRows.get(state)?.fields ?? [])];
  return fields.filter(([, field]) => readsFiles(field) || field.disabled).map(([name]) => name);
}
