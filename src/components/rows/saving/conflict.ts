/** Decides which differences the user is asked about when someone else has saved a row that is being edited. */

import { isHidden } from '../../../dom/controls/control.ts';
import { defaultSide, type Difference, type Side } from '../../../store/merge.ts';
import { fieldNamed } from '../../../values/to-data.ts';
import type { CompiledColumn } from '../columns/columns.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { chooseSides, type Question } from './conflict-texts.ts';
import type { SaveTarget } from './save-target.ts';

/** Resolves to the side that wins each difference, or to undefined if the user does not choose now. */
export async function resolveConflict(
  { columns, list }: SaveTarget,
  form: RenderedRow,
  differences: readonly Difference[],
  mayAsk: () => boolean,
  lastChange: string,
): Promise<((difference: Difference) => Side) | undefined> {
  const columnsAt = (place: Difference['place']) =>
    place.reduce((outer, [field]) => fieldNamed(outer, field)?.columns ?? [], columns);
  // A lookup's display text goes the way of its key.
  const keyFieldOf = ({ field, kind, place }: Difference) =>
    kind === 'value' ? columnsAt(place).find(({ displayField }) => displayField === field)?.field : undefined;
  const idOf = (difference: Difference) =>
    JSON.stringify([difference.kind, difference.place, keyFieldOf(difference) ?? difference.field]);

  const columnOf = (outer: readonly CompiledColumn[], field: string, label?: string | null) =>
    fieldNamed(outer, field) ?? { field, label: label ?? field, type: 'text' };
  const questions = differences.flatMap((difference): Question[] => {
    const { field, isEdited, kind, place } = difference;
    const control = place.length === 0 ? form.fields.get(field)?.controls[0] : undefined;
    // The record's own fields are shown even where only the others have changed them, unless they are hidden.
    const isShown = !!control && (!isHidden(control) || !!control.closest('mv-autocomplete'));
    if (keyFieldOf(difference) || !(isEdited || isShown)) return [];
    const label = (control as HTMLInputElement | undefined)?.labels?.[0]?.textContent ?? control?.ariaLabel;
    const lists = place.map(([name], depth) => columnOf(columnsAt(place.slice(0, depth)), name));
    const isRow = kind === 'row' || kind === 'twin';
    return [{ difference, lists, column: isRow ? undefined : columnOf(columnsAt(place), field, label) }];
  });

  const sides =
    questions.length === 0 ? [] : mayAsk() ? await chooseSides(list, questions, lastChange) : undefined;
  const chosen = new Map(questions.map(({ difference }, index) => [idOf(difference), sides?.[index]]));
  return sides && ((difference) => chosen.get(idOf(difference)) ?? defaultSide(difference));
}
