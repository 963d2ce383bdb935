import type { RowHost } from '../components/rows/host.ts';
import { connected, renderListeners, rowHosts } from '../components/rows/registry.ts';
import { prefixOf } from '../components/rows/templates/ids.ts';
import { elementOf, identify, startCollections, type Target } from './ids.ts';

export type RowHook = (row: HTMLElement, details: { prefix: string; collection: HTMLElement }) => void;

/**
 * Calls `hook` once for every row, present or future: of one list, of all those inside an element, or of the whole
 * page. Returns a function that stops it.
 */
export function onRowReady(hook: RowHook): () => void;
export function onRowReady(scope: Target, hook: RowHook): () => void;
export function onRowReady(first: Target | RowHook, second?: RowHook): () => void {
  const [target, hook] = typeof first === 'function' ? [undefined, first] : [first, second];
  if (typeof hook !== 'function') throw new TypeError('onRowReady needs a function to call.');
  // The listener must not keep a scope alive that has left the page.
  const scope = target === undefined ? undefined : new WeakRef(elementOf(target));
  const seen = new WeakSet<Element>();
  const waiting = new Set<RowHost>();

  const visit = ({ host, rows }: RowHost) => {
    const element = scope?.deref();
    const isInScope = element && (rowHosts.has(element) ? element === host : element.contains(host));
    if (scope && !element) stop();
    if (!host.isConnected || (scope && !isInScope)) return;
    for (const row of rows) {
      if (seen.has(row.element) || !renderListeners.has(schedule)) continue;
      seen.add(row.element);
      identify(row);
      try {
        hook(row.element, { prefix: prefixOf(row), collection: host });
      } catch (error) {
        reportError(error);
      }
    }
  };
  // This is deferred until the current change is complete, because the hook may make another.
  const schedule = (list: RowHost) => {
    if (waiting.has(list)) return;
    waiting.add(list);
    queueMicrotask(() => waiting.delete(list) && visit(list));
  };
  const stop = () => void renderListeners.delete(schedule);

  startCollections();
  renderListeners.add(schedule);
  for (const list of [...connected]) visit(list);
  return stop;
}
