import { html } from 'lit';
import { say } from '../../../dom/messages/grid-messages.ts';
import { toText } from '../../../values/field-value.ts';
import { getPath, isObject } from '../../../values/path.ts';
import { Modal } from '../../dialog/modal.ts';
import { displaysFor, textOf } from '../columns/column-text.ts';
import type { CompiledColumn } from '../columns/columns.ts';
import type { RowHost } from '../host.ts';
import type { Difference, Versions } from './conflict.ts';

/** Shows both values of each field. Resolves to the fields for which the user chose their own value. */
export async function chooseValues(
  list: RowHost,
  differences: readonly Difference[],
  versions: Versions,
): Promise<Difference[] | undefined> {
  const { host } = list;
  const displays = await displaysFor(
    differences.flatMap(({ column }) => column.columns ?? column),
    list,
    [versions.mine, versions.theirs],
  );
  const rowText = (row: unknown, columns: CompiledColumn['columns']) => {
    const texts = columns
      ?.filter(({ hidden }) => !hidden)
      .map((each) => [each.label, textOf(each, row, displays, list)]);
    const labelled = texts
      ?.filter(([, text]) => text)
      .map(([label = '', value = '']) => say(host, 'labelled', { label, value }));
    return labelled?.join(', ') ?? toText(isObject(row) ? Object.values(row) : row);
  };
  const choice = ({ column, isEdited }: Difference, index: number, side: 'mine' | 'theirs') => {
    const value = getPath(versions[side], column.field);
    const text = Array.isArray(value)
      ? value.map((row) => rowText(row, column.columns)).join('\n')
      : textOf(column, versions[side], displays, list);
    return html`<label>
      <input type="radio" name=${index} value=${side} ?checked=${isEdited === (side === 'mine')} />
      <small>${say(host, side)}</small> <span>${text || say(host, 'blank')}</span>
    </label>`;
  };
  const content = () =>
    differences.map(
      (difference, index) =>
        html`<fieldset data-mv-part="versions">
          <legend>${difference.column.label}</legend>
          ${choice(difference, index, 'mine')} ${choice(difference, index, 'theirs')}
        </fieldset>`,
    );

  return new Promise((resolve) => {
    const modal: Modal = new Modal(host, {
      heading: () => say(host, 'conflict'),
      content,
      submitLabel: 'saveChosen',
      submit() {
        const chosen = new FormData(modal.form);
        resolve(differences.filter((_, index) => chosen.get(String(index)) === 'mine'));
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
