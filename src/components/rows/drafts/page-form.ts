import { isHidden, shownControl, type Control } from '../../../dom/controls/control.ts';
import { inputTags } from '../../../dom/controls/editors.ts';
import type { FieldControls } from '../../../dom/controls/field.ts';
import type { Source } from '../../../dom/lookups/source.ts';
import { catchUp, ownWrites } from '../../../dom/own-writes.ts';
import type { DraftRow } from '../../../store/drafts/format.ts';
import { stepsOf, type FormWriter, type Restoration } from '../../../store/drafts/restore.ts';
import type { RowState } from '../../../store/row-state.ts';
import type { RowStore } from '../../../store/row-store.ts';
import { isBlank, toText } from '../../../values/field-value.ts';
import { withPath } from '../../../values/path.ts';
import { fieldNamed } from '../../../values/to-data.ts';
import { rememberText } from '../../autocomplete/known-texts.ts';
import type { CompiledColumn } from '../columns/columns.ts';
import { publish } from '../editing/operations.ts';
import type { RowHost } from '../host.ts';
import { readAll } from '../read-controls.ts';
import { connected, nearestRow, renderedRows, rowHosts } from '../registry.ts';
import { isDeletable } from '../rules.ts';
import { renderNew, renderState } from '../templates/create-row.ts';
import { PlainFields } from './plain-fields.ts';
import { isSecretControl, isSecretName, isVersionName } from './secrets.ts';

export const DRAFT = 'data-mv-draft';
const UNKEPT = `[${DRAFT}=off], [data-mv-formula]`;
const TAGS = 'mv-text-box, mv-date-input, mv-select, mv-autocomplete';

/** What a draft needs of an `<mv-form>`, which this folder may not import. */
interface RecordElement {
  parts?: { content: { mode: string; openAll(): unknown } };
}

/** A form in the page, with its lists and `<mv-form>`s, as the one row that a draft is made from. */
export class PageForm implements FormWriter {
  readonly element: HTMLElement;
  readonly plain: PlainFields;
  readonly root: RowState;
  readonly unmatched = new Map<RowState, string[]>();
  /** The autocompletes that the user has typed in. */
  readonly typedIn = new Set<Control>();
  /** By list. A row that is not rendered has the secret fields that the others have shown. */
  readonly #omitted = new WeakMap<object, Set<string>>();

  constructor(element: HTMLElement) {
    this.element = element;
    this.plain = new PlainFields(element);
    this.root = this.plain.row;
  }

  /** The outermost lists that are saved as a whole. */
  get lists(): RowHost[] {
    const { element } = this;
    const isOwn = ({ host }: RowHost) =>
      element.contains(host) ? host.closest(`[${DRAFT}]`) === element : host.form === element;
    return [...connected].filter((list) => !list.parent && list.mode === 'batch' && isOwn(list));
  }

  get records(): NonNullable<RecordElement['parts']>['content'][] {
    return this.lists.flatMap(({ host }) => (host as RecordElement).parts?.content ?? []);
  }

  /** Brings the stores up to date with the page. `readsRows` also finds what a script has set in a row without an event. */
  read(readsRows = false): void {
    const { root, unmatched } = this;
    catchUp();
    this.plain.read();
    if (this.element.isConnected) root.lists.clear();
    for (const list of this.lists.filter(({ container, ownsFields }) => container && ownsFields)) {
      const { host, store } = list;
      if (readsRows) readAll(list);
      const name = [host.name, host.id].find((each) => each && !root.lists.has(each));
      root.lists.set(name ?? `#${root.lists.size}`, store);
    }
    unmatched.clear();
    for (const control of this.typedIn) {
      const row = nearestRow(control);
      const [name, field] =
        [...(row ?? this.plain).fields].find(([, { controls }]) => controls[0] === control) ?? [];
      const state = row?.state ?? root;
      if (name === undefined || !control.value || !isBlank(field?.read()) || !control.matches(':invalid')) {
        continue;
      }
      unmatched.set(state, [...(unmatched.get(state) ?? []), name]);
    }
  }

  listOf(row: RowState): RowHost | undefined {
    return rowHosts.get((row.owner ?? row.storedIn) as RowStore) ?? renderedRows.get(row)?.list;
  }

  fieldOf(row: RowState, field: string): FieldControls | undefined {
    return (row === this.root ? this.plain : renderedRows.get(row))?.fields.get(field);
  }

  columnOf(store: RowStore | undefined, type: string | undefined, field: string): CompiledColumn | undefined {
    return fieldNamed((store?.columnsOf(type) ?? []) as CompiledColumn[], field);
  }

  isSingle(store: RowStore): boolean {
    return rowHosts.get(store)?.host.localName === 'mv-form';
  }

