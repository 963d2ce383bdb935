import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import { nearest } from '../tree.ts';

/** What controls and dialogs may know about a grid, list or form around them. */
export interface ListTag {
  /** The adapter that names the controls in its rows. Undefined if it does not name them. */
  readonly namingAdapter: ServerAdapter | undefined;
  readonly isNested: boolean;
}

export const listTags = new WeakMap<EventTarget, ListTag>();

export const nearestListTag = (start: EventTarget | null) =>
  nearest(start, (element) => (listTags.has(element) ? element : undefined));
