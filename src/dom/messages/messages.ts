/** Translation, into the nearest `lang`. */

import { memo } from '../../values/memo.ts';
import { fillMessage, type Message, type Placeholders } from '../../values/message.ts';
import { parentOf } from '../tree.ts';
import type { Catalogue } from './locales/en.ts';
import { loaders, languageOf } from './locales/load.ts';

export type { Placeholders };

/** The library's messages, and any that your own value types and rules name. */
export type Messages = Partial<Record<keyof Catalogue | (string & {}), Message>>;

const catalogues = new Map<string, Messages>();

/** The library's own translations, once they are asked for. */
const shipped = new Map<string, Messages>();
const watched = new WeakSet<Node>();

/** Called with an element whose `lang` has changed, or without one when there are new messages. */
export const languageListeners = new Set<(cause?: Node) => void>();

function notify(cause?: Node): void {
  for (const listener of languageListeners) listener(cause);
}

export function watchLanguage(element: Element): void {
  for (const root of [document, element.getRootNode()]) {
    if (watched.has(root)) continue;
    watched.add(root);
    const observer = new MutationObserver((records) => records.forEach(({ target }) => notify(target)));
    observer.observe(root, { subtree: true, attributeFilter: ['lang'] });
    shippedIn(langOf(element));
  }
}

/** Until it has loaded, or if it cannot, the messages are English. */
function shippedIn(lang: string): Messages | undefined {
  const language = languageOf(lang);
  if (shipped.has(language)) return shipped.get(language);
  shipped.set(language, {});
  loaders[language]?.().then((module) => {
    shipped.set(language, module.default);
    notify();
  }, console.error);
  return undefined;
}

/** Adds or overrides messages for the elements whose nearest `lang` is `lang` or one of its regional forms. */
export function registerMessages(lang: string, messages: Messages): void {
  const key = lang.toLowerCase();
  catalogues.set(key, { ...catalogues.get(key), ...messages });
  notify();
}

/** A key that is in no catalogue is used as the message itself. */
export function translate(
  element: Element,
  english: Messages,
  key: string,
  values: Placeholders = {},
): string {
  const lang = langOf(element);
  const subtags = lang.toLowerCase().split('-');
  const registered = subtags.map((_, end) => catalogues.get(subtags.slice(0, end + 1).join('-'))?.[key]);
  const translated =
    overridden(element, key) ??
    registered.findLast((message) => message !== undefined) ??
    shippedIn(lang)?.[key];
  return fillMessage(translated ?? english[key] ?? key, values, lang, translated ? lang : 'en');
}

/** The `messages` of one of the library's elements hold for all that it contains. */
function overridden(element: (Element & { messages?: Messages }) | null, key: string): Message | undefined {
  if (!element) return undefined;
  // For the reason that `parentOf` gives.
  const own = element instanceof HTMLFormElement ? undefined : element.messages?.[key];
  return own ?? overridden(parentOf(element), key);
}

/** Servers often write `pt_BR`, which Intl rejects. */
export const localeOf = /* @__PURE__ */ memo((lang: string): string | undefined => {
  try {
    return Intl.getCanonicalLocales(lang.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
});

export function langOf(element: Element): string {
  const lang = element.closest('[lang]')?.getAttribute('lang');
  if (lang) return localeOf(lang) ?? 'en';
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? langOf(root.host) : 'en';
}
