/** Drafts: a form's unsaved changes are kept in the browser, and merged onto the record as the server renders it next. */

import { consume } from '../../../dom/user-events.ts';
import { arrive, inspectReply } from './landing.ts';
import { ACTIONS, formOfButton } from './notice.ts';
import { DRAFT } from './page-form.ts';
import { DraftSession } from './session.ts';
import { CONFLICT, draftName } from './settings.ts';
import { isKeyOf, removeExpired } from './storage.ts';

const FORMS = `[${DRAFT}], [${CONFLICT}]`;

const roots = new WeakSet<Node>();
const sessions = new Map<Element, DraftSession>();
/** Whether the page may come from a cache, and so show a record as it was before a save. */
let mayBeStale = false;
let isStarted = false;

/** Follows the forms in `root` that keep a draft, now and later. */
export function startDrafts(root: Node): void {
  if (document.readyState === 'loading') {
    document.addEventListener('readystatechange', () => startDrafts(root), { once: true });
    return;
  }
  if (!isStarted) startPage();
  if (!roots.has(root)) {
    roots.add(root);
    const watched = { subtree: true, childList: true, attributeFilter: [DRAFT, CONFLICT] };
    new MutationObserver(onMutations).observe(root, watched);
    // Capturing runs ahead of the lists, which do not know these actions.
    root.addEventListener('click', onClick, { capture: true });
    update(formsIn(root));
    inspect();
  }
  for (const session of sessions.values()) session.follow();
}

function startPage(): void {
  isStarted = true;
  removeExpired();
  arrive(false);
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  mayBeStale = visit?.type === 'back_forward';
  addEventListener('pageshow', ({ persisted }) => persisted && arrive(true), { capture: true });
  // Turbo and htmx show a copy of the page after Back.
  addEventListener('popstate', () => (mayBeStale = true));
  for (const type of ['submit', 'click']) {
    addEventListener(type, () => (mayBeStale = false), { capture: true });
  }
  for (const type of ['turbo:render', 'turbo:frame-load', 'htmx:afterSettle']) {
    addEventListener(type, () => {
      update(formsIn(document));
      inspect();
    });
  }
}

function inspect(): void {
  inspectReply((key) => [...sessions.values()].some(({ name }) => isKeyOf(name, key)));
}

function formsIn(node: Node): HTMLElement[] {
  const inner = 'querySelectorAll' in node ? [...(node as Element).querySelectorAll<HTMLElement>(FORMS)] : [];
  return node instanceof HTMLElement && node.matches(FORMS) ? [node, ...inner] : inner;
}

function onMutations(records: MutationRecord[]): void {
  const nodes = records.flatMap(({ addedNodes, target, type }) =>
    type === 'attributes' ? target : [...addedNodes],
  );
  update(nodes.flatMap(formsIn));
}

/** Ends the sessions of forms that are gone or rendered anew, and starts one for each form that has none. */
function update(found: readonly HTMLElement[]): void {
  const forms = new Set([...sessions.keys(), ...found] as HTMLElement[]);
  // Turbo shows a cached copy until the server's page has arrived.
  const isPreview = document.documentElement.hasAttribute('data-turbo-preview');
  const names = new Map(
    Array.from(forms, (form) => [form, form.isConnected && !isPreview ? draftName(form) : undefined]),
  );
  for (const [form, session] of sessions) {
    // A name that comes from the address stays, though a filter changes that.
    const name = names.get(form as HTMLElement);
    if (name !== undefined && (name === session.name || !form.getAttribute(DRAFT)) && !session.isOutdated) {
      continue;
    }
    session.stop();
    sessions.delete(form);
  }
  for (const [form, name] of names) {
    if (name !== undefined && !sessions.has(form)) {
      sessions.set(form, new DraftSession(form, name, mayBeStale));
    }
  }
}

function onClick(event: Event): void {
  const button = (event.target as Element).closest<HTMLElement>(ACTIONS);
  if (!button) return;
  consume(event);
  const session = sessions.get(formOfButton(button) ?? button);
  // The second click of a double click would answer the next draft's offer.
  if ((event as MouseEvent).detail > 1) return;
  if (button.dataset.mvAction === 'restore-draft') void session?.restore();
  else session?.discard();
}
