import type { Protocol } from './protocol.ts';

/** The library's own, which load on first use. */
export const BUILT_IN = ['odata', 'drf', 'laravel', 'spring', 'ransack'];

export const protocols = new Map<string, Protocol>();

/** Makes `protocol` available as `<mv-grid protocol="name">`. It can replace one of the library's own. */
export function registerProtocol(name: string, protocol: Protocol): void {
  if (typeof (protocol as Partial<Protocol> | undefined)?.writeQuery !== 'function') {
    throw new TypeError(`The protocol "${name}" needs a writeQuery function.`);
  }
  protocols.set(name, protocol);
}
