export type { Markers, ServerAdapter } from './adapter.ts';
export { adapters, registerAdapter } from './registry.ts';
