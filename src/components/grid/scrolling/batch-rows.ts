import { History, type Side } from '../../../store/history.ts';
import { type FieldValue, toText } from '../../../values/field-value.ts';
import { getPath, isObject, normalizePath, sameData, withPath } from '../../../values/path.ts';
import { setAttribute } from '../../../dom/attributes.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import type { Feature } from '../../rows/feature.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { STATE } from '../../rows/editing/adopt-row.ts';
import type { RowKeeper } from '../../rows/row-window.ts';
import { inputMessages } from '../../../dom/messages/input-messages.ts';
import { translate } from '../../../dom/messages/messages.ts';
import { checkCell, formatOfColumn } from '../../rows/columns/cell-check.ts';
import { type CellNote, type CellNotes, readNotes, showNote } from '../cell-notes.ts';
import type { GridParts } from '../parts.ts';
import { typedValue } from '../../rows/columns/typed-value.ts';
import { draftOf } from '../../rows/saving/draft.ts';
import { subjectOf } from '../../rows/saving/subject.ts';
import { postedRows, postRows } from './batch-post.ts';

/**
 * A batch that scrolls. Each key press is written through to the data, which is what is posted and validated. A row's
 * nodes only show that data, and can be given to another row at any time.
 */
export class BatchRows implements Feature, RowKeeper {
  readonly history = new History();
  /** By a row's data. Each edit makes new data, so an undo brings back the notes of the time. */
  readonly notes = new WeakMap<object, CellNotes>();
  readonly #parts: GridParts;
  /** Of the server's errors that are being taken, the row that is then shown. */
  #firstRefused: object | undefined;
  /** The notes that each row's nodes show. */
  readonly #shown = new WeakMap<DomRow, CellNotes | undefined>();

  constructor(parts: GridParts) {
    const { grid } = parts;
    this.#parts = parts;
    const onInvalid = (event: Event) => {
      if (event.target !== grid || !this.#isOn || !grid.validity.customError) return;
      event.preventDefault();
      // Once the browser has gone through the form's controls, which this would change under it.
      setTimeout(() => this.reportValidity());
    };
    grid.addEventListener('invalid', onInvalid);
  }

  get #isOn(): boolean {
    return !!this.#parts.dom.window?.keeper;
  }

