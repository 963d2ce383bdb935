import { words } from '../../dom/attributes.ts';
import type { Hooks, RowHost } from './host.ts';

/** The classes that each row was given, perhaps by another list or before the attributes changed. */
const given = new WeakMap<Element, string[]>();

/** Puts `item-class` on odd rows and `alt-item-class` on even ones. Without the latter, all rows get `item-class`. */
export function itemClasses(list: RowHost): Hooks {
  return {
    rendered() {
      const { host, shown } = list;
      const odd = words(host.itemClass);
      const even = host.altItemClass ? words(host.altItemClass) : odd;
      for (const { element, position } of shown) {
        const wanted = position % 2 ? even : odd;
        const known = [...odd, ...even, ...(given.get(element) ?? [])];
        for (const name of known) element.classList.toggle(name, wanted.includes(name));
        if (known.length > 0) given.set(element, wanted);
      }
    },
  };
}
