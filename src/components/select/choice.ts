import { setAttribute, words } from '../../dom/attributes.ts';
import type { Item } from '../../dom/lookups/items.ts';
import { chosenIn, defaultsIn, sameItems } from './options.ts';

/** A copy of a select forgets what was chosen, and the default's option may be gone. */
const STATE = 'data-mv-choice';

/** What is chosen in a select, kept apart from its options, which come and go. */
export class Choice {
  chosen: readonly Item[] = [];
  defaults: readonly Item[] = [];
  /** The value of the field that the select depends on, when this choice was made. */
  parent: string | undefined;

  /** So that going back to a country brings back its province. */
  readonly #byParent = new Map<string, readonly Item[]>();
  #given: string | undefined;
  /** What the select showed when it was last written. Any difference is someone else's doing. */
  #written: { select: HTMLSelectElement; chosen: Item[]; defaults: Item[] } | undefined;

  /**
   * Notes what others have done to the select. With a placeholder, the first option is no choice just for being first.
   * `given` is the tag's `value` attribute, where that is the default.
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

  /** Notes what the select shows, now that it has been written. */
  settle(select: HTMLSelectElement): void {
    this.#written = { select, chosen: chosenIn(select), defaults: defaultsIn(select) };
    const pairs = [this.chosen, this.defaults].map((items) =>
      items.map(({ value, display }) => [value, display]),
    );
    const isPlain = sameItems(this.chosen, this.defaults) && sameItems(this.defaults, this.#written.defaults);
    setAttribute(select, STATE, isPlain ? '' : JSON.stringify(pairs));
  }

  /** The user has changed the field that this one depends on. Returns whether the choice has changed with it. */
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
