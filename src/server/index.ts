export type { ChangeSet, PostResult, ReadPostOptions } from './read-post.ts';
export { readPost } from './read-post.ts';
export { type CrudHandler, crudHandler } from './crud/handler.ts';
export { nodeHandler } from './crud/node.ts';
export type { CrudOperation, CrudOptions, Grant, Verdict } from './crud/options.ts';
export { memoryStore } from './stores/memory.ts';
export type { Store } from './stores/store.ts';
