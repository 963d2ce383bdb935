/** After a reload or Back, a browser puts the earlier values into the controls that have the same name or position. */

import { GENERATED } from './hidden-fields.ts';

const isFirefox = 'mozInnerScreenX' in globalThis;
const untracked = new WeakSet<Element>();

/** Returns true if this page was loaded by a reload, Back or Forward. */
export function isRevisit(): boolean {
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return visit?.type !== 'navigate';
}

/** Returns true if the user has changed `control` on this visit. A value that the browser has restored does not count. */
export function isUserEdited(control: Element): boolean {
  return control.matches(':user-valid, :user-invalid');
}

/**
 * Keeps the browser from restoring an input whose text is written by script. Call it before the first write.
 *
 * Firefox reads `autocomplete` only while it parses the page, and saves a script's text like the user's. It stops
 * tracking an input that has been in another document.
 */
export function preventRestore(input: HTMLInputElement): void {
  if (!input.hasAttribute('autocomplete')) input.autocomplete = 'off';
  if (!isFirefox || untracked.has(input)) return;
  untracked.add(input);
  if (!input.isConnected || input.hasAttribute(GENERATED)) return;
  const { parentNode, nextSibling } = input;
  const hadFocus = input.matches(':focus');
  new Document().adoptNode(input);
  parentNode?.insertBefore(input, nextSibling);
  if (hadFocus) input.focus();
}
