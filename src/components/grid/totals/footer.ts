import { GENERATED } from '../../../dom/controls/hidden-fields.ts';
import { element } from '../../../dom/element.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { RowState } from '../../../store/row-state.ts';
import { isBlank } from '../../../values/field-value.ts';
import { normalizePath } from '../../../values/path.ts';
import type { Hooks } from '../../rows/host.ts';
import { totalOf } from '../total-of.ts';
import { listedData } from '../cells/sheet.ts';
import type { GridHost } from '../grid-host.ts';
import { inSlices } from '../slices.ts';

const PART = 'totals';

/** The footer's totals, of the rows listed on all pages. They are added up in decimals, and so are exact. */
export function totalsFooter(list: GridHost, signal: AbortSignal): Hooks {
  const { host: grid, table } = list;
  let running: AbortController | undefined;

  const totalsRow = () =>
    table.headerRow?.closest('table')?.tFoot?.querySelector<HTMLTableRowElement>(`[data-mv-part=${PART}]`);

  const recount = async () => {
    running?.abort();
    const { signal } = (running = new AbortController());
    totalsRow()?.setAttribute('aria-busy', 'true');
    // The count is debounced, so that it runs neither inside the change nor for each key press.
    await new Promise((resolve) => setTimeout(resolve, list.store.length > 1000 ? 200 : 0));
    await list.source?.findAll();
    if (signal.aborted) return;
    const rows = listedData(list, false);
    const invalid = invalidFields();
    const texts = [];
    for (const column of table.columns) {
      const label = column?.total && invalid.has(normalizePath(column.field)) && say(grid, column.total);
      if (label) texts.push(say(grid, 'labelled', { label, value: say(grid, 'invalidCell') }));
      else texts.push(column?.total && (await inSlices(totalOf(list, column, rows), signal)));
    }
    show(texts);
    totalsRow()?.removeAttribute('aria-busy');
  };

  /** The fields in which a listed row holds an invalid value. A total of those would be a guess. */
  const invalidFields = (): Set<string> => {
    const { listed, store } = list;
    const ids = new Set(store.invalid.size > 0 ? listed.all(false) : []);
    const isInvalid = (state: RowState, field: string) =>
      !state.errors.get(field)?.isAdvice && !isBlank(state.value(field));
    return new Set(
      [...store.invalid].flatMap((state) =>
        ids.has(state.id) ? [...state.errors.keys()].filter((field) => isInvalid(state, field)) : [],
      ),
    );
  };

  /** Renders the totals row. If `texts` is empty, the cells keep their current texts. */
  const show = (texts: readonly (string | undefined)[]) => {
    const header = table.headerRow;
    const owner = header?.closest('table');
    const old = totalsRow();

    const cells = [...(header?.cells ?? [])].filter(({ hidden }) => !hidden);
    ownWrites(() => {
      if (old?.cells.length !== cells.length) old?.remove();
      if (!owner) return;
      const row = old?.isConnected ? old : element('tr', { 'data-mv-part': PART, [GENERATED]: true });
      if (row !== old) {
        row.append(
          ...cells.map(({ dataset }) => element('td', { 'data-mv-type': dataset.mvType }, '\u00a0')),
        );
        owner.createTFoot().append(row);
        list.tracks.placed();
      }
      for (const [index, text] of texts.entries()) row.cells[index]?.replaceChildren(text || '\u00a0');
    });
  };

  signal.addEventListener('abort', () => {
    running?.abort();
    ownWrites(() => totalsRow()?.remove());
  });
  const refresh = () => void recount();
  return {
    loaded() {
      show([]);
      refresh();
    },
    update: refresh,
    afterQuery: refresh,
    languageChanged: refresh,
  };
}
