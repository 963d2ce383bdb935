export type { ChangeSet, PostResult, ReadPostOptions } from './read-post.ts';
export { readPost } from './read-post.ts';
export { computeFormulas } from './formulas.ts';
export { type CrudHandler, crudHandler } from './crud/handler.ts';
export { Refusal } from './crud/hooks.ts';
export { nodeHandler } from './crud/node.ts';
export type {
  Caller,
  CrudOperation,
  CrudOptions,
  Grant,
  Hooks,
  Stamps,
  Upload,
  Verdict,
  Write,
} from './crud/options.ts';
export { memoryStore } from './stores/memory.ts';
export type {
  RequestLog,
  RequestRecord,
  Store,
  StoreField,
  StoreList,
  StoreTable,
  StoreWriter,
  ViolationKind,
} from './stores/store.ts';
export { Violation } from './stores/store.ts';
export type { Filter, Query, QueryResult } from '../query/query.ts';
