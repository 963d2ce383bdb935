import { sameData } from '../../values/path.ts';

/** Vue and Svelte hand an array back inside a proxy. A function on it comes through as it is, and gives the array. */
const ITSELF = Symbol();

type Rows = readonly unknown[] & { [ITSELF]?: () => Rows };

/** The arrays that stand for the rows shown. Setting one again, as a binding does, must not discard the user's work. */
export class OwnRows {
  #held = new WeakMap<Rows, Rows>();

  /** Notes an array that is about to be returned to the page. */
  lend<Some extends Rows>(rows: Some): Some {
    if (!this.#held.has(rows)) Reflect.defineProperty(rows, ITSELF, { value: () => rows });
    this.#held.set(rows, [...rows]);
    return rows;
  }

  startFrom(rows: Rows): void {
    this.#held = new WeakMap([[rows, [...rows]]]);
  }

  /** Whether `rows` is such an array, and still holds what it did. */
  has(rows: Rows): boolean {
    const isProxy = !this.#held.has(rows);
    const held = this.#held.get(isProxy ? (rows[ITSELF]?.() ?? rows) : rows);
    const isSame = isProxy ? sameData : Object.is;
    return held?.length === rows.length && held.every((row, index) => isSame(row, rows[index]));
  }
}
