import { define } from '../define.ts';

const TAGS: Record<string, () => Promise<CustomElementConstructor>> = {
  'mv-text-box': async () => (await import('../text-box/text-box.ts')).MvTextBox,
  'mv-date-input': async () => (await import('../date-input/date-input.ts')).MvDateInput,
  'mv-select': async () => (await import('../select/select.ts')).MvSelect,
  'mv-autocomplete': async () => (await import('../autocomplete/autocomplete.ts')).MvAutocomplete,
};

const asked = new Set<string>();

/** Loads the input tags that a grid has drawn in `cells`. Until they arrive, the plain controls inside them post. */
export function loadTags(cells: Element): void {
  for (const [tag, load] of Object.entries(TAGS)) {
    if (asked.has(tag) || customElements.get(tag) || !cells.querySelector(tag)) continue;
    asked.add(tag);
    load().then(
      (element) => define(tag, element),
      (error: unknown) => {
        asked.delete(tag);
        console.error(error);
      },
    );
  }
}
