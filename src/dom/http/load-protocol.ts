import type { Protocol } from '../../server-adapters/protocols/protocol.ts';
import { BUILT_IN, protocols } from '../../server-adapters/protocols/registry.ts';
import { oneOf } from '../attributes.ts';
import { load } from '../lazy/load.ts';
import type { Report } from '../report.ts';

/** Resolves to the protocol of that name. An unknown name is reported, and gives none. */
export async function loadProtocol(name: string | undefined, report: Report): Promise<Protocol | undefined> {
  if (!name || protocols.has(name)) return protocols.get(name ?? '');
  if (BUILT_IN.includes(name)) {
    const own = (await load(() => import('../../server-adapters/protocols/built-in.ts'), 'builtIn'))[name];
    if (own && !protocols.has(name)) protocols.set(name, own);
  } else if (document.readyState !== 'complete') {
    // A later script of the page may still register it.
    await new Promise((resolve) => addEventListener('load', resolve));
  }
  oneOf('protocol', name, [...new Set([...BUILT_IN, ...protocols.keys()])], report);
  return protocols.get(name);
}
