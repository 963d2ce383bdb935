/** Decides which values to keep when someone else has saved a row that is being edited. */

import { mergeRows } from '../../../store/merge.ts';
import { type Data, getPath, sameData } from '../../../values/path.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { isHidden } from '../../../dom/controls/control.ts';
import type { CompiledColumn } from '../columns/columns.ts';
import { sameIn, type Sender } from './sender.ts';
import type { SaveTarget } from './save-target.ts';

export { showEdits } from './show-edits.ts';

export interface Versions {
  /** The version that the edit began with. */
  stored: unknown;
  mine: unknown;
  theirs: unknown;
}

export interface Difference {
  column: CompiledColumn;
  isEdited: boolean;
}

/** Merges the nested lists that both users have changed, if their changes do not conflict. */
export function mergedLists(
  { state }: RenderedRow,
  { stored, mine, theirs }: Versions,
): [nested: string, rows: Data[]][] {
  return [...state.lists].flatMap(([nested, { dirty, keyFields }]) => {
    const [was, my, their] = [stored, mine, theirs].map((data) => getPath(data, nested));
    const isShared =
      dirty && Array.isArray(was) && Array.isArray(my) && Array.isArray(their) && !sameData(was, their);
    const rows = isShared ? mergeRows(was, my, their, keyFields) : undefined;
    return rows ? [[nested, rows]] : [];
  });
}

/** Returns the fields that keep the user's values, or undefined if the user does not choose now. */
export async function keptInConflict(
  { columns, list }: SaveTarget,
  form: RenderedRow,
  versions: Versions,
  edited: readonly string[],
  sender: Sender,
  mayAsk: () => boolean,
): Promise<string[] | undefined> {
  const { stored, mine, theirs } = versions;
  const isChangedByThem = (field: string) =>
    !sameIn(field, theirs, stored) && !sameIn(field, theirs, mine) && !sender.hasWritten(theirs, field);
  const differences = [...form.fields.keys(), ...form.state.lists.keys()]
    .filter((field) => isChangedByThem(field) && !columns.some(({ displayField }) => displayField === field))
    .flatMap((field): Difference[] => {
      const column = columns.find((each) => each.field === field);
      const isEdited = edited.includes(field);
      const control = form.fields.get(field)?.controls[0];
      // The user is not asked about a hidden field, such as a version number.
      const isUnseen = control && isHidden(control) && !control.closest('mv-autocomplete');
      if (isUnseen && !isEdited) return [];
      const label = (control as HTMLInputElement | undefined)?.labels?.[0]?.textContent ?? control?.ariaLabel;
      return [{ column: column ?? { field, label: label ?? field, type: 'text' }, isEdited }];
    });
  if (differences.length === 0) return [...edited];

  const { chooseValues } = await import('./conflict-dialog.ts');
  const chosen = mayAsk() ? await chooseValues(list, differences, versions) : undefined;
  const fieldsOf = (some: readonly Difference[]) =>
    some.flatMap(({ column: { field, displayField } }) => [field, displayField ?? field]);
  const asked = fieldsOf(differences);
  return chosen && [...edited.filter((field) => !asked.includes(field)), ...fieldsOf(chosen)];
}
