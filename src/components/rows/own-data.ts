import { sameData } from '../../values/path.ts';

/** Vue and Svelte pass data back inside a proxy. A function property passes through it, and returns the original. */
const ITSELF = Symbol();

type Lent = object & { [ITSELF]?: () => Lent };

const contentOf = (data: object): unknown[] =>
  Array.isArray(data) ? [...(data as unknown[])] : Object.entries(data).flat();

/**
 * Tracks the arrays, or a form's objects, that were exchanged with the page. When a two-way binding sets one of them
 * again, the user's edits must not be discarded.
 */
export class OwnData {
  #held = new WeakMap<Lent, { content: unknown[]; time: number }>();
  #clock = 0;
  /** When the most recently set data was handed out. Setting older data than that replaces the rows. */
  #setAt = 0;

  /** Notes data that is about to be returned to the page. */
  lend<Some extends Lent>(data: Some): Some {
    if (!this.#held.has(data)) Reflect.defineProperty(data, ITSELF, { value: () => data });
    this.#held.set(data, { content: contentOf(data), time: ++this.#clock });
    return data;
  }

  /** Notes data that the page has set. Returns a copy of an array, which the page may go on changing. */
  startFrom(data: Lent): readonly unknown[] {
    const content = contentOf(data);
    this.#held = new WeakMap([[data, { content, time: (this.#setAt = ++this.#clock) }]]);
    return content;
  }

  /** Records that `data` is being set. Returns true if it is tracked data whose content has not changed. */
  takeBack(data: Lent): boolean {
    const isProxy = !this.#held.has(data);
    const held = this.#held.get(isProxy ? (data[ITSELF]?.() ?? data) : data);
    const isSame = isProxy ? sameData : Object.is;
    if (!held || held.time < this.#setAt) return false;
    this.#setAt = held.time;
    const content = contentOf(data);
    return (
      held.content.length === content.length &&
      held.content.every((item, index) => isSame(item, content[index]))
    );
  }
}
