import { hasSubmittedDraft } from '../../dom/clear-drafts.ts';
import { load } from '../../dom/lazy/load.ts';

/** Starts a feature in a document or a shadow root. It is called again and again, as when another list has loaded. */
export type StartPageFeature = (root: Node) => void;

export const FORMULA = '[data-mv-formula]';
export const loadFormulas = () => load(() => import('./formulas/index.ts'), 'startFormulas');

/**
 * The features that an attribute in the page asks for, by their selector. Lists, forms, the script tags and
 * `define/drafts` look for these, in templates too. Once it has started, a feature follows later markup by itself.
 */
export const pageFeatures: Record<string, () => Promise<StartPageFeature>> = {
  // The page that a submit leads to tells whether the draft was saved, though it may have no form.
  [`${hasSubmittedDraft() ? 'body,' : ''}[data-mv-draft],[data-mv-conflict]`]: () =>
    load(() => import('./drafts/index.ts'), 'startDrafts'),
  [FORMULA]: loadFormulas,
};

/** Starts in `root` the features that any of `places` asks for. Rejects with a `LoadError`. */
export function startPageFeatures(root: Node, places: readonly ParentNode[]): Promise<unknown> {
  return Promise.all(
    Object.entries(pageFeatures).map(async ([selector, loadStart]) => {
      if (places.some((place) => place.querySelector(selector))) (await loadStart())(root);
    }),
  );
}
