import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { inDigitsOf, inputTypeFor, numberIn } from '../../../dom/digits.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { clearButton, Modal } from '../../dialog/modal.ts';
import type { GridHost } from '../grid-host.ts';
import { MAX_WIDTH, MIN_WIDTH, type ColumnLayout } from '../layout.ts';

/** Opens the dialog that moves, resizes, hides and pins columns without dragging. */
export function openColumns(list: GridHost): void {
  const { host: grid, table, tracks } = list;
  const columns = tracks.layout.columns;
  const apply = (arranged: ColumnLayout[]) => {
    modal.close();
    tracks.change(arranged);
  };
  const modal: Modal = new Modal(grid, {
    heading: () => say(grid, 'columns'),
    content: () => content(),
    buttons: () => clearButton(tell(grid, 'resetColumns'), () => apply([])),
    submitLabel: 'apply',
    submit: () => apply(columns),
  });

  const line = (column: ColumnLayout, index: number) => {
    const label = table.columns.find((each) => each?.field === column.field)?.label ?? column.field;
    const on = (change: (input: HTMLInputElement) => void) => (event: Event) => {
      change(event.target as HTMLInputElement);
      modal.draw();
    };
    const move = (by: number, key: 'moveEarlier' | 'moveLater') => {
      const onClick = ({ currentTarget }: Event) => {
        if (!columns[index + by]) return;
        columns.splice(index + by, 0, ...columns.splice(index, 1));
        modal.draw();
        (currentTarget as HTMLElement).focus();
      };
      return html`<button
        type="button"
        data-mv-generated
        data-mv-action=${by < 0 ? 'move-up' : 'move-down'}
        aria-label=${tell(grid, key, { label })}
        aria-disabled=${columns[index + by] ? nothing : 'true'}
        @click=${onClick}
      >
        ${list.translate(by < 0 ? 'moveUp' : 'moveDown')}
      </button>`;
    };
    const nameFor = (key: 'shown' | 'pinned' | 'width') =>
      say(grid, 'labelled', { label, value: tell(grid, key) });
    const isLast = !column.hidden && columns.filter(({ hidden }) => !hidden).length === 1;
    return html`<tr>
      <th scope="row">${label}</th>
      <td>
        <input
          type="checkbox"
          aria-label=${nameFor('shown')}
          ?disabled=${isLast}
          .checked=${live(!column.hidden)}
          @change=${on(({ checked }) => (column.hidden = !checked))}
        />
      </td>
      <td>
        <input
          type="checkbox"
          aria-label=${nameFor('pinned')}
          .checked=${live(!!column.pinned)}
          @change=${on(({ checked }) => (column.pinned = checked))}
        />
      </td>
      <td>
        <input
          type=${inputTypeFor(langOf(grid))}
          inputmode="numeric"
          min=${MIN_WIDTH}
          max=${MAX_WIDTH}
          aria-label=${nameFor('width')}
          value=${column.width ? inDigitsOf(langOf(grid), column.width) : ''}
          @input=${on((input) => (column.width = numberIn(input) || undefined))}
        />
      </td>
      <td>${move(-1, 'moveEarlier')} ${move(1, 'moveLater')}</td>
    </tr>`;
  };
  const content = () =>
    html`<table data-mv-part="columns">
      <thead>
        <tr>
          <th scope="col">${say(grid, 'column')}</th>
          ${(['shown', 'pinned', 'width'] as const).map((key) => html`<th scope="col">${tell(grid, key)}</th>`)}
          <td></td>
        </tr>
      </thead>
      <tbody>
        ${repeat(columns, ({ field }) => field, line)}
      </tbody>
    </table>`;
  modal.show();
}
