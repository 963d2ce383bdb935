/** Loads the code that saves to a server. A batch and a list that only shows its rows never need it. */

import { load } from '../../../dom/lazy/load.ts';
import type { RowHost } from '../host.ts';
import type { RestOptions } from './rest-source.ts';
import type { Endpoint } from './save-target.ts';
import type { serverSaving } from './server-saving.ts';
import type { DataSource } from '../data-source.ts';

/** Undefined until it has loaded. After that, a request is sent without waiting. */
export let saving: typeof serverSaving | undefined;

export async function loadSaving(): Promise<typeof serverSaving> {
  return (saving ??= await load(() => import('./server-saving.ts'), 'serverSaving'));
}

/** For code that has imported it already. */
export function provideSaving(code: typeof serverSaving): void {
  saving = code;
}

/** Call this well before a save, so that it neither waits nor meets a file that a deployment has removed. */
export function preloadSaving(): void {
  // If it fails, the save tries again and tells the user.
  loadSaving().catch(() => undefined);
}

export function endpointAt(list: RowHost, source: DataSource | string, options: RestOptions): Endpoint {
  const call = async <Result>(send: (endpoint: Endpoint) => Promise<Result>) =>
    send(new (saving ?? (await loadSaving())).SourceEndpoint(list, source, options));
  return {
    read: (row) => call((endpoint) => endpoint.read(row)),
    create: (write, id) => call((endpoint) => endpoint.create(write, id)),
    update: (stored, write) => call((endpoint) => endpoint.update(stored, write)),
    delete: (row) => call((endpoint) => endpoint.delete(row)),
  };
}
