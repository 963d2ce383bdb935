import { inStrides, type Work } from '../../../query/work.ts';
import { DecimalSum, toDecimal } from '../../../values/decimal.ts';
import { textOfType } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { formatValue, readValue, type ValueType } from '../../../values/value-type.ts';
import type { Feature } from '../../rows/feature.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { GENERATED } from '../../../dom/controls/hidden-fields.ts';
import { foundRows } from '../querying/found-rows.ts';
import { inSlices } from '../slices.ts';
import { formatOfColumn } from '../../rows/columns/cell-check.ts';
import { element } from '../../../dom/element.ts';
import { type SettledColumn, valueIn } from '../../rows/columns/columns.ts';
import type { GridParts } from '../parts.ts';

const PART = 'totals';

/** The footer's totals, over all the rows that the query finds. They are worked out in decimals, and so are exact. */
export class Totals implements Feature {
  readonly #parts: GridParts;
  #running: AbortController | undefined;

  constructor(parts: GridParts) {
    this.#parts = parts;
    parts.grid.addEventListener('mv-change', () => void this.#count());
  }

  loaded(): void {
    this.#show([]);
    void this.#count();
  }

  languageChanged(): void {
    void this.#count();
  }

  get #row(): HTMLTableRowElement | undefined {
    return (
      this.#parts.table.headerRow
        ?.closest('table')
        ?.tFoot?.querySelector<HTMLTableRowElement>(`[data-mv-part=${PART}]`) ?? undefined
    );
  }

  async #count(): Promise<void> {
    const { dom, table } = this.#parts;
    this.#running?.abort();
    const { signal } = (this.#running = new AbortController());
    this.#row?.setAttribute('aria-busy', 'true');
    // Not within the change, nor for each key of a fast typist.
    await new Promise((resolve) => setTimeout(resolve, dom.length > 1000 ? 200 : 0));
    if (signal.aborted || dom.isPartial) return;
    const rows = await foundRows(this.#parts, { sort: undefined, group: undefined, aggregate: undefined });
    const texts = [];
    for (const column of table.columns) {
      texts.push(column?.total && (await inSlices(this.#totalOf(column, rows), signal)));
    }
    this.#show(texts);
    this.#row?.removeAttribute('aria-busy');
  }

  *#totalOf(column: SettledColumn, rows: readonly unknown[]): Work<string> {
    const { dom, grid } = this.#parts;
    const { total: op = 'sum' } = column;
    const type = valueTypeOf(column.type);
    const format = formatOfColumn(column, dom);
    const inText: NonNullable<ValueType['compare']> = new Intl.Collator(format.locale).compare;
    const sum = new DecimalSum();
    let count = 0;
    let extreme: string | undefined;
    yield* inStrides(rows.length, (start, end) => {
      for (const row of rows.slice(start, end)) {
        const text = textOfType(column.type, valueIn(row, column));
        // Text that is no value counts for nothing.
        const value =
          op === 'sum' || op === 'average' ? toDecimal(text) : type ? readValue(type, text) : text;
        if (!value) continue;
        count++;
        if (op === 'sum' || op === 'average') sum.add(value);
        else if (op !== 'count') {
          const order = extreme === undefined ? 0 : (type?.compare ?? inText)(value, extreme, format);
          if (extreme === undefined || (op === 'min' ? order < 0 : order > 0)) extreme = value;
        }
      }
    });
    const value = op === 'sum' ? sum.value() : op === 'average' ? count && sum.value(count) : extreme;
    const rounding = op === 'average' && { rounds: true, decimals: format.decimals ?? 2 };
    const isDecimal = rounding && column.type !== 'currency' && column.type !== 'percent';
    const shownType = isDecimal ? valueTypeOf('decimal') : type;
    const text =
      op === 'count'
        ? count.toLocaleString(format.locale)
        : value && shownType
          ? formatValue(shownType, value, { ...format, ...rounding })
          : '';
    return text && say(grid, 'labelled', { label: say(grid, op), value: text });
  }

  /** Without `texts` it keeps those that it has. */
  #show(texts: readonly (string | undefined)[]): void {
    const { dom, table } = this.#parts;
    const header = table.headerRow;
    const owner = header?.closest('table');
    const old = this.#row;
    const isWanted = table.columns.some((column) => column?.total) && !dom.isPartial;
    const cells = [...(header?.cells ?? [])].filter(({ hidden }) => !hidden);
    ownWrites(() => {
      if (!isWanted || old?.cells.length !== cells.length) old?.remove();
      if (!isWanted || !owner) return;
      const row = old?.isConnected ? old : element('tr', { 'data-mv-part': PART, [GENERATED]: true });
      if (row !== old) {
        row.append(
          ...cells.map(({ dataset }) => element('td', { 'data-mv-type': dataset.mvType }, '\u00a0')),
        );
        owner.createTFoot().append(row);
        this.#parts.tracks.placed();
      }
      for (const [index, text] of texts.entries()) row.cells[index]?.replaceChildren(text || '\u00a0');
    });
  }
}
