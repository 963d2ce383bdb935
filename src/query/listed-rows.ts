import { type Origin, SavedRows } from '../store/saved-rows.ts';
import type { Order } from './order.ts';

/**
 * Data and the result of a query on it. A row has an index in the former and a position in the latter, where it stays
 * while it is edited.
 */
export class ListedRows extends SavedRows {
  /** None while there is no query. */
  order: Order | undefined;
  /** Counts the inserts and deletes, after which an order that was still being worked out is void. */
  shifts = 0;

  get found(): number {
    return this.order?.length ?? this.length;
  }

  indexAt(position: number): number {
    return this.order?.at(position) ?? position;
  }

  positionOf(index: number): number {
    return this.order?.positionOf(index) ?? index;
  }

  slice(start: number, end: number): unknown[] {
    const length = Math.max(Math.min(end, this.found) - start, 0);
    return Array.from({ length }, (_, offset) => this.at(this.indexAt(start + offset)));
  }

  /** Without a position it is listed before the row that follows it in the data, or else last. */
  override insert(row: unknown, index: number, from?: Origin, position?: number): void {
    const place = position ?? (index < this.length ? this.positionOf(index) : -1);
    this.order?.insert(index, place < 0 ? this.found : Math.min(place, this.found));
    super.insert(row, index, from);
    this.shifts++;
  }

  append(rows: readonly unknown[]): void {
    if (rows.length === 0) return;
    this.order?.append(this.length, rows.length);
    for (const row of rows) super.insert(row, this.length);
    this.shifts++;
  }

  /** Takes back an `append`. */
  truncate(length: number): void {
    if (length === this.length) return;
    this.order?.truncate(length);
    while (this.length > length) super.delete(this.length - 1);
    this.shifts++;
  }

  override delete(index: number): void {
    this.order?.delete(index);
    super.delete(index);
    this.shifts++;
  }

  /** Lists a row that the query has left out, and returns its position. */
  list(index: number): number {
    if (this.positionOf(index) < 0) {
      this.order?.delete(index);
      this.order?.insert(index, 0);
    }
    return this.positionOf(index);
  }
}
