import { isObject, withPath } from '../../../values/path.ts';
import { show } from '../../rows/editing/operations.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { readAll } from '../../rows/follow.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { GridParts } from '../parts.ts';
import { notesOf, type RowChange, valuesOf, type Writer } from './writer.ts';

/** For a batch that scrolls. It changes the data, and draws no row to do so. */
export class DataWriter implements Writer {
  readonly limit = 200_000;
  readonly #parts: GridParts;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  write(changes: readonly RowChange[]): void {
    const { dom, listing } = this.#parts;
    const { local } = listing;
    const updates = changes.flatMap(({ position, entries }) => {
      if (position === undefined) return [];
      const index = listing.scrolled.indexAt(position);
      return { index, before: local.at(index), after: this.#changed({ data: local.at(index), entries }) };
    });
    const added = changes
      .filter(({ position }) => position === undefined)
      .map((change) => this.#changed(change));
    const replay = (side: 'before' | 'after') => {
      for (const update of updates) local.update(update.index, update[side]);
      if (side === 'after') local.append(added);
      else local.truncate(local.length - added.length);
    };
    replay('after');
    dom.history.record(replay);
    show([dom], 'edit');
  }

  begin(row: DomRow): (keeps: boolean) => void {
    const { batch, dom, listing } = this.#parts;
    const { local } = listing;
    const { shifts } = local;
    const index = batch.indexOf(row);
    const before = local.at(index);
    return (keeps) => {
      readAll(dom);
      const after = local.at(index);
      if (after === before || local !== listing.local || local.shifts !== shifts) return;
      if (keeps) {
        dom.history.record((side) => local.update(index, side === 'before' ? before : after));
        ownWrites(() => dom.notify((feature) => feature.historyChanged?.()));
      } else {
        local.update(index, before);
        show([dom], 'edit');
      }
    };
  }

  #changed({ data, entries }: Omit<RowChange, 'position'>): unknown {
    const { batch, dom } = this.#parts;
    const { rowTypes, settings } = dom;
    const type = rowTypes.typeOf(data)?.name;
    const values = valuesOf(entries);
    let changed = data ?? (settings.typeField && type ? withPath({}, settings.typeField, type) : {});
    for (const [field, value] of values) changed = batch.withValue(changed, field, value, type, data ?? null);
    const kept = [...((isObject(data) && batch.notes.get(data)) || [])].filter(
      ([field]) => !values.has(field),
    );
    const notes = new Map([...kept, ...notesOf(entries)]);
    if (isObject(changed) && notes.size > 0) batch.notes.set(changed, notes);
    return changed;
  }
}
