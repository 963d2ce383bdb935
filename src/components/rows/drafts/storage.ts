/** Keeps drafts in `localStorage`. Each page has an entry of its own, so no tab overwrites another's. */

import { DRAFTS } from '../../../dom/clear-drafts.ts';
import { randomId } from '../../../store/drafts/form-reader.ts';
import { DRAFT_VERSION, type Draft } from '../../../store/drafts/format.ts';

const startOf = (name: string) => `${DRAFTS}${name}\n`;

export function newKey(name: string): string {
  return startOf(name) + randomId();
}

export function isKeyOf(name: string, key: string | null | undefined): boolean {
  return !!key?.startsWith(startOf(name));
}

/** Storage throws where it is blocked, even on being named. */
export function tryStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function parse(key: string): Partial<Omit<Draft, 'version'> & { version: number }> | undefined {
  return tryStorage(() => (JSON.parse(localStorage.getItem(key) ?? '') as Draft | null) ?? undefined);
}

function allKeys(): string[] {
  return tryStorage(() => Object.keys(localStorage).filter((key) => key.startsWith(DRAFTS))) ?? [];
}

/** A draft of another version is left for the release that wrote it. */
export function readDraft(key: string): Draft | undefined {
  const draft = parse(key);
  return draft?.version === DRAFT_VERSION && (draft.expires ?? 0) > Date.now() ? (draft as Draft) : undefined;
}

/** The drafts of one form, newest first. */
export function draftsNamed(name: string): [key: string, draft: Draft][] {
  return allKeys()
    .flatMap((key): [string, Draft][] => {
      const draft = isKeyOf(name, key) && readDraft(key);
      return draft ? [[key, draft]] : [];
    })
    .sort(([, a], [, b]) => b.time - a.time);
}

/** Returns whether it is kept. If not, the earlier version is gone too, since it would not learn of a save. */
export function writeDraft(key: string, draft: Draft): boolean {
  const isKept = tryStorage(() => (localStorage.setItem(key, JSON.stringify(draft)), true)) ?? false;
  if (!isKept) removeDraft(key);
  return isKept;
}

export function removeDraft(key: string): void {
  tryStorage(() => localStorage.removeItem(key));
}

export function removeExpired(): void {
  for (const key of allKeys()) if (!((parse(key)?.expires ?? 0) > Date.now())) removeDraft(key);
}

/** A page that is not served securely has no locks. */
const locks = () => (navigator as Partial<Navigator>).locks;

/** Tells other tabs that the draft is in use, until `signal` is aborted or the page is gone. */
export function holdDraft(key: string, signal: AbortSignal): void {
  const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
  locks()
    ?.request(key, { signal }, () => aborted)
    .catch(Boolean);
}

/** Calls `onFree` once no page has the draft in use. */
export function whenFree(key: string, signal: AbortSignal, onFree: () => void): void {
  const granted = locks()?.request(key, { mode: 'shared', signal }, Boolean) ?? Promise.resolve();
  void granted.catch(Boolean).then(() => signal.aborted || onFree());
}
