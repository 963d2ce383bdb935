/** A button that goes from one invalid cell to the next. It stays until they are all corrected. */

import { html, nothing } from 'lit';
import { shownFor } from '../../../dom/controls/errors.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { TemplateChrome } from '../../../dom/template-chrome.ts';
import { focusFirst } from '../../../dom/tree.ts';
import { consume } from '../../../dom/user-events.ts';
import type { RowState } from '../../../store/row-state.ts';
import { normalizePath } from '../../../values/path.ts';
import { revealRow } from '../../rows/reveal-row.ts';
import type { GridHost } from '../grid-host.ts';

const offering = new WeakSet<GridHost>();

export function offerNextError(list: GridHost): void {
  const { host, store } = list;
  if (offering.has(list) || store.invalid.size === 0) return;
  offering.add(list);
  const chrome = new TemplateChrome(host, (element) => host.prepend(element));
  /** The place of the cell that it has last gone to. */
  let last: readonly [row: number, column: number] = [-1, -1];

  const fieldsOf = ({ errors }: RowState) =>
    [...errors].flatMap(([field, { isAdvice }]) => (isAdvice ? [] : field));
  const next = () => {
    const order = list.tracks.shown.map(({ field }) => normalizePath(field));
    const invalid = new Set([...store.invalid].map(({ id }) => id));
    const cells = store.order.toArray().flatMap((id, row) => {
      const fields = invalid.has(id) ? fieldsOf(store.get(id)) : [];
      // A column that the user has hidden comes last.
      const own = fields.map((field, at) => ({
        id,
        field,
        row,
        column: order.includes(field) ? order.indexOf(field) : order.length + at,
      }));
      return own.sort((a, b) => a.column - b.column);
    });
    const cell =
      cells.find(({ row, column }) => row > last[0] || (row === last[0] && column > last[1])) ?? cells[0];
    if (!cell) return;
    last = [cell.row, cell.column];
    const row = revealRow(list, store.get(cell.id));
    const controls = shownFor(row?.fields.get(cell.field)?.controls ?? []);
    (controls[0] ?? row?.element)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (focusFirst(controls) && controls[0] instanceof HTMLInputElement) controls[0].select();
  };

  const show = () => {
    const count = [...store.invalid].reduce((sum, state) => sum + fieldsOf(state).length, 0);
    const button = html`<p data-mv-part="next-error">
      <button type="button" aria-keyshortcuts="F8" @click=${next}>
        ${tell(host, 'nextError', { count })}
      </button>
    </p>`;
    chrome.show(count > 0 ? button : nothing);
  };
  list.use((_, signal) => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== 'F8' || store.invalid.size === 0) return;
      consume(event);
      next();
    };
    host.addEventListener('keydown', onKey, { signal });
    return [
      {
        update: ({ isStructural, validated }) => (isStructural || validated.size > 0) && show(),
        loaded: show,
        languageChanged: show,
      },
    ];
  });
  show();
}