  omits(row: RowState, field: string): boolean {
    const list = this.listOf(row);
    const omitted = this.#omitted.get(list ?? this) ?? new Set();
    this.#omitted.set(list ?? this, omitted);
    const sample = list?.rows[0]?.fields.get(field);
    const column = this.columnOf(list?.store, row.type, field);
    const { controls = [] } = this.fieldOf(row, field) ?? sample ?? {};
    const isOmitted =
      omitted.has(field) ||
      isSecretName(field) ||
      (isVersionName(field) && this.isHidden(row, field)) ||
      [list?.store.orderField, list?.adapter.deleteFlag?.[0]].includes(field) ||
      column?.editor === 'password' ||
      !!column?.formula ||
      controls.some((control) => isSecretControl(control) || control.closest(UNKEPT));
    // Another row type may show a field of this name.
    if (isOmitted && controls.some(isSecretControl)) omitted.add(field);
    return isOmitted;
  }

  isHidden(row: RowState, field: string): boolean {
    const list = this.listOf(row);
    const own = renderedRows.has(row) || !list ? this.fieldOf(row, field) : list.rows[0]?.fields.get(field);
    return own ? isHidden(own.controls[0]) && !own.controls[0].closest(TAGS) : !row.edits.has(field);
  }

  lookupText(row: RowState, field: string): string | undefined {
    const own = this.fieldOf(row, field);
    const [control] = own?.controls ?? [];
    if (control instanceof HTMLSelectElement && !isBlank(own?.read())) {
      const labels = new Map(Array.from(control.selectedOptions, ({ label, value }) => [value, label]));
      return [own?.read()]
        .flat()
        .map((key) => labels.get(toText(key)))
        .join('\n');
    }
    return autocompleteInput(own)?.value;
  }

  open(row: RowState): void {
    const list = this.listOf(row);
    if (!list || !row.owner || renderedRows.has(row)) return;
    const rendered = ownWrites(() => renderState(list, row));
    if (rendered) rendered.isKept = row.isPinned = true;
  }

  mayEdit(row: RowState, field: string): boolean {
    const list = this.listOf(row);
    const rendered = renderedRows.get(row);
    const hasPlace = !!this.fieldOf(row, field) || !!list?.data;
    return (
      hasPlace &&
      (!row.storedIn || !list || (rendered?.allows('edit') ?? list.settings.operations.includes('edit')))
    );
  }

  mayDelete(row: RowState): boolean {
    const rendered = renderedRows.get(row);
    return rendered ? isDeletable(rendered) : !!this.listOf(row)?.settings.operations.includes('delete');
  }

  createRow(store: RowStore, { base, state, type }: DraftRow): RowState | undefined {
    const list = rowHosts.get(store);
    const { rowTypes } = list ?? {};
    if (!list?.settings.operations.includes('add') || !rowTypes?.canCreate) return undefined;
    if (rowTypes.all.length > 0 && !rowTypes.find(type)) return undefined;
    // A row that someone else has deleted comes back as a new one, with a key only if the user can type that.
    const isGiven = (field: string) =>
      state !== 'new' &&
      store.keyFields.includes(field) &&
      (list.rows[0]?.fields.get(field)?.controls[0].matches('[type=hidden], [readonly]') ?? true);
    const data = Object.entries(base)
      .filter(([field]) => !isGiven(field))
      .filter(
        ([field, value]) => state !== 'new' || (value !== '' && value !== rowTypes.hiddenDefault(field)),
      )
      .reduce<unknown>((all, [field, value]) => withPath(all, field, value), undefined);
    return ownWrites(() => renderNew(list, data, type))?.state;
  }

  /** Makes the changes in all lists at once, which is one undo step. */
  restore(restoration: Restoration): void {
    const texts = restoration.texts.flatMap(({ field, row, text, value }) => {
      renderedRows.get(row)?.wake();
      const chips = this.fieldOf(row, field)?.controls[0].closest<Element & Source>(
        'mv-autocomplete[multiple]',
      );
      const displays = text.split('\n');
      for (const [index, key] of chips ? [value].flat().entries() : []) {
        if (chips) rememberText(chips, { value: toText(key), display: displays[index] ?? '' });
      }
      const input = autocompleteInput(this.fieldOf(row, field));
      return input ? { input, text, isUnmatched: () => isBlank(row.value(field)) } : [];
    });
    const edited = new Set(restoration.changes.flatMap((change) => (change.op === 'set' ? change.row : [])));
    const updates = ownWrites(() => {
      // An autocomplete takes a text that comes before its key as that key's.
      for (const { input, text } of texts) if (input.value !== text) input.value = text;
      for (const row of edited) Object.assign(renderedRows.get(row) ?? {}, { isKept: true });
      return stepsOf(restoration).flatMap((step) => this.plain.store.apply(step, 'edit', { undoable: true }));
    });
    for (const { input, isUnmatched, text } of texts) {
      const tag = input.closest<Element & { judge(): void }>('mv-autocomplete');
      if (!tag || !isUnmatched()) continue;
      inputTags.get(tag)?.prepare();
      if (input.value !== text) input.value = text;
      this.typedIn.add(input);
      tag.judge();
    }
    publish(updates.filter(({ store }) => store !== this.plain.store));
  }
}

/** The text input of an autocomplete whose key this field is. */
function autocompleteInput(field: FieldControls | undefined): HTMLInputElement | undefined {
  const [control] = field?.controls ?? [];
  const isKey = !!field && !field.isMany && !!control?.closest('mv-autocomplete:defined:not([multiple])');
  return control && isKey ? (shownControl(control) as HTMLInputElement) : undefined;
}
