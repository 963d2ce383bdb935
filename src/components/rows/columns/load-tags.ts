import { define } from '../../../dom/define.ts';

export type Loaders = Record<string, () => Promise<CustomElementConstructor>>;

/** The input tags that load on demand. An entry point adds the grid, because that is in a higher layer. */
export const lazyTags: Loaders = {
  'mv-text-box': async () => (await import('../../text-box/text-box.ts')).MvTextBox,
  'mv-date-input': async () => (await import('../../date-input/date-input.ts')).MvDateInput,
  'mv-select': async () => (await import('../../select/select.ts')).MvSelect,
  'mv-autocomplete': async () => (await import('../../autocomplete/autocomplete.ts')).MvAutocomplete,
};

const asked = new Map<string, Promise<void>>();

/** Loads the input tags that occur in `cells`. Until they are defined, the plain controls inside them are posted. */
export function loadTags(cells: ParentNode, others?: Loaders): Promise<unknown> | undefined {
  const missing = Object.entries({ ...lazyTags, ...others }).filter(
    ([tag]) => !customElements.get(tag) && cells.querySelector(tag),
  );
  for (const [tag, load] of missing) {
    if (asked.has(tag)) continue;
    const forget = (error: unknown) => {
      asked.delete(tag);
      console.error(error);
    };
    asked.set(
      tag,
      load().then((element) => define(tag, element), forget),
    );
  }
  return missing.length > 0 ? Promise.all(missing.flatMap(([tag]) => asked.get(tag) ?? [])) : undefined;
}
