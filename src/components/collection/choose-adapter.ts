import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import {
  afterNextAdapter,
  DEFAULT_ADAPTER,
  findAdapter,
  unknownAdapter,
} from '../../server-adapters/registry.ts';
import type { DomCollection } from './dom-collection.ts';

/** The adapter that the element asks for. If there is none yet, the collection starts when it is registered. */
export function chooseAdapter(dom: DomCollection): ServerAdapter | undefined {
  const { host } = dom;
  const name =
    host.server || host.closest('[data-mv-server]')?.getAttribute('data-mv-server') || DEFAULT_ADAPTER;
  const adapter = findAdapter(name);
  if (adapter) return adapter;

  afterNextAdapter(() => host.resync());
  // A later script of the same page may still register it.
  const complain = () => setTimeout(() => findAdapter(name) ?? dom.report(unknownAdapter(name)));
  if (document.readyState === 'complete') complain();
  else addEventListener('load', complain, { once: true });
  return undefined;
}
