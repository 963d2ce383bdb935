import type { Entry } from '../../server-adapters/adapter.ts';

/** Marks what the library made, so that a copy of the page does not get it twice. */
export const GENERATED = 'data-mv-generated';
export const HOLDER = 'mv-fields';

export function hiddenInput([name, value]: Entry): HTMLInputElement {
  const input = Object.assign(document.createElement('input'), { type: 'hidden', name, value });
  input.setAttribute(GENERATED, '');
  return input;
}

/** The fields of a list that belong to no row. They are real inputs, so every serializer sees the same post. */
export class HiddenFields {
  readonly element = Object.assign(document.createElement(HOLDER), { hidden: true });
  #entries: readonly Entry[] = [];

  /** False once a morph or a framework has taken the fields away. */
  isIntact(host: Element): boolean {
    const count = this.#entries.length;
    return count === 0 || (this.element.parentNode === host && this.element.childElementCount === count);
  }

  set(host: Element, place: 'prepend' | 'append', entries: readonly Entry[]): void {
    const { element } = this;
    const inputs = [...element.children] as HTMLInputElement[];
    for (const [index, entry] of entries.entries()) {
      const input = inputs[index];
      const [name, value] = entry;
      if (!input) element.append(hiddenInput(entry));
      else if (input.name !== name || input.value !== value) Object.assign(input, { name, value });
    }
    for (const surplus of inputs.slice(entries.length)) surplus.remove();
    this.#entries = entries;

    const edge = place === 'prepend' ? host.firstElementChild : host.lastElementChild;
    if (entries.length === 0) element.remove();
    else if (edge !== element) host[place](element);
  }
}
