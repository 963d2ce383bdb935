/** Page-level events for the input tags. They share one set of listeners, which retains no disconnected tag. */

import { languageListeners, watchLanguage } from '../../dom/messages/messages.ts';
import { define } from '../../dom/define.ts';
import type { TagElement } from './tag-element.ts';

const SENTINEL = 'mv-reset';

const tags = new Set<TagElement>();
const roots = new WeakSet<Node>();
let isPressed = false;

export function refreshTags(): void {
  for (const tag of tags) tag.requestUpdate();
}

export function joinPage(tag: TagElement): void {
  tags.add(tag);
  for (const root of [document, tag.getRootNode()]) {
    if (roots.has(root)) continue;
    roots.add(root);
    root.addEventListener('reset', onReset, { capture: true });
    for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
      root.addEventListener(type, () => (isPressed = type === 'pointerdown'), { capture: true });
    }
    watchLanguage(tag);
    languageListeners.add(refreshTags);
    addEventListener('pageshow', onPageShow);
  }
}

export function leavePage(tag: TagElement): void {
  tags.delete(tag);
}

/** Waits until a click in progress ends. An earlier layout change would move its target from under the pointer. */
export function afterClick(callback: () => void): void {
  if (isPressed) setTimeout(afterClick, 30, callback);
  else callback();
}

/** After Back, Chromium has just put the user's earlier entries into the controls, and fired no event for them. */
function onPageShow({ persisted }: PageTransitionEvent): void {
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (!persisted && visit?.type !== 'navigate') for (const tag of tags) if (tag.hasUpdated) tag.restore();
}

/**
 * The `reset` event fires before the reset and may be cancelled. Only a form-associated element is notified right after
 * it, but such a tag would take its input's label. So a temporary element joins the form for that moment.
 */
function onReset({ target: form }: Event): void {
  if (!(form instanceof HTMLFormElement)) return;
  define(
    SENTINEL,
    class extends HTMLElement {
      static readonly formAssociated = true;
      formResetCallback() {
        this.dispatchEvent(new Event(SENTINEL));
      }
    },
  );
  const sentinel = document.createElement(SENTINEL);
  // It goes first, so that a collection resets the fields in its rows afterwards.
  form.prepend(sentinel);
  sentinel.addEventListener(SENTINEL, () => {
    sentinel.remove();
    const isInForm = (tag: Element) =>
      (tag.querySelector<HTMLInputElement>('input, select')?.form ?? tag.closest('form')) === form;
    for (const tag of [...tags].filter(isInForm)) tag.afterReset();
  });
  setTimeout(() => sentinel.remove());
}
