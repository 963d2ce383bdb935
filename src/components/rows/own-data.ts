import { sameData } from '../../values/path.ts';

/** Vue and Svelte hand data back inside a proxy. A function on it comes through as it is, and gives the data. */
const ITSELF = Symbol();

type Lent = object & { [ITSELF]?: () => Lent };

const contentOf = (data: object): unknown[] =>
  Array.isArray(data) ? [...(data as unknown[])] : Object.entries(data).flat();

/**
 * The arrays, or a form's objects, that stand for what is shown. Setting one again, as a binding does, must not discard
 * the user's work.
 */
export class OwnData {
  #held = new WeakMap<Lent, { content: unknown[]; time: number }>();
  #clock = 0;
  /** When the data that was set last had been lent. Going back to older data is a request for it. */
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

  /** Notes that `data` is being set. Returns whether it is such data, and still holds what it did. */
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
