/** The entry of `dist/mv-controls-loader.js`, which loads only the tags that a page has or gains. */

import { pageFeatures } from '../components/rows/page-features.ts';
import { define } from '../dom/define.ts';
import { retryAlert } from '../dom/lazy/load-alert.ts';
import { load } from '../dom/lazy/load.ts';
import type { mvcct } from '../client-api/index.ts';
import type { JQueryWithValidation } from '../client-api/jquery-validation.ts';
import { languageOf, loaders } from '../dom/messages/locales/load.ts';
import { loadMessages } from '../dom/messages/load-messages.ts';

/** The build sets these: the start of each file's name, and for each tag the numbers of the files that it imports. */
declare const FILE_PREFIX: string;
declare const SHARED_FILES: number[][];

/** Lists come first, so that they can tell the inputs in their far rows to wait. */
const classes: Record<string, () => Promise<CustomElementConstructor>> = {
  'mv-grid': () => load(() => import('../components/grid/grid.ts'), 'MvGrid'),
  'mv-sortable-list': () =>
    load(() => import('../components/sortable-list/sortable-list.ts'), 'MvSortableList'),
  'mv-text-box': () => load(() => import('../components/text-box/text-box.ts'), 'MvTextBox'),
  'mv-date-input': () => load(() => import('../components/date-input/date-input.ts'), 'MvDateInput'),
  'mv-edit-display': () => load(() => import('../components/edit-display/edit-display.ts'), 'MvEditDisplay'),
  'mv-select': () => load(() => import('../components/select/select.ts'), 'MvSelect'),
  'mv-autocomplete': () => load(() => import('./autocomplete-with-extras.ts'), 'MvAutocomplete'),
  'mv-file-input': () => load(() => import('../components/file-input/file-input.ts'), 'MvFileInput'),
  'mv-view-list': () => load(() => import('../components/view-list/view-list.ts'), 'MvViewList'),
  'mv-form': () => load(() => import('./form-with-grid.ts'), 'MvForm'),
  'mv-dialog': () => load(() => import('../components/dialog/dialog.ts'), 'MvDialog'),
};

/** The tags and the selectors of page features that have been seen, whether or not they have loaded. */
const wanted = new Set<string>();
const preloaded = new Set<number>();

let alert: HTMLElement | undefined;

const observer = new MutationObserver((records) => {
  for (const { addedNodes } of records) {
    for (const node of addedNodes) if (node instanceof Element) find(node);
  }
});

/** Loads the tags in `root`, now and later. The document is watched from the start, but no shadow root is. */
export function loadTagsIn(root: Document | ShadowRoot): void {
  observer.observe(root, { subtree: true, childList: true });
  find(root);
}

/** Loads the client API, and makes `mvcct` global. */
export async function loadClientApi(): Promise<typeof mvcct> {
  return (await load(() => import('./globals.ts'), 'startGlobals'))();
}

function find(root: ParentNode): void {
  const { size } = wanted;
  collect(root);
  if (wanted.size > size) void loadWanted();
}

/** A template's tags count too, so that a new row works at once. */
function collect(root: ParentNode): void {
  const unseen = Object.keys({ ...classes, ...pageFeatures }).filter((selector) => !wanted.has(selector));
  for (const element of [root, ...root.querySelectorAll(['template', ...unseen].join())]) {
    if (element instanceof HTMLTemplateElement) collect(element.content);
    else if (element instanceof Element) {
      for (const selector of unseen) if (element.matches(selector)) wanted.add(selector);
    }
  }
}

async function loadWanted(): Promise<void> {
  const loading = Object.entries(classes).map(async ([tag, loadClass], index) => {
    if (!wanted.has(tag) || customElements.get(tag)) return undefined;
    SHARED_FILES[index]?.forEach(preload);
    return [tag, await loadClass()] as const;
  });
  // A page's first number format is slow to make, and the time is better spent while the files are on their way.
  if (preloaded.size > 0) setTimeout(() => new Intl.NumberFormat().format(0));
  const starting = Object.entries(pageFeatures).map(async ([selector, loadStart]) => {
    if (wanted.has(selector)) (await loadStart())(document);
    return undefined;
  });
  const results = await Promise.allSettled([...loading, ...starting, meetJquery()]);
  // The tags are defined together, so that each is ready for those around it.
  for (const result of results) if (result.status === 'fulfilled' && result.value) define(...result.value);
  if (results.some(({ status }) => status === 'rejected')) await showFailure();
  else alert?.remove();
}

/** A tag's file would ask for these only once it has arrived. */
function preload(file: number): void {
  if (preloaded.has(file)) return;
  preloaded.add(file);
  const href = new URL(`${FILE_PREFIX}${file}.js`, import.meta.url).href;
  document.head.append(Object.assign(document.createElement('link'), { rel: 'modulepreload', href }));
}

async function meetJquery(): Promise<undefined> {
  const { jQuery } = globalThis as { jQuery?: JQueryWithValidation };
  if (wanted.size === 0 || !(jQuery && 'validator' in jQuery && 'unobtrusive' in jQuery.validator)) return;
  (await load(() => import('../client-api/jquery-validation.ts'), 'followJqueryValidation'))(jQuery);
}

/** This does without `translate`, which would be a quarter of the file. */
async function showFailure(): Promise<void> {
  const translation = await loaders[languageOf(document.documentElement.lang)]?.().catch(() => undefined);
  const { codeFailed, retry } = (translation?.default ?? loadMessages) as Record<
    keyof typeof loadMessages,
    string
  >;
  alert?.remove();
  document.body.prepend((alert = retryAlert(codeFailed, retry, loadWanted)));
}

loadTagsIn(document);
// jQuery's scripts may be deferred, and come after this one.
addEventListener('DOMContentLoaded', () => void loadWanted());
