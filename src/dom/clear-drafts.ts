/** What a page needs of drafts before their code has loaded. */

/** Begins the key of each draft in `localStorage`. In `sessionStorage` it is the key of the tab's last submit. */
export const DRAFTS = 'mv-draft:';

/**
 * Deletes the drafts that this browser keeps for the site, or those whose `data-mv-draft` begins with `prefix`. Call it
 * when the user signs out.
 */
export function clearDrafts(prefix = ''): void {
  try {
    for (const key of Object.keys(localStorage)) {
      if (!key.startsWith(DRAFTS + prefix)) continue;
      // Emptying it first tells a tab that shows this draft not to put it back.
      localStorage[key] = '';
      localStorage.removeItem(key);
    }
    sessionStorage.removeItem(DRAFTS);
  } catch {
    // Storage is blocked, so it holds none.
  }
  dispatchEvent(new Event(DRAFTS));
}

export function hasSubmittedDraft(): boolean {
  try {
    return DRAFTS in sessionStorage;
  } catch {
    return false;
  }
}
