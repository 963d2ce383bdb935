import type { ApplyOptions } from '../../store/change.ts';
import { type ListRow, type ListTag, listTags, nearestListTag } from './list-tags.ts';

export interface TagRow {
  list: ListTag;
  row: ListRow;
  /** How the user's edits are recorded for undo at this moment. */
  step: ApplyOptions;
}

/** Returns the row that `element` is in. A list that names no fields leaves its controls to the one around it. */
export function rowAround(element: Element): TagRow | undefined {
  for (let host = nearestListTag(element); host; host = nearestListTag(host.parentElement)) {
    const list = listTags.get(host);
    const found = list?.ownsFields && list.rowAt(element);
    if (found) return { list, row: found[0], step: found[1] };
  }
  return undefined;
}
