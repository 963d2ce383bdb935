/** Notes what a list's rows read from outside it, so that they are computed again only when that changes. */

import { sameData } from '../../../values/path.ts';
import type { ListQuery, Result, Scope } from '../../../formula/scope.ts';
import type { Term } from '../../../formula/tally.ts';

interface Watcher<Reader> {
  readonly read: (scope: Scope) => unknown;
  /** Undefined if reading has failed. */
  last: unknown;
  readonly readers: Set<Reader>;
}

/** The values of one object that others have read. */
export class Watchers<Reader> {
  readonly #watchers = new Map<string, Watcher<Reader>>();

  /** Wraps the object's scope for one reader. */
  scopeFor(reader: Reader, scope: Scope, outer: Scope | undefined): Scope {
    const watch = <Value>(key: string, read: (own: Scope) => Value): Value => {
      const known = this.#watchers.get(key);
      const watcher = known ?? { read, last: undefined, readers: new Set() };
      this.#watchers.set(key, watcher);
      watcher.readers.add(reader);
      const value = read(scope);
      // The earlier readers still have the earlier value.
      if (!known) watcher.last = value;
      return value;
    };
    return {
      outer,
      has: (path) => scope.has(path),
      hasList: (path) => scope.hasList(path),
      value: (path): Result => watch(path, (own) => own.value(path)),
      total: (list, query: ListQuery): Term =>
        watch(`\0${list} ${query.key}`, (own) => own.total(list, query)),
    };
  }

  /** Returns the readers of the values that have changed. They are forgotten until they read again. */
  takeStale(scope: Scope): Set<Reader> {
    const stale = new Set<Reader>();
    for (const [key, { read, last, readers }] of this.#watchers) {
      if (sameData(last, readOrNothing(read, scope))) continue;
      this.#watchers.delete(key);
      for (const reader of readers) stale.add(reader);
    }
    return stale;
  }
}

function readOrNothing(read: (scope: Scope) => unknown, scope: Scope): unknown {
  try {
    return read(scope);
  } catch {
    // The formula that reads it reports the error.
    return undefined;
  }
}
