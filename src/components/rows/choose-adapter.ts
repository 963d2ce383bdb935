import { serverNameOf } from '../../dom/controls/server-settings.ts';
import { reportAfterLoad } from '../../dom/report.ts';
import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import {
  afterNextAdapter,
  DEFAULT_ADAPTER,
  findAdapter,
  unknownAdapter,
} from '../../server-adapters/registry.ts';
import type { RowHost } from './host.ts';

/** Returns the adapter that the element names. If it is not registered yet, the list starts once it is. */
export function chooseAdapter(list: RowHost): ServerAdapter | undefined {
  const { host } = list;
  const name = serverNameOf(host) ?? DEFAULT_ADAPTER;
  const adapter = findAdapter(name);
  if (adapter) return adapter;

  afterNextAdapter(() => host.resync());
  reportAfterLoad(host, () => !findAdapter(name) && unknownAdapter(name), list.outermost.host);
  return undefined;
}
