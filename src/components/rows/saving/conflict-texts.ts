/** Words the differences of a row that is being saved, by its columns. */

import { hasSource } from '../../../dom/lookups/source.ts';
import { formMessages } from '../../../dom/messages/form-messages.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { translate } from '../../../dom/messages/messages.ts';
import type { Difference, Side } from '../../../store/merge.ts';
import { sameIn } from '../../../store/version.ts';
import { toText } from '../../../values/field-value.ts';
import { isObject } from '../../../values/path.ts';
import { displaysFor, textOf } from '../columns/column-text.ts';
import type { CompiledColumn } from '../columns/columns.ts';
import type { RowHost } from '../host.ts';
import { askSides } from './conflict-dialog.ts';

export interface Question {
  difference: Difference;
  /** The lists that lead to it. */
  lists: readonly CompiledColumn[];
  /** The cell's column, or the list's. A question about a whole row has none. */
  column: CompiledColumn | undefined;
}

/** Shows both sides of each difference. Resolves to the side that the user has chosen for each. */
export async function chooseSides(
  list: RowHost,
  questions: readonly Question[],
  lastChange: string,
): Promise<Side[] | undefined> {
  const { host } = list;
  const displays = await displaysFor(
    [...new Set(questions.flatMap(columnsShownIn))],
    list,
    questions.flatMap(({ difference: { mine, theirs } }) => [mine, theirs].flat()),
  );
  const rowText = (row: unknown, columns: readonly CompiledColumn[]) =>
    columns.length === 0
      ? toText(isObject(row) ? Object.values(row) : row)
      : columns
          .map((each) => ({ label: each.label, value: textOf(each, row, displays, list) }))
          .flatMap((cell) => (cell.value ? say(host, 'labelled', cell) : []))
          .join(', ');
  const sideText = (question: Question, side: 'mine' | 'theirs') => {
    const { column, difference, lists } = question;
    const data = difference[side];
    const columns = columnsShownIn(question);
    if (side === 'mine' && difference.files) return toText(difference.files);
    if (difference.kind === 'list') return (data as unknown[]).map((row) => rowText(row, columns)).join('\n');
    const text = column && textOf(column, data, displays, list);
    return text === undefined || (text && lists.length > 0) ? rowText(data, columns) : text;
  };
  const legendOf = ({ column, difference, lists }: Question) => {
    const rows = difference.place.map(([, index], depth) =>
      translate(host, formMessages, 'inRow', { list: lists[depth]?.label ?? '', position: index + 1 }),
    );
    return [...rows, ...(column ? [column.label] : [])].join(', ');
  };
  const choices = questions.map((question) => ({
    difference: question.difference,
    legend: () => legendOf(question),
    textOf: (side: 'mine' | 'theirs') => sideText(question, side),
  }));
  return askSides(host, choices, { note: lastChange, submitLabel: 'saveChosen' });
}

/** A cell of a list comes with the first text that both sides share, which tells the user which row it is in. */
function columnsShownIn({ column, difference: { kind, mine, theirs }, lists }: Question): CompiledColumn[] {
  const shown = ((kind === 'list' ? column : lists.at(-1))?.columns ?? []).filter(({ hidden }) => !hidden);
  if (kind !== 'value' || !column) return shown;
  const name = shown.find(
    (each) => (each.type === 'text' || hasSource(each)) && sameIn(each.field, mine, theirs),
  );
  return name ? [name, column] : [column];
}
