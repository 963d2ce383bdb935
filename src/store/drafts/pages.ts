import { storedIds, type FormReader } from './form-reader.ts';
import { isAdded, isListChanged, listsOf, type DraftList, type DraftRow } from './format.ts';

/**
 * Sets aside the changes of rows that are on another page of their list than the loaded one. They can be merged only
 * with the row as the server has it, so they wait until that page is shown.
 */
export function splitByPage(form: FormReader, changes: DraftRow): { here: DraftRow; elsewhere?: DraftRow } {
  const waiting: [string, DraftList][] = [];
  const lists = listsOf(changes).map(([name, list]): [string, DraftList] => {
    const store = form.root.lists.get(name);
    if (!store?.isPage) return [name, list];
    const loaded = new Set(storedIds(form, store).values());
    const isHere = (row: DraftRow) => isAdded(row) || loaded.has(row.id);
    const others = { rows: list.rows.filter((row) => !isHere(row)) };
    if (isListChanged(others)) waiting.push([name, others]);
    return [name, { ...list, rows: list.rows.filter(isHere) }];
  });
  if (waiting.length === 0) return { here: changes };
  return {
    here: { ...changes, lists: Object.fromEntries(lists) },
    elsewhere: { id: '', base: {}, edits: {}, lists: Object.fromEntries(waiting) },
  };
}