  get inserted(): number {
    return [...this.#parts.listing.local.touched.values()].filter((from) => !from).length;
  }

  get fault(): string | undefined {
    const { dom, listing } = this.#parts;
    const drawn = new Set(dom.collection.rows.map(({ source }) => source));
    for (const data of listing.local.touched.keys()) {
      const note = drawn.has(data) ? undefined : this.#blocking(data);
      if (note) return note[1].message;
    }
    return undefined;
  }

  isNew(data: unknown): boolean {
    return !this.#parts.listing.local.originOf(data);
  }

  /** `data` with a control's value in it. One that is as it was given takes back the very value. `listed` is the row as it is listed, or `null`. */
  withValue(
    data: unknown,
    field: string,
    value: FieldValue,
    rowType: string | undefined,
    listed = data,
  ): unknown {
    const { listing, table } = this.#parts;
    const from = listed === null ? undefined : listing.local.originOf(listed);
    const given = getPath(from?.origin, field);
    const column = table.columnsOf(rowType).find((each) => normalizePath(each.field) === field);
    const typed = typedValue(column, value, given ?? table.sampleOf(field));
    const isAsGiven = from && (toText(typed) === toText(given) || (typed === false && !given));
    return withPath(data, field, isAsGiven ? given : typed);
  }

  rowEdited(domRow: DomRow, fields: readonly string[]): void {
    const { local } = this.#parts.listing;
    const { row } = domRow;
    const index = this.#isOn ? this.indexOf(domRow) : -1;
    if (index < 0) return;
    const advice = [...(this.#notesOf(row.source) ?? [])].filter(
      ([name, note]) => note.isAdvice && !fields.includes(name),
    );
    for (const field of fields.filter((name) => row.values.has(name))) {
      const value = row.values.get(field) ?? null;
      local.update(index, (row.source = this.withValue(row.source, field, value, row.type)));
      row.addField(field, value);
    }
    row.owner?.track(row);
    const notes = new Map([...advice, ...readNotes(domRow)]);
    if (isObject(row.source)) this.notes.set(row.source, notes);
    this.#shown.set(domRow, notes);
  }

  rendered(): void {
    if (this.#isOn) for (const row of this.#parts.dom.rows) this.rowStateChanged(row);
  }

  rowStateChanged(domRow: DomRow): void {
    if (!this.#isOn) return;
    const { element, fields, row } = domRow;
    const { touched } = this.#parts.listing.local;
    const from = touched.get(row.source);
    setAttribute(element, STATE, touched.has(row.source) && (from ? 'changed' : 'new'));
    for (const cell of element.querySelectorAll('[data-mv-changed]')) cell.removeAttribute('data-mv-changed');
    for (const [name, { controls }] of from ? fields : []) {
      if (sameData(getPath(row.source, name), getPath(from?.origin, name))) continue;
      controls[0].closest('td, th')?.setAttribute('data-mv-changed', '');
    }

    const notes = this.#notesOf(row.source);
    if (notes === this.#shown.get(domRow)) return;
    this.#shown.set(domRow, notes);
    for (const [name, note] of notes ?? []) {
      showNote(domRow, name, note);
      row.addField(name, fields.get(name)?.read() ?? null);
    }
  }

  indexOf(row: DomRow): number {
    const { dom, listing } = this.#parts;
    const position = dom.window?.positionOf(row) ?? -1;
    const index =
      position >= 0 && position < listing.scrolled.found ? listing.scrolled.indexAt(position) : -1;
    return listing.local.at(index) === row.row.source ? index : listing.local.indexOf(row.row.source);
  }

  add(domRow: DomRow, index: number): void {
    const { dom, listing } = this.#parts;
    const { row } = domRow;
    const { data } = draftOf(subjectOf(this.#parts, row.type), domRow, undefined);
    listing.local.insert((row.source = data), index);
    this.#record(index, listing.local.positionOf(index), 'after');
    if (isObject(data)) this.notes.set(data, readNotes(domRow));
    this.#shown.set(domRow, this.#notesOf(data));
    // So that the row which the page was told of is the one that is drawn.
    listing.scrolled.revealIndex(index, () => {
      dom.collection.arrange([...dom.collection.rows, row]);
      ownWrites(() => dom.notify((feature) => feature.rowScanned?.(domRow)));
    });
  }

  delete(row: DomRow): void {
    const { local } = this.#parts.listing;
    const index = this.indexOf(row);
    this.#record(index, local.positionOf(index), 'before')('after');
    row.home.collection.arrange(row.home.collection.rows.filter((other) => other !== row.row));
  }

  reset(): void {
    const { listing } = this.#parts;
    listing.take(listing.local.given);
  }

  post(formData: FormData): void {
    postRows(this.#parts, formData);
  }

  takeError(index: number, field: string, message: string): boolean {
    const data = postedRows(this.#parts).get(index);
    if (!isObject(data)) return false;
    this.#note(data, normalizePath(field), { message, isAdvice: true });
    if (this.#firstRefused) return true;
    this.#firstRefused = data;
    queueMicrotask(() => {
      this.#firstRefused = undefined;
      this.#reveal(data);
    });
    return true;
  }

  reportValidity(): boolean {
    const { dom, grid, listing, table } = this.#parts;
    const { local } = listing;
    const formats = new Map(table.allColumns.map((column) => [column, formatOfColumn(column, dom)]));
    const isRuled = ({ readonly, required, min, max }: (typeof table.allColumns)[number]) =>
      !readonly && (required || (min ?? max) !== undefined);
    for (let index = 0; index < local.length; index++) {
      const data = local.at(index);
      let field = this.#blocking(data)?.[0];
      const rowType = dom.rowTypes.typeOf(data)?.name;
      for (const column of field === undefined ? table.columnsOf(rowType) : []) {
        const format = isRuled(column) && formats.get(column);
        const fault = format && checkCell(column, getPath(data, column.field), format);
        if (!fault || !isObject(data)) continue;
        field ??= normalizePath(column.field);
        this.#note(data, normalizePath(column.field), {
          message: translate(grid, inputMessages, fault.error, fault.values),
        });
      }
      const control = field === undefined ? undefined : this.#reveal(data)?.fields.get(field)?.controls[0];
      // A row that may not be edited is not the user's to mend.
      if ((control as Partial<HTMLInputElement> | undefined)?.reportValidity?.() === false) return false;
    }
    return true;
  }

  #reveal(data: unknown): DomRow | undefined {
    const { listing } = this.#parts;
    const index = listing.local.indexOf(data);
    return index < 0 ? undefined : listing.scrolled.revealIndex(index);
  }

  #notesOf(data: unknown): CellNotes | undefined {
    return isObject(data) ? this.notes.get(data) : undefined;
  }

  #note(data: object, field: string, note: CellNote): void {
    this.notes.set(data, new Map(this.notes.get(data)).set(field, note));
  }

  #blocking(data: unknown): [string, CellNote] | undefined {
    const notes = this.#notesOf(data);
    return notes && [...notes].find(([, { isAdvice }]) => !isAdvice);
  }

  /** Records that the row at `index` is there on one side of a step, and not on the other. */
  #record(index: number, position: number, present: Side) {
    const { local } = this.#parts.listing;
    let data = local.at(index);
    const from = local.originOf(data);
    const replay = (side: Side) => {
      if (side === present) local.insert(data, index, from, position);
      else {
        data = local.at(index);
        local.delete(index);
      }
    };
    this.history.record(replay);
    return replay;
  }
}
