import { sameData } from '../../values/path.ts';

/** Vue and Svelte hand an array back inside a proxy. A function on it comes through as it is, and gives the array. */
const ITSELF = Symbol();

type Rows = readonly unknown[] & { [ITSELF]?: () => Rows };

/** The arrays that stand for the rows shown. Setting one again, as a binding does, must not discard the user's work. */
export class OwnRows {
  #held = new WeakMap<Rows, { rows: Rows; time: number }>();
  #clock = 0;
  /** When the array that was set last had been lent. Going back to an older one is a request for its rows. */
  #setAt = 0;

  /** Notes an array that is about to be returned to the page. */
  lend<Some extends Rows>(rows: Some): Some {
    if (!this.#held.has(rows)) Reflect.defineProperty(rows, ITSELF, { value: () => rows });
    this.#held.set(rows, { rows: [...rows], time: ++this.#clock });
    return rows;
  }

  startFrom(rows: Rows): void {
    this.#held = new WeakMap([[rows, { rows: [...rows], time: (this.#setAt = ++this.#clock) }]]);
  }

  /** Notes that `rows` is being set. Returns whether it is such an array, and still holds what it did. */
  takeBack(rows: Rows): boolean {
    const isProxy = !this.#held.has(rows);
    const held = this.#held.get(isProxy ? (rows[ITSELF]?.() ?? rows) : rows);
    const isSame = isProxy ? sameData : Object.is;
    if (!held || held.time < this.#setAt) return false;
    this.#setAt = held.time;
    return held.rows.length === rows.length && held.rows.every((row, index) => isSame(row, rows[index]));
  }
}
