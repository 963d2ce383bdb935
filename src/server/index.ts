export type { ChangeSet, PostResult, ReadPostOptions } from './read-post.ts';
export { readPost } from './read-post.ts';
