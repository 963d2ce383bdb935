import { define } from '../../../dom/define.ts';
import { load } from '../../../dom/lazy/load.ts';
import { offerExtras } from '../../autocomplete/offer-extras.ts';

export type Loaders = Record<string, () => Promise<CustomElementConstructor>>;

/** The input tags that load on demand. An entry point adds the grid, because that is in a higher layer. */
export const lazyTags: Loaders = {
  'mv-text-box': () => load(() => import('../../text-box/text-box.ts'), 'MvTextBox'),
  'mv-date-input': () => load(() => import('../../date-input/date-input.ts'), 'MvDateInput'),
  'mv-select': () => load(() => import('../../select/select.ts'), 'MvSelect'),
  'mv-autocomplete': () => load(() => import('../../autocomplete/autocomplete.ts'), 'MvAutocomplete'),
  'mv-file-input': () => load(() => import('../../file-input/file-input.ts'), 'MvFileInput'),
};

// Columns and models use them.
offerExtras();

const asked = new Map<string, Promise<void>>();

/** The tags in `cells` that are not defined yet, each with the function that loads it. */
export function missingTags(cells: ParentNode, others?: Loaders): [tag: string, load: () => Promise<void>][] {
  return Object.entries({ ...lazyTags, ...others })
    .filter(([tag]) => !customElements.get(tag) && cells.querySelector(tag))
    .map(([tag, loader]) => [tag, () => loadOnce(tag, loader)]);
}

/** Loads the tags that occur in `cells`, before these are shown. Returns undefined if none is missing. */
export function loadTags(cells: ParentNode, others?: Loaders): Promise<unknown> | undefined {
  const missing = missingTags(cells, others);
  return missing.length > 0 ? Promise.all(missing.map(([, loadTag]) => loadTag())) : undefined;
}

function loadOnce(tag: string, loader: Loaders[string]): Promise<void> {
  const loading =
    asked.get(tag) ??
    loader()
      .then((element) => define(tag, element))
      .finally(() => asked.delete(tag));
  asked.set(tag, loading);
  return loading;
}
