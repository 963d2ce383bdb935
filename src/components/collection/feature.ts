import type { RowType } from '../templates/row-types.ts';
import type { DomRow } from './dom-row.ts';

/** A behaviour that an element adds to its collection. It is told what happens, and can be removed without trace. */
export interface Feature {
  /** The markup is about to be read. `data` is given where the rows are made from it. */
  prepare?(data: readonly unknown[] | undefined): void;
  /** Row types besides those of the templates. */
  rowTypes?(): RowType[];
  /** A row was taken over or made, or its markup has changed. Must bear being repeated. */
  rowScanned?(row: DomRow): void;
  rowEdited?(row: DomRow, fields: readonly string[]): void;
  /** Whether the row is new, changed or neither may be different now. */
  rowStateChanged?(row: DomRow): void;
  /** The rows have been read, and still have the indexes that the server gave them. */
  loaded?(): void;
  /** The rows are in their places, and about to be named. */
  placed?(): void;
  /** The rows or the settings have changed. */
  rendered?(): void;
  /** Whether a row of another collection can be shown in this one. */
  accepts?(row: DomRow): boolean;
  /** There is something else to undo or redo, perhaps through another collection that shares the history. */
  historyChanged?(): void;
}
