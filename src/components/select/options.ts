/** Reads and writes the options of a select. */

import type { Item } from '../../dom/lookups/items.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';

function itemOf({ value, label }: HTMLOptionElement): Item {
  return { value, display: label };
}

export function chosenIn(select: HTMLSelectElement): Item[] {
  return Array.from(select.selectedOptions, itemOf).filter(({ value }) => value !== '');
}

/** Returns the items that a reset would select. */
export function defaultsIn({ options, multiple }: HTMLSelectElement): Item[] {
  const all = [...options];
  const marked = all.filter(({ defaultSelected }) => defaultSelected);
  const chosen = multiple ? marked : [marked.at(-1) ?? all.find(({ disabled }) => !disabled) ?? []].flat();
  return chosen.map(itemOf).filter(({ value }) => value !== '');
}

export function sameItems(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every(({ value }, index) => value === b[index]?.value);
}

export interface Offer {
  /** The text of the blank option, if there is one. */
  blank: string | undefined;
  items: readonly Item[];
  /** The text of a last option that cannot be chosen, such as "Loading…". */
  note: string | undefined;
}

/** Reuses the existing options, because replacing them would close the browser's open list. */
export function offer(
  select: HTMLSelectElement,
  { blank, items, note }: Offer,
  defaults: readonly Item[],
): void {
  const line = (display: string | undefined) => (display === undefined ? [] : [{ value: '', display }]);
  const wanted = [...line(blank), ...items, ...line(note)];
  const options = [...select.options];
  for (const [index, { value, display }] of wanted.entries()) {
    const option = options[index] ?? select.appendChild(new Option());
    if (option.getAttribute('value') !== value) option.value = value;
    if (option.textContent !== display) option.textContent = display;
    option.toggleAttribute('disabled', note !== undefined && index === wanted.length - 1);
    option.toggleAttribute(
      'selected',
      defaults.some((item) => item.value === value),
    );
  }
  for (const surplus of options.slice(wanted.length)) surplus.remove();
}

/** Adds the blank and the chosen options where the author's own options lack them. */
export function complete(
  select: HTMLSelectElement,
  blank: string | undefined,
  chosen: readonly Item[],
): void {
  const options = [...select.options];
  const added = options.find((option) => option.hasAttribute(GENERATED));
  if (added && blank !== undefined && added.text !== blank) added.text = blank;
  for (const { value, display } of [
    ...chosen,
    ...(blank === undefined ? [] : [{ value: '', display: blank }]),
  ]) {
    if (options.some((option) => option.value === value)) continue;
    const option = new Option(display, value);
    option.toggleAttribute(GENERATED, value === '');
    select.prepend(option);
  }
}

export function choose(select: HTMLSelectElement, chosen: readonly Item[]): void {
  const values = new Set(chosen.map(({ value }) => value));
  const options = [...select.options];
  if (select.multiple) for (const option of options) option.selected = values.has(option.value);
  else {
    const index = options.findIndex(({ value }) => value === (chosen[0]?.value ?? ''));
    if (select.selectedIndex !== index) select.selectedIndex = index;
  }
}
