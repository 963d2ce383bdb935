import { words } from '../../dom/attributes.ts';
import type { Feature } from './feature.ts';
import type { DomCollection } from './list-controller.ts';

/** `item-class` on the first, third… row and `alt-item-class` on the others, or the former on all if it is alone. */
export class ItemClasses implements Feature {
  readonly #dom: DomCollection;
  /** A row may come from another list, or from before the attributes changed. */
  static readonly #given = new WeakMap<Element, string[]>();

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  rendered(): void {
    const { host, listed, window } = this.#dom;
    const odd = words(host.itemClass);
    const even = host.altItemClass ? words(host.altItemClass) : odd;
    for (const [position, row] of listed.entries()) {
      const { element } = row;
      const wanted = (window?.positionOf(row) ?? position) % 2 ? even : odd;
      const known = [...odd, ...even, ...(ItemClasses.#given.get(element) ?? [])];
      for (const name of known) element.classList.toggle(name, wanted.includes(name));
      if (known.length > 0) ItemClasses.#given.set(element, wanted);
    }
  }
}
