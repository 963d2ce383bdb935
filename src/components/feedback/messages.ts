/** Translation. The English messages come in parts, so that an element ships only its own. */

import { memo } from '../../values/memo.ts';
import { fillMessage, type Message, type Placeholders } from '../../values/message.ts';
import { parentOf } from '../collection/lookup.ts';
import type { collectionMessages } from './collection-messages.ts';
import type { formMessages } from './form-messages.ts';
import type { gridMessages } from './grid-messages.ts';
import type { inputMessages } from './input-messages.ts';
import type { sheetMessages } from './sheet-messages.ts';

export type { Message, Placeholders };

type MessageKey =
  | keyof typeof collectionMessages
  | keyof typeof formMessages
  | keyof typeof gridMessages
  | keyof typeof inputMessages
  | keyof typeof sheetMessages;
/** The library's messages, and any that your own value types and rules name. */
export type Messages = Partial<Record<MessageKey | (string & {}), Message>>;

const catalogues = new Map<string, Messages>();

export const messageListeners = new Set<() => void>();

/** Adds or overrides messages for the elements whose nearest `lang` is `lang` or one of its regional forms. */
export function registerMessages(lang: string, messages: Messages): void {
  const key = lang.toLowerCase();
  catalogues.set(key, { ...catalogues.get(key), ...messages });
  for (const listener of messageListeners) listener();
}

/** A key that no catalogue has is taken for the message itself. */
export function translate(
  element: Element,
  english: Messages,
  key: string,
  values: Placeholders = {},
): string {
  const lang = langOf(element);
  const subtags = lang.toLowerCase().split('-');
  const registered = subtags.map((_, end) => catalogues.get(subtags.slice(0, end + 1).join('-'))?.[key]);
  const translated = overridden(element, key) ?? registered.findLast((message) => message !== undefined);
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
export const localeOf = memo((lang: string): string | undefined => {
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
