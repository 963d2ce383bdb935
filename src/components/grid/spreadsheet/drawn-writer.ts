import { sameValue } from '../../../values/field-value.ts';
import { show } from '../../rows/editing/operations.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { readAll } from '../../rows/follow.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { type CellNotes, readNotes } from '../cell-notes.ts';
import type { GridParts } from '../parts.ts';
import { createRow } from '../../rows/templates/create-row.ts';
import { enter, notesOf, type RowChange, valuesOf, type Writer } from './writer.ts';

type State = readonly [values: DomRow['row']['values'], notes: CellNotes];

/** For a batch whose rows are all drawn. Their controls are the truth. */
export class DrawnWriter implements Writer {
  readonly limit = 2000;
  readonly #parts: GridParts;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  write(changes: readonly RowChange[]): void {
    const { dom } = this.#parts;
    const { collection, listed, rowTypes } = dom;
    const rows = ownWrites(() =>
      changes.map(({ position }) =>
        position === undefined
          ? createRow(dom, undefined, rowTypes.find(undefined), undefined)
          : listed[position],
      ),
    );
    const added = rows.filter((row): row is DomRow => !!row && !row.row.owner);
    dom.history.together(() => {
      if (added.length > 0) {
        const made = added.map(({ row }) => row);
        collection.history.perform(made, [[collection, [...collection.rows, ...made]]]);
        ownWrites(() => {
          for (const row of added) dom.notify((feature) => feature.rowScanned?.(row));
          dom.place();
        });
      }
      const before = new Map(rows.flatMap((row) => (row ? [[row, stateOf(row)] as const] : [])));
      ownWrites(() => {
        for (const [index, { entries }] of changes.entries()) {
          if (rows[index]) enter(rows[index], valuesOf(entries));
        }
      });
      readAll(dom);
      ownWrites(() => {
        for (const [index, { entries }] of changes.entries()) {
          if (rows[index]) enter(rows[index], new Map(), notesOf(entries));
        }
      });
      this.#record(before);
    });
    show([dom], 'edit');
  }

  begin(row: DomRow): (keeps: boolean) => void {
    const { dom } = this.#parts;
    const before = stateOf(row);
    return (keeps) => {
      readAll(dom);
      if (changedSince(row, before).length === 0) return;
      if (keeps) this.#record(new Map([[row, before]]));
      else this.#restore([[row, before]]);
      if (keeps) ownWrites(() => dom.notify((feature) => feature.historyChanged?.()));
      else show([dom], 'edit');
    };
  }

  #record(before: ReadonlyMap<DomRow, State>): void {
    const after = [...before.keys()].map((row) => [row, stateOf(row)] as const);
    this.#parts.dom.history.record(
      (side) => this.#restore(side === 'before' ? [...before] : after),
      after.slice(0, 1).map(([{ row }]) => row),
    );
  }

  #restore(states: readonly (readonly [DomRow, State])[]): void {
    const changed = states.map(([row, state]) => [row, state, changedSince(row, state)] as const);
    ownWrites(() => {
      for (const [row, [values], names] of changed) {
        enter(row, new Map([...values].filter(([name]) => names.includes(name))));
      }
    });
    readAll(this.#parts.dom);
    ownWrites(() => {
      for (const [row, [, notes], names] of changed) {
        enter(row, new Map(), new Map([...notes].filter(([name]) => names.includes(name))));
      }
    });
  }
}

function stateOf(row: DomRow): State {
  return [new Map([...row.fields].map(([name, field]) => [name, field.read()])), readNotes(row)];
}

function changedSince({ fields, home }: DomRow, [values]: State): string[] {
  const isChanged = (name: string) =>
    name !== home.collection.orderField && !sameValue(values.get(name), fields.get(name)?.read());
  return [...values.keys()].filter(isChanged);
}
