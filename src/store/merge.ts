import { keyText } from '../values/key-text.ts';
import { getPath, sameData, type Data } from '../values/path.ts';

/** Merges both sides' changes to `stored`. Undefined if they clash in one value, or if `mine` has reordered the rows. */
export function mergeRows(
  stored: readonly Data[],
  mine: readonly Data[],
  theirs: readonly Data[],
  keyFields: readonly string[],
): Data[] | undefined {
  const idOf = (row: Data) => keyText(keyFields.map((field) => getPath(row, field)));
  const byId = (rows: readonly Data[]) => new Map(rows.map((row) => [idOf(row), row]));
  const [before, others] = [byId(stored), byId(theirs)];
  const [kept, added] = [
    mine.filter((row) => before.has(idOf(row))),
    mine.filter((row) => !before.has(idOf(row))),
  ];
  const own = byId(kept);
  const isReordered = !sameData(
    [...own.keys()],
    [...before.keys()].filter((id) => own.has(id)),
  );
  if (
    keyFields.length === 0 ||
    isReordered ||
    own.size < kept.length ||
    added.some((row) => others.has(idOf(row)))
  ) {
    return undefined;
  }

  for (const [id, was] of before) {
    const [my, their] = [own.get(id), others.get(id)];
    if (!my || !their) {
      if (!sameData(my ?? their ?? was, was)) return undefined;
      others.delete(id);
      continue;
    }
    const edited = Object.keys({ ...was, ...my }).filter((field) => !sameData(my[field], was[field]));
    if (edited.some((field) => !sameData(their[field], was[field]) && !sameData(their[field], my[field]))) {
      return undefined;
    }
    others.set(id, { ...their, ...Object.fromEntries(edited.map((field) => [field, my[field] ?? null])) });
  }
  return [...others.values(), ...added];
}
