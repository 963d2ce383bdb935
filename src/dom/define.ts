/** Does nothing where there is no DOM, or where another copy of the library was first. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof document !== 'undefined' && !customElements.get(tag)) customElements.define(tag, element);
}
