import type { History } from '../../store/history.ts';
import type { DomRow } from './rendered-row.ts';

/** Where only the rows in view are drawn, the collection holds just those. This knows of the others. */
export interface RowWindow {
  /** The number of rows, drawn or not. */
  readonly length: number;
  /** The row's place among those that can be scrolled through, or -1. */
  positionOf(row: DomRow): number;
  /** Makes the collection hold the rows in view. */
  load(): void;
  /** Makes the rows drawn follow their data. */
  redraw(): void;
  /** In a batch, which has changes to keep. */
  readonly keeper: RowKeeper | undefined;
}

/** Keeps a batch's rows as data, and does for them all what the collection does for rows that are drawn. */
export interface RowKeeper {
  readonly history: History;
  readonly inserted: number;
  /** Why a row that is not drawn is invalid, if one is. */
  readonly fault: string | undefined;
  /** The row's place in the data. */
  indexOf(row: DomRow): number;
  isNew(data: unknown): boolean;
  add(row: DomRow, index: number): void;
  delete(row: DomRow): void;
  reset(): void;
  post(formData: FormData): void;
  /** Shows the first invalid row, and returns whether there is none. */
  reportValidity(): boolean;
  /** Takes the server's error for the row that was posted under `index`. Returns whether there is such a row. */
  takeError(index: number, field: string, text: string): boolean;
}
