/**
 * Remembers, for this browser tab, which row each value was in when a page was left. It stores only hashes: the values
 * themselves are up to the browser.
 */

const STORAGE_KEY = 'mv-controls-rows';
const MAX_ENTRIES = 20_000;

/** Maps the hash of a control's place and value to the hash of its row, or to `NO_ROW`. The newest entry is last. */
export type LeftValues = Map<number, number>;

/** The value was not an edit, so it must not come back in any row. */
export const NO_ROW = 0;

/** FNV-1a, which never gives `NO_ROW` here. */
export function hashOf(...parts: unknown[]): number {
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify(parts)) {
    hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x1000193);
  }
  return hash || 1;
}

/** Returns undefined if the browser blocks storage. */
export function loadLeftValues(): LeftValues | undefined {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]') as [number, number][]);
  } catch {
    return undefined;
  }
}

/** Earlier entries stay, because Back may lead to an earlier visit of the same page. */
export function saveLeftValues(added: LeftValues): void {
  const earlier = [...(loadLeftValues() ?? [])].filter(([value]) => !added.has(value));
  try {
    sessionStorage.setItem(
      STORAGE_KEY,
      JSON.stringify([...earlier, ...added].slice(-Math.max(MAX_ENTRIES, added.size))),
    );
  } catch {
    // Storage is blocked or full, and the page is being left, so nobody can be told.
  }
}
