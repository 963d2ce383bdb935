import type { Entry } from '../../server-adapters/adapter.ts';
import { setAttribute } from '../attributes.ts';
import { nameOf, setName } from './field-name.ts';

/** Marks what the library made, so that a copy of the page does not get it twice. */
export const GENERATED = 'data-mv-generated';
export const HOLDER = 'mv-fields';

export function hiddenInput([name, value]: Entry): HTMLInputElement {
  // After Back, WebKit would put its value into an input of that name which the server renders.
  const input = Object.assign(document.createElement('input'), {
    type: 'hidden',
    name,
    value,
    autocomplete: 'off',
  });
  input.setAttribute(GENERATED, '');
  return input;
}

/** The fields of a list that belong to no row. They are real inputs, so every serializer sees the same post. */
export class HiddenFields {
  readonly #host: Element;
  readonly #place: 'prepend' | 'append';
  readonly #holder = Object.assign(document.createElement(HOLDER), { hidden: true });
  #count = 0;

  constructor(host: Element, place: 'prepend' | 'append') {
    this.#host = host;
    this.#place = place;
  }

  /** False once a morph or a framework has taken the fields away. */
  get isIntact(): boolean {
    const holder = this.#holder;
    return (
      this.#count === 0 || (holder.parentNode === this.#host && holder.childElementCount === this.#count)
    );
  }

  /** The `withheld` entries are not posted. They are there for a copy of the page to read. */
  set(posted: readonly Entry[], withheld: readonly Entry[] = []): void {
    const holder = this.#holder;
    const inputs = [...holder.children] as HTMLInputElement[];
    const entries = [...posted, ...withheld];
    for (const [index, entry] of entries.entries()) {
      const input = inputs[index] ?? holder.appendChild(hiddenInput(entry));
      const [name, value] = entry;
      const isPosted = index < posted.length;
      if (nameOf(input) !== name || input.hasAttribute('name') !== isPosted) setName(input, name, isPosted);
      if (input.value !== value) input.value = value;
    }
    for (const surplus of inputs.slice(entries.length)) surplus.remove();
    this.#count = entries.length;

    const edge = this.#place === 'prepend' ? this.#host.firstElementChild : this.#host.lastElementChild;
    if (entries.length === 0) holder.remove();
    else if (edge !== holder) this.#host[this.#place](holder);
  }

  /** Sets or removes the `form` attribute of the fields. */
  nameForm(id: string | null): void {
    for (const input of this.#holder.children) setAttribute(input, 'form', id ?? false);
  }

  /** Changes the value of the first field. */
  setFirst(value: string): void {
    this.#holder.firstElementChild?.setAttribute('value', value);
  }
}
