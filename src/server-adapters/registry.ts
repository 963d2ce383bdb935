import type { ServerAdapter } from './adapter.ts';
import { aspnet } from './aspnet.ts';
import { django } from './django.ts';
import { express } from './express.ts';
import { json } from './json.ts';
import { php } from './php.ts';
import { rails } from './rails.ts';
import { registered } from './registered.ts';
import { spring } from './spring.ts';
import { symfony } from './symfony.ts';

/** The built-in adapters, to base one's own on. */
export const adapters = { aspnet, spring, php, express, rails, django, symfony, json } as const;

export { DEFAULT_ADAPTER } from './registered.ts';

const waiting = new Set<() => void>();

/** Makes `adapter` available as `server="name"` and to `readPost`. */
export function registerAdapter(name: string, adapter: ServerAdapter): void {
  for (const method of ['rowName', 'fieldName', 'markers'] as const) {
    if (typeof (adapter as Partial<ServerAdapter> | undefined)?.[method] !== 'function') {
      throw new TypeError(`The adapter "${name}" needs a ${method} function.`);
    }
  }
  registered.set(name, adapter);
  const callbacks = [...waiting];
  waiting.clear();
  for (const callback of callbacks) callback();
}

function allAdapters(): Map<string, ServerAdapter> {
  return new Map([...Object.entries(adapters), ...registered]);
}

export function findAdapter(name: string): ServerAdapter | undefined {
  return allAdapters().get(name);
}

/** Calls back once, when the next adapter is registered. */
export function afterNextAdapter(callback: () => void): void {
  waiting.add(callback);
}

export function unknownAdapter(name: string): string {
  return `There is no adapter "${name}". Use one of ${[...allAdapters().keys()].join(', ')}, or call registerAdapter.`;
}
