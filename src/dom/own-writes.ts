/** Watches collections for outside changes to their markup, and ignores the library's own writes. */

const WATCHED = ['name', 'value', 'checked', 'selected', 'disabled', 'data-mv-row'];

let observer: MutationObserver | undefined;
let react: (records: MutationRecord[]) => void;
let backlog: MutationRecord[] = [];
let depth = 0;
let paused = false;
const finishing: (() => void)[] = [];

export function watch(host: Element, onRecords: typeof react): void {
  react = onRecords;
  observer ??= new MutationObserver((records) => {
    backlog = backlog.concat(records);
    catchUp();
  });
  observer.observe(host, { subtree: true, childList: true, attributeFilter: WATCHED });
}

/** Handles the pending outside changes now. */
export function catchUp(): void {
  if (depth > 0 || paused) return;
  const records = backlog.concat(observer?.takeRecords() ?? []);
  backlog = [];
  if (records.length > 0) react(records);
}

export const isWriting = () => depth > 0;

/** Watching pauses during a drag, when the markup does not reflect the rows. */
export function pauseWatching(pause: boolean): void {
  paused = pause;
}

export function ownWrites<Result>(write: () => Result): Result {
  if (depth++ === 0) backlog = backlog.concat(observer?.takeRecords() ?? []);
  try {
    return write();
  } finally {
    if (depth === 1) {
      while (finishing.length > 0) for (const finish of finishing.splice(0)) finish();
      backlog = backlog.concat(observer?.takeRecords().filter(isReaction) ?? []);
      if (backlog.length > 0) queueMicrotask(catchUp);
    }
    depth--;
  }
}

/** Another library's element may build its inner controls the moment that its row enters the page. */
function isReaction({ type, target }: MutationRecord): boolean {
  const tag = (target as Partial<Element>).localName ?? '';
  return type === 'childList' && tag.includes('-') && !tag.startsWith('mv-');
}

/** Runs `finish` at the end of the outermost `ownWrites`. */
export function afterOwnWrites(finish: () => void): void {
  finishing.push(finish);
}
