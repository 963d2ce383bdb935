/**
 * Loads the input tags of cells that are already in the page. Until a tag is defined, the plain input inside it posts
 * its value but cannot be typed into, because nothing would read `1.500` in the user's language.
 */

import { showPart } from '../../../dom/controls/parts.ts';
import { notLoaded } from '../../../dom/lazy/load-alert.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { focusedElement } from '../../../dom/tree.ts';
import type { RowHost } from '../host.ts';
import { missingTags } from './load-tags.ts';

/** The tags that each list has asked for. After a failure, the user's focus or the retry button asks again. */
const wanted = new WeakMap<RowHost, Map<string, () => Promise<boolean>>>();

export function loadInputs(list: RowHost, cells: ParentNode): void {
  for (const [tag, load] of missingTags(cells)) {
    const tags = wanted.get(list) ?? follow(list);
    if (tags.has(tag)) continue;
    const attempt = () => list.outermost.notices.attempt(tag, load);
    tags.set(tag, attempt);
    void attempt();
    lock(list, focusedElement(list.host));
  }
}

function follow(list: RowHost): Map<string, () => Promise<boolean>> {
  const tags = new Map<string, () => Promise<boolean>>();
  wanted.set(list, tags);
  list.host.addEventListener('focusin', ({ target }) => lock(list, target));
  return tags;
}

function lock(list: RowHost, input: unknown): void {
  if (!(input instanceof HTMLInputElement) || input.readOnly || !list.host.contains(input)) return;
  const tag = input.parentElement;
  const attempt = tag && !customElements.get(tag.localName) && wanted.get(list)?.get(tag.localName);
  if (!attempt) return;
  input.readOnly = true;
  const unlocked = new AbortController();
  unlocked.signal.onabort = () => (input.readOnly = false);
  input.addEventListener('blur', () => unlocked.abort(), { once: true });
  const defined = customElements.whenDefined(tag.localName).then(() => unlocked.abort());
  list.announce(say(list.host, 'loading'));
  void attempt().then((isLoaded) => {
    const text = notLoaded(tag);
    const message = !isLoaded && ownWrites(() => showPart(tag, 'message', text));
    // The tag may have taken the element over for a message of its own.
    if (message) void defined.then(() => message.textContent === text && ownWrites(() => message.remove()));
  });
}
