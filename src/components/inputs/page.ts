/** Page-level events for the input tags. They share one set of listeners, which retains no disconnected tag. */

import { languageListeners, watchLanguage } from '../../dom/messages/messages.ts';
import { isRevisit } from '../../dom/controls/revisit.ts';
import { define } from '../../dom/define.ts';
import { ignoreRepeatedClicks } from '../../dom/double-click.ts';
import type { TagElement } from './tag-element.ts';
import { watchPresses } from './after-click.ts';

const SENTINEL = 'mv-reset';

const tags = new Set<TagElement>();
const roots = new WeakSet<Node>();

export function refreshTags(): void {
  for (const tag of tags) tag.requestUpdate();
}

export function joinPage(tag: TagElement): void {
  tags.add(tag);
  for (const root of [document, tag.getRootNode()]) {
    if (roots.has(root)) continue;
    roots.add(root);
    root.addEventListener('reset', onReset, { capture: true });
    root.addEventListener('submit', ({ target }) => tagsIn(target).length > 0 && ignoreRepeatedClicks(), {
      capture: true,
    });
    watchPresses(root);
    watchLanguage(tag);
    languageListeners.add(refreshTags);
    addEventListener('pageshow', onPageShow);
  }
}

export function leavePage(tag: TagElement): void {
  tags.delete(tag);
}

function tagsIn(form: EventTarget | null): TagElement[] {
  return [...tags].filter(
    (tag) => (tag.querySelector<HTMLInputElement>('input, select')?.form ?? tag.closest('form')) === form,
  );
}

/** After Back, Chromium has just put the user's earlier entries into the controls, and fired no event for them. */
function onPageShow({ persisted }: PageTransitionEvent): void {
  if (!persisted && isRevisit()) for (const tag of tags) if (tag.hasUpdated) tag.restore();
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
    for (const tag of tagsIn(form)) tag.afterReset();
  });
  setTimeout(() => sentinel.remove());
}
