import { html, nothing } from 'lit';
import { hasSource } from '../../../dom/lookups/source.ts';
import { formMessages } from '../../../dom/messages/form-messages.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { translate } from '../../../dom/messages/messages.ts';
import { defaultSide, type Difference, type Side } from '../../../store/merge.ts';
import { sameIn } from '../../../store/version.ts';
import { toText } from '../../../values/field-value.ts';
import { isObject } from '../../../values/path.ts';
import { Modal } from '../../dialog/modal.ts';
import { displaysFor, textOf } from '../columns/column-text.ts';
import type { CompiledColumn } from '../columns/columns.ts';
import type { RowHost } from '../host.ts';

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
    if (data === undefined) return say(host, 'deletedRow');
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
  const choice = (question: Question, index: number, side: Side) =>
    html`<label>
      <input
        type="radio"
        name=${index}
        value=${side}
        ?checked=${side === suggestedSide(question.difference)}
      />
      <small>${say(host, side)}</small>
      ${side === 'both' ? nothing : html`<span>${sideText(question, side) || say(host, 'blank')}</span>`}
    </label>`;
  const content = () => [
    lastChange ? html`<p>${lastChange}</p>` : nothing,
    questions.map(
      (question, index) =>
        html`<fieldset data-mv-part="versions">
          <legend>${legendOf(question)}</legend>
          ${choice(question, index, 'mine')} ${choice(question, index, 'theirs')}
          ${question.difference.kind === 'twin' ? choice(question, index, 'both') : nothing}
        </fieldset>`,
    ),
  ];

  return new Promise((resolve) => {
    const modal: Modal = new Modal(host, {
      heading: () => say(host, 'conflict'),
      content,
      submitLabel: 'saveChosen',
      submit() {
        const chosen = new FormData(modal.form);
        resolve(questions.map((_, index) => chosen.get(String(index)) as Side));
        modal.close();
      },
      closed: () => resolve(undefined),
    });
    modal.show();
    // The form takes the focus. On a radio, pressing Enter twice to save would confirm a choice that the user has not
    // seen.
    Object.assign(modal.form, { tabIndex: -1 }).focus();
  });
}

/** The suggestion never drops a row. */
function suggestedSide(difference: Difference): Side {
  return difference.mine === undefined ? 'theirs' : defaultSide(difference);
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
