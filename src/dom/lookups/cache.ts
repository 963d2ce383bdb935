/** Caches replies for all inputs, so that a thousand rows with the same list make one request. */

const MAX_ENTRIES = 200;
const MAX_AGE = 5 * 60_000;
const TIMEOUT = 30_000;

interface Entry {
  reply: Promise<unknown>;
  since: number;
  /** The number of callers that still wait for the reply. */
  waiting: number;
  /** This is undefined once the reply has arrived. */
  controller: AbortController | undefined;
}

/** The least recently used entry comes first. */
const entries = new Map<string, Entry>();

/** Returns the reply for `key` in `dataset`. The request aborts once all callers abort. Failures are not cached. */
export function cached(
  dataset: string,
  key: string,
  request: (signal: AbortSignal) => unknown,
  signal?: AbortSignal,
): Promise<unknown> {
  const name = `${dataset}\0${key}`;
  const known = entries.get(name);
  const entry = known && Date.now() - known.since < MAX_AGE ? known : start(name, request);
  entries.delete(name);
  entries.set(name, entry);
  for (const oldest of entries.keys()) if (entries.size > MAX_ENTRIES) entries.delete(oldest);

  entry.waiting++;
  if (entry.controller) {
    signal?.addEventListener('abort', () => {
      if (--entry.waiting > 0 || !entry.controller) return;
      drop(name, entry);
      entry.controller.abort();
    });
  }
  return entry.reply;
}

/** Clears a dataset's cached replies. Pending requests are recent enough, so they stay. */
export function forget(dataset: string): void {
  for (const [name, entry] of entries) {
    if (name.startsWith(`${dataset}\0`) && !entry.controller) entries.delete(name);
  }
}

function drop(name: string, entry: Entry): void {
  if (entries.get(name) === entry) entries.delete(name);
}

function start(name: string, request: (signal: AbortSignal) => unknown): Entry {
  const controller = new AbortController();
  const { signal } = controller;
  const timer = setTimeout(() => controller.abort(new Error('The request timed out.')), TIMEOUT);
  const reply = new Promise((resolve, reject) => {
    // The page's own function may ignore the signal.
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    Promise.resolve(request(signal)).then(resolve, reject);
  });
  const entry: Entry = { reply, since: Date.now(), waiting: 0, controller };
  void reply
    .catch(() => drop(name, entry))
    .finally(() => {
      clearTimeout(timer);
      entry.controller = undefined;
    });
  return entry;
}
