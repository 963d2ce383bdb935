import { DataReader } from '../../../store/data.ts';
import type { Row } from '../../../store/row.ts';
import { nameOfRow } from '../../../server-adapters/names.ts';
import { JsonWriter } from '../../../server-adapters/write-json.ts';
import { selectRows, writeList } from '../../../server-adapters/write-list.ts';
import { isDisabled } from '../rules.ts';
import { isFile } from '../../../dom/controls/control.ts';
import { HiddenFields } from '../../../dom/controls/hidden-fields.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow, Posting } from '../rendered-row.ts';
import { domRows } from '../registry.ts';

/** Keeps the form's fields equal to what the adapter says that the collection should post, at every moment. */
export class Post {
  /** The list's full name. A nested one has none until its row has been named. */
  name: string | undefined;
  posting: Posting = 'all';
  /** How many indexes the post uses. */
  length = 0;
  /** The rows are still to be given. Posting an empty list meanwhile could erase the stored one. */
  awaitsRows = false;

  readonly #dom: DomCollection;
  readonly #before: HiddenFields;
  readonly #after: HiddenFields;
  /** For each row, the facts that its place in the post depended on. */
  readonly #standings = new WeakMap<DomRow, string>();
  #json: JsonWriter | undefined;

  constructor(dom: DomCollection) {
    this.#dom = dom;
    this.#before = new HiddenFields(dom.host, 'prepend');
    this.#after = new HiddenFields(dom.host, 'append');
  }

  get isIntact(): boolean {
    return this.#before.isIntact && this.#after.isIntact;
  }

  clear(): void {
    this.#before.set([]);
    this.#after.set([]);
  }

  write(): void {
    const dom = this.#dom;
    const { adapter, collection, host, rows } = dom;
    const { name } = this;
    this.awaitsRows &&= !dom.data && rows.length === 0;
    if (name === undefined || this.awaitsRows) return;

    const reader = new DataReader(collection);
    for (const row of rows) this.#writePosition(row, reader.positions.get(row.row));

    const silent = new Set(rows.filter((row) => this.#isSilent(row)).map(({ row }) => row));
    const selection = selectRows(
      collection,
      reader,
      collection.rows.filter((row) => !silent.has(row)),
    );
    const { indexes, before, after } = writeList(
      adapter,
      name,
      collection,
      selection,
      !!host.postOriginal && !adapter.json,
    );
    for (const row of rows) {
      const isSilent = silent.has(row.row);
      row.index = indexes.get(row.row);
      const standing = this.#standingOf(row, isSilent);
      if (adapter.json && standing !== this.#standings.get(row)) row.forgetName();
      this.#standings.set(row, standing);
      this.#name(row, isSilent);
    }
    this.length = indexes.size;

    const isJson = this.posting === 'all' && adapter.json;
    this.#json = isJson ? new JsonWriter(collection, !!host.postOriginal, omissions) : undefined;
    const postsMarkers = this.#rowPosting === 'all';
    this.#before.set(postsMarkers ? before : []);
    this.#before.nameForm(host.form);
    if (postsMarkers) this.#after.set(after);
    else {
      this.#after.set(this.#json ? [[name, this.#json.text]] : [], selection.deleted.length > 0 ? after : []);
    }
  }

  /** After an edit in `row`: brings the post up to date, or returns false if that takes a whole `write`. */
  update(row: DomRow): boolean {
    const isSilent = this.#isSilent(row);
    if (this.#standings.get(row) !== this.#standingOf(row, isSilent)) return false;
    this.#name(row, isSilent);
    if (this.#json) this.#after.setFirst(this.#json.textWith(row.row));
    return true;
  }

  get #rowPosting(): Posting {
    return this.posting === 'all' && this.#dom.adapter.json ? 'files' : this.posting;
  }

  #name(row: DomRow, isSilent: boolean): void {
    const dom = this.#dom;
    if (row.index === undefined || dom.window) {
      // A silent row keeps its controls in the form, where they are validated and can wake it.
      row.rename(dom.unpostedName(row), isSilent ? this.#rowPosting : 'none');
    } else {
      row.rename(
        nameOfRow(dom.adapter, this.name ?? '', String(row.index), dom.collection.plain),
        this.#rowPosting,
      );
    }
  }

  #standingOf(row: DomRow, isSilent: boolean): string {
    const { adapter, collection } = this.#dom;
    const { changed, spare, values } = row.row;
    const hasKey = collection.keyFields.every((field) => values.get(field));
    const files = adapter.json ? [...row.fields].filter(([, { controls }]) => isFile(controls[0])) : [];
    const hasFiles = files.map(([field]) => (values.get(field) as readonly File[]).length > 0);
    return [row.isStored, isSilent, hasKey, (collection.changesOnly || spare) && changed, ...hasFiles].join();
  }

  /** A row that would post nothing takes no index, since a gap would end the list for some binders. */
  #isSilent(row: DomRow): boolean {
    return !this.#dom.adapter.json && !row.posts && !isDisabled(this.#dom);
  }

  #writePosition(row: DomRow, position: string | undefined): void {
    const { orderField } = this.#dom.collection;
    if (orderField === undefined || position === undefined) return;
    if (!row.fields.has(orderField)) row.addHidden([[orderField, '']]);
    // Django skips a spare form only while every field of it is as rendered.
    row.fields.get(orderField)?.write(row.row.spare && !row.row.changed ? '' : position);
  }
}

function omissions(row: Row): string[] {
  const fields = [...(domRows.get(row)?.fields ?? [])];
  return fields.filter(([, field]) => isFile(field.controls[0]) || field.disabled).map(([name]) => name);
}
