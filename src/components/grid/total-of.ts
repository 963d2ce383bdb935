/** A column's `total`, for the footer and for groups. It is added up in decimals, and so is exact. */

import { say } from '../../dom/messages/grid-messages.ts';
import { nameOfAggregate, type Aggregate } from '../../query/query.ts';
import { inStrides, type Work } from '../../query/work.ts';
import { DecimalSum, toDecimal } from '../../values/decimal.ts';
import { textOfType } from '../../values/field-value.ts';
import { valueTypeOf } from '../../values/named-types.ts';
import { getPath } from '../../values/path.ts';
import { formatValue, readValue, type ValueType } from '../../values/value-type.ts';
import { isComputed, valueIn, type CompiledColumn } from '../rows/columns/columns.ts';
import type { RowHost } from '../rows/host.ts';
import { formatOfColumn } from './row-check.ts';

/** Returns the total of `rows` with its label, or an empty text if they have no values. */
export function* totalOf(list: RowHost, column: CompiledColumn, rows: readonly unknown[]): Work<string> {
  return labelled(list, column, yield* valueOfTotal(list, column, rows));
}

export function* valueOfTotal(
  list: RowHost,
  column: CompiledColumn,
  rows: readonly unknown[],
): Work<string | undefined> {
  const { total: op = 'sum' } = column;
  const type = valueTypeOf(column.type);
  const format = formatOfColumn(column, list);
  const inText: NonNullable<ValueType['compare']> = (a, b) => a.localeCompare(b, format.locale);
  const sum = new DecimalSum();
  let count = 0;
  let extreme: string | undefined;
  yield* inStrides(rows.length, (start, end) => {
    for (const row of rows.slice(start, end)) {
      const text = textOfType(column.type, valueIn(row, column));
      // Text that is not a valid value is skipped.
      const value = op === 'sum' || op === 'average' ? toDecimal(text) : type ? readValue(type, text) : text;
      if (!value) continue;
      count++;
      if (op === 'sum' || op === 'average') sum.add(value);
      else if (op !== 'count') {
        const order = extreme === undefined ? 0 : (type?.compare ?? inText)(value, extreme, format);
        if (extreme === undefined || (op === 'min' ? order < 0 : order > 0)) extreme = value;
      }
    }
  });
  const values = {
    sum: () => sum.value(),
    average: () => (count ? sum.value(count) : ''),
    count: () => String(count),
  };
  return op === 'min' || op === 'max' ? extreme : values[op]();
}

/** What a server is asked for the column's total. It cannot compute a column, and it counts rows. */
export function aggregateOf(column: CompiledColumn): Aggregate | undefined {
  const { field, total: op } = column;
  return op && !isComputed(column) ? (op === 'count' ? { op } : { op, field }) : undefined;
}

/** Returns the total that a server has sent, under a name such as `price_sum`. */
export function servedTotal(list: RowHost, column: CompiledColumn, totals: unknown): string {
  const aggregate = aggregateOf(column);
  const value = aggregate && getPath(totals, nameOfAggregate(aggregate));
  return labelled(list, column, textOfType(column.total === 'count' ? 'integer' : column.type, value));
}

function labelled(list: RowHost, column: CompiledColumn, value: string | undefined): string {
  const { total: op = 'sum' } = column;
  const format = formatOfColumn(column, list);
  const rounding = op === 'average' && { rounds: true, decimals: format.decimals ?? 2 };
  const isDecimal = rounding && column.type !== 'currency' && column.type !== 'percent';
  const type = valueTypeOf(isDecimal ? 'decimal' : column.type);
  if (!value || (!type && op !== 'count')) return '';
  const text =
    op === 'count' || !type
      ? Number(value).toLocaleString(format.locale)
      : formatValue(type, value, { ...format, ...rounding });
  return say(list.host, 'labelled', { label: say(list.host, op), value: text });
}
