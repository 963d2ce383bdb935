import { words } from '../../dom/attributes.ts';
import type { Hooks, RowHost } from './host.ts';

/** `item-class` on the first, third… row and `alt-item-class` on the others, or the former on all if it is alone. */
export class ItemClasses implements Hooks {
  readonly #list: RowHost;
  /** A row may come from another list, or from before the attributes changed. */
  static readonly #given = new WeakMap<Element, string[]>();

  constructor(list: RowHost) {
    this.#list = list;
  }

  rendered(): void {
    const { host, shown } = this.#list;
    const odd = words(host.itemClass);
    const even = host.altItemClass ? words(host.altItemClass) : odd;
    for (const { element, position } of shown) {
      const wanted = position % 2 ? even : odd;
      const known = [...odd, ...even, ...(ItemClasses.#given.get(element) ?? [])];
      for (const name of known) element.classList.toggle(name, wanted.includes(name));
      if (known.length > 0) ItemClasses.#given.set(element, wanted);
    }
  }
}
