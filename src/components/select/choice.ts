import { setAttribute, words } from '../../dom/attributes.ts';
import type { Item } from '../../dom/lookups/items.ts';
import { chosenIn, defaultsIn, sameItems } from './options.ts';

/** Stores the choice in the markup: a cloned select loses its selection, and the default option may be gone. */
const STATE = 'data-mv-choice';

/** A select's selection. It is stored apart from the options, which can be replaced. */
export class Choice {
  chosen: readonly Item[] = [];
  defaults: readonly Item[] = [];
  /** The value of the field that the select depends on, when this choice was made. */
  parent: string | undefined;

  /** The selection for each parent value, so that going back to a country restores its province. */
  readonly #byParent = new Map<string, readonly Item[]>();
  #given: string | undefined;
  /** The select's state after our last write. Any difference is an outside change. */
  #written: { select: HTMLSelectElement; chosen: Item[]; defaults: Item[] } | undefined;

  /**
   * Picks up outside changes to the select. With a placeholder, the first option is not selected implicitly. `given` is
   * the tag's `value` attribute, if that is the default.
   */
  read(select: HTMLSelectElement, hasPlaceholder: boolean, given: string | undefined): void {
    const written = this.#written;
    const [chosen, defaults] = [chosenIn(select), defaultsIn(select)];
    const isCopy = select.hasAttribute(STATE) && written?.select !== select;
    if (written?.select === select && select.hasAttribute(STATE)) {
      if (!sameItems(chosen, written.chosen)) this.chosen = chosen;
      if (!sameItems(defaults, written.defaults)) this.defaults = defaults;
    } else {
      const isUnchosen = hasPlaceholder && !select.querySelector('[selected]') && sameItems(chosen, defaults);
      [this.chosen = isUnchosen ? [] : chosen, this.defaults = isUnchosen ? [] : defaults] = stateOf(select);
      this.#given = isCopy ? given : undefined;
      this.#byParent.clear();
    }
    if (given === undefined || given === this.#given) return;
    this.#given = given;
    const items = (select.multiple ? words(given) : [given])
      .filter(Boolean)
      .map((value) => ({ value, display: value }));
    if (sameItems(this.chosen, this.defaults)) this.chosen = items;
    this.defaults = items;
  }

  /** Records the select's state after it has been written. */
  settle(select: HTMLSelectElement): void {
    this.#written = { select, chosen: chosenIn(select), defaults: defaultsIn(select) };
    const pairs = [this.chosen, this.defaults].map((items) =>
      items.map(({ value, display }) => [value, display]),
    );
    const isPlain = sameItems(this.chosen, this.defaults) && sameItems(this.defaults, this.#written.defaults);
    setAttribute(select, STATE, isPlain ? '' : JSON.stringify(pairs));
  }

  /** Switches to the selection for the parent field's new value. Returns true if the selection changed. */
  moveTo(parent: string | undefined): boolean {
    const { chosen, parent: before } = this;
    if (parent === undefined || before === undefined || parent === before) return false;
    this.#byParent.set(before, chosen);
    this.parent = parent;
    this.chosen = this.#byParent.get(parent) ?? [];
    return !sameItems(chosen, this.chosen);
  }
}

function stateOf(select: HTMLSelectElement): Item[][] {
  const pairs = JSON.parse(select.getAttribute(STATE) || '[]') as [string, string][][];
  return pairs.map((items) => items.map(([value, display]) => ({ value, display })));
}
