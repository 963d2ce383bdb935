/** Decides when formulas are computed: once for each change, before the page hears of it. */

import { afterOwnWrites, isWriting, ownWrites } from '../../../dom/own-writes.ts';
import type { Scope } from '../../../formula/scope.ts';

/** A result can switch a field on, which changes another result. This limits such a chain. */
const MAX_PASSES = 50;

/** A list's or a page's formulas. */
export interface Sheet {
  /** The number of lists around it. A page has -1. */
  readonly depth: number;
  /** Shows and stores the results that may have changed. */
  refresh(): void;
}

const stale = new Set<Sheet>();
let scopes: WeakMap<object, Scope> | undefined;
let isRunning = false;
let isAwaitingWrites = false;

/** A scope remembers its results, so it is kept only until the next change. */
export function scopeFor(owner: object, make: () => Scope): Scope {
  const scope = scopes?.get(owner) ?? make();
  (scopes ??= new WeakMap()).set(owner, scope);
  return scope;
}

export function schedule(sheet: Sheet): void {
  scopes = undefined;
  if (stale.size === 0) queueMicrotask(flush);
  stale.add(sheet);
  if (isRunning || isAwaitingWrites || !isWriting()) return;
  isAwaitingWrites = true;
  afterOwnWrites(() => {
    isAwaitingWrites = false;
    flush();
  });
}

export function flush(): void {
  if (isRunning || stale.size === 0) return;
  isRunning = true;
  try {
    ownWrites(() => {
      for (let pass = 0; pass < MAX_PASSES && stale.size > 0; pass++) {
        for (const sheet of [...stale].sort((a, b) => b.depth - a.depth)) {
          stale.delete(sheet);
          sheet.refresh();
        }
      }
    });
  } catch (error) {
    // The change that has caused it must still complete.
    reportError(error);
  } finally {
    stale.clear();
    isRunning = false;
  }
}
