import type { Action } from './actions.ts';
import type { RowType } from './templates/row-types.ts';
import type { DomRow } from './rendered-row.ts';

/** A behaviour that an element adds to its collection. It is told what happens, and can be removed without trace. */
export interface Feature {
  /** The markup is about to be read. `data` is given where the rows are made from it. */
  prepare?(data: readonly unknown[] | undefined): void;
  /** Row types besides those of the templates. */
  rowTypes?(): RowType[];
  /** The part of `data` that is to be made into rows. */
  select?(data: readonly unknown[]): readonly unknown[];
  /** Rows that stay when other data is loaded, each in the place of its data if that is there. */
  held?(): DomRow[];
  /** Carries out a button's action in place of the collection. Returns whether it did. */
  act?(action: Action, row: DomRow | undefined, button: HTMLElement): boolean;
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
  /** The language or the messages have changed. The collection is rendered next. */
  languageChanged?(rows: readonly DomRow[]): void;
  /** Whether a row of another collection can be shown in this one. */
  accepts?(row: DomRow): boolean;
  /** There is something else to undo or redo, perhaps through another collection that shares the history. */
  historyChanged?(): void;
}
