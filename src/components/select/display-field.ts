import { setAttribute } from '../../dom/attributes.ts';
import type { Item } from '../../dom/lookups/items.ts';

/** The hidden input, marked `data-mv-display-value`, that posts the text of the choice beside its key. */
export class DisplayField {
  /** The display texts from the page, by key. They are posted back unchanged, even if the items now differ. */
  readonly #given = new Map<string, string>();
  #written: string | undefined;

  /** Records a text that the page has written, and uses it for a choice that has only its key. */
  read(input: HTMLInputElement, chosen: readonly Item[]): readonly Item[] {
    const [{ value, display } = { value: '', display: '' }] = chosen;
    if (input.value !== this.#written) this.#given.set(value, input.value);
    const given = this.#given.get(value);
    return given && value && value === display ? [{ value, display: given }] : chosen;
  }

  write(input: HTMLInputElement, [item]: readonly Item[]): void {
    this.#written = this.#given.get(item?.value ?? '') ?? item?.display ?? '';
    setAttribute(input, 'value', this.#written);
  }
}
