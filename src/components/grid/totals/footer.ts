import { GENERATED } from '../../../dom/controls/hidden-fields.ts';
import { element } from '../../../dom/element.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { asFailure } from '../../../dom/http/failure.ts';
import { queryText } from '../../../query/url.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { RowState } from '../../../store/row-state.ts';
import { isBlank } from '../../../values/field-value.ts';
import { normalizePath } from '../../../values/path.ts';
import type { Hooks } from '../../rows/host.ts';
import { aggregateOf, servedTotal, totalOf } from '../total-of.ts';
import { listedData } from '../cells/sheet.ts';
import type { GridHost } from '../grid-host.ts';
import { inSlices } from '../slices.ts';

const PART = 'totals';

/** The footer's totals, of the rows listed on all pages. They are added up in decimals, and so are exact. */
export function totalsFooter(list: GridHost, signal: AbortSignal): Hooks {
  const { host: grid, table } = list;
  let running: AbortController | undefined;
  /** The server's totals, and what they were asked for. They hold for every page and every sort. */
  let served: [question: string, totals: unknown] | undefined;
  let saves = 0;
  let isOtherQuery = false;

  const totalsRow = () =>
    table.headerRow?.closest('table')?.tFoot?.querySelector<HTMLTableRowElement>(`[data-mv-part=${PART}]`);

  const recount = async () => {
    running?.abort();
    const { signal } = (running = new AbortController());
    totalsRow()?.setAttribute('aria-busy', 'true');
    // The count is debounced, so that it runs neither inside the change nor for each key press.
    await new Promise((resolve) => setTimeout(resolve, list.store.length > 1000 ? 200 : 0));
    const texts = await (list.store.isPage ? servedTexts(signal) : localTexts(signal));
    if (signal.aborted) return;
    if (texts) show(texts);
    else ownWrites(() => totalsRow()?.remove());
    totalsRow()?.removeAttribute('aria-busy');
  };

  const localTexts = async (signal: AbortSignal) => {
    await list.source?.findAll();
    const rows = signal.aborted ? [] : listedData(list, false);
    const invalid = invalidFields();
    const texts = [];
    for (const column of table.columns) {
      const label = column?.total && invalid.has(normalizePath(column.field)) && say(grid, column.total);
      if (label) texts.push(say(grid, 'labelled', { label, value: say(grid, 'invalidCell') }));
      else texts.push(column?.total && (await inSlices(totalOf(list, column, rows), signal)));
    }
    return texts;
  };

  /** A total of only the loaded rows would mislead, so without the server's there is none. */
  const servedTexts = async (signal: AbortSignal) => {
    const { source, store } = list;
    const { filter, search } = source?.query ?? {};
    const question = [grid.src, queryText({ filter, search }), saves].join();
    const aggregates = table.columns.flatMap((column) => (column && aggregateOf(column)) ?? []);
    if (signal.aborted || aggregates.length === 0) return undefined;
    if (served?.[0] !== question) {
      const retry = () => {
        list.notices.clear();
        refresh();
      };
      const totals = await source?.totals(aggregates, signal).catch((error: unknown) => {
        if (!signal.aborted) list.notices.alert(asFailure(error).describe(grid, 'contentFailed'), retry);
      });
      served = totals ? [question, totals] : undefined;
    }
    const [, totals] = served ?? [];
    return totals
      ? table.columns.map((column) => {
          const total = column?.total && servedTotal(list, column, totals);
          return total && list.mode === 'batch' && store.dirty ? say(grid, 'savedTotal', { total }) : total;
        })
      : undefined;
  };

  /** The fields in which a listed row holds an invalid value. A total of those would be a guess. */
  const invalidFields = (): Set<string> => {
    const { listed, store } = list;
    const ids = new Set(store.invalid.size > 0 ? listed.all(false) : []);
    const isInvalid = (state: RowState, field: string) =>
      !state.errors.get(field)?.isAdvice && !isBlank(state.value(field));
    return new Set(
      [...store.invalid].flatMap((state) =>
        ids.has(state.id)
          ? [
              ...[...state.errors.keys()].filter((field) => isInvalid(state, field)),
              ...(list.formulas?.invalidIn(state) ?? []),
            ]
          : [],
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
      if (!list.store.isPage || served) show([]);
      refresh();
    },
    update({ cause, stored, storedDelta }) {
      saves += Number(storedDelta !== 0 || (cause === 'save' && stored.size > 0));
      refresh();
    },
    beforeQuery: () => (isOtherQuery = true),
    afterQuery() {
      // The same query has been run again, because something may have changed.
      if (!isOtherQuery) served = undefined;
      isOtherQuery = false;
      refresh();
    },
    languageChanged: refresh,
    resultsChanged: refresh,
  };
}
