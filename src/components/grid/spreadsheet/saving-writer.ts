import type { History } from '../../../store/history.ts';
import { type FieldValue, toFieldValue } from '../../../values/field-value.ts';
import { getPath, normalizePath, sameData } from '../../../values/path.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { readAll } from '../../rows/follow.ts';
import { identityOf } from '../../rows/keys.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { CellNotes } from '../cell-notes.ts';
import type { GridParts } from '../parts.ts';
import type { Edit } from '../../rows/saving/edit.ts';
import { PatientHistory } from './patient-history.ts';
import { enter, notesOf, type RowChange, valuesOf, type Writer } from './writer.ts';

/** A row through all its saves. It has no data while it is deleted. */
interface Handle {
  data: unknown;
}

interface Save {
  handle: Handle;
  before: unknown;
  after: unknown;
}

/**
 * For an immediate grid. It does what the user would: opens each row, fills it in and saves it. So a row that is refused,
 * here or by the server, stays open with its text. An undo is another save.
 */
export class SavingWriter implements Writer {
  readonly limit = 1000;
  readonly history: History;
  readonly #parts: GridParts;
  readonly #handles = new Map<unknown, Handle>();
  /** The saves of the work that is under way. */
  #saves: Save[] | undefined;
  #writes = 0;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(parts: GridParts) {
    const { dom, grid } = parts;
    this.#parts = parts;
    this.history = new PatientHistory(
      dom,
      () => this.#writes > 0 || (!this.#saves && [...parts.edits].some(({ isSaving }) => isSaving)),
    );
    grid.addEventListener('mv-row-save', ({ data, previous, target }) => {
      if (target !== grid || !grid.savesRows) return;
      const handle = (previous !== undefined && this.#handles.get(identityOf(dom, previous))) || { data };
      this.#handles.set(identityOf(dom, (handle.data = data)), handle);
      const save = { handle, before: previous, after: data };
      if (this.#saves) this.#saves.push(save);
      else this.#record([save]);
    });
  }

  async write(changes: readonly RowChange[]): Promise<void> {
    const left: (Edit | undefined)[] = [];
    this.#writes++;
    const saves = await this.#inTurn(async () => {
      for (const [index, { data, entries }] of changes.entries()) {
        left.push(await this.#save(data, valuesOf(entries), notesOf(entries)));
        if (changes.length > 20) this.#parts.listing.result.showProgress(index / changes.length);
      }
      this.#parts.listing.result.showProgress(undefined);
    }).finally(() => this.#writes--);
    this.#record(
      saves,
      left.filter((edit) => edit !== undefined),
    );
  }

  begin(row: DomRow): (keeps: boolean) => void {
    const before = new Map(row.row.values);
    return (keeps) => {
      if (keeps) return;
      ownWrites(() => enter(row, before));
      readAll(row.home);
    };
  }

  #inTurn(work: () => Promise<void>): Promise<Save[]> {
    const done = this.#queue.then(async () => {
      const saves = (this.#saves = []);
      await work().finally(() => (this.#saves = undefined));
      return saves;
    });
    this.#queue = done.catch(reportError);
    return done;
  }

  /** Gives the edit, if it is left open. */
  async #save(
    data: unknown,
    values: ReadonlyMap<string, FieldValue>,
    notes: CellNotes = new Map(),
  ): Promise<Edit | undefined> {
    const { dom, editing, edits } = this.#parts;
    const opened = await editing.openData(data);
    if (!opened) return undefined;
    const [row, edit] = opened;
    ownWrites(() => enter(row, values));
    readAll(dom);
    ownWrites(() => enter(row, new Map(), notes));
    if (!row.element.querySelector(':invalid')) await edit.save();
    // So that the page is painted, and answers, while rows are saved without a server.
    await new Promise((resolve) => setTimeout(resolve));
    return edits.has(edit) ? edit : undefined;
  }

  #record(saves: readonly Save[], left: readonly Edit[] = []): void {
    const { dom } = this.#parts;
    if (saves.length + left.length === 0) return;
    this.history.record((side) => {
      for (const edit of left) edit.cancel();
      void this.#inTurn(async () => {
        for (const save of side === 'after' ? saves : saves.toReversed()) await this.#replay(save, side);
      });
    });
    ownWrites(() => dom.notify((feature) => feature.historyChanged?.()));
  }

  async #replay({ handle, before, after }: Save, side: 'before' | 'after'): Promise<void> {
    const { deleting, dom, table } = this.#parts;
    const wanted = side === 'before' ? before : after;
    if (wanted === undefined) {
      if (await deleting.deleteData(handle.data)) handle.data = undefined;
      return;
    }
    const fields = table.allColumns.flatMap(({ field, displayField, readonly }) =>
      readonly ? [] : [field, displayField ?? field],
    );
    const changed = fields.filter((field) => !sameData(getPath(before, field), getPath(after, field)));
    const count = this.#saves?.length;
    await this.#save(
      handle.data,
      new Map(changed.map((field) => [normalizePath(field), toFieldValue(getPath(wanted, field))])),
    );
    // A row that is added again has a new key.
    const added = handle.data === undefined ? this.#saves?.[count ?? 0]?.after : undefined;
    if (added) this.#handles.set(identityOf(dom, (handle.data = added)), handle);
  }
}
