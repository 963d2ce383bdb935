import { inDigitsOf } from '../../../../dom/digits.ts';
import { hasSource } from '../../../../dom/lookups/source.ts';
import { langOf } from '../../../../dom/messages/messages.ts';
import { say } from '../../../../dom/messages/query-messages.ts';
import type { Filter, Scalar } from '../../../../query/query.ts';
import { toText } from '../../../../values/field-value.ts';
import { display } from '../../../rows/columns/cells.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { formattedText } from '../../../rows/templates/formatted-text.ts';
import type { Listing } from '../listing.ts';
import { textOfKey } from './key-texts.ts';
import { conditionsIn, takesValue } from './tests.ts';

const MAX_NAMED = 3;

/** The column as a filter sees it. One that is filtered by its display text is a plain text column. */
export function filteredColumn({ fields }: Listing, column: CompiledColumn): CompiledColumn {
  const { field, filter, label } = column;
  return fields.filtersByText(column) ? { field, filter, label, type: 'text' } : column;
}

export async function textOfValue(listing: Listing, column: CompiledColumn, value: Scalar): Promise<string> {
  const text = hasSource(column)
    ? await textOfKey(listing, column, value)
    : formattedText(display({ ...column, displayField: undefined }), value, listing.list);
  return text || toText(value) || say(listing.grid, 'blank');
}

/** Says a filter in words, such as "Price is at least $10.00". */
export async function describeFilter(listing: Listing, filter: Filter): Promise<string> {
  const { fields, grid } = listing;
  const columns = fields.columns.map((column) => filteredColumn(listing, column));
  const column = 'field' in filter && columns.find(({ field }) => field === filter.field);
  if (column && filter.op === 'in') {
    const texts = await Promise.all(
      filter.value.slice(0, MAX_NAMED).map((value) => textOfValue(listing, column, value)),
    );
    const rest =
      filter.value.length > MAX_NAMED ? ` +${inDigitsOf(langOf(grid), filter.value.length - MAX_NAMED)}` : '';
    return `${column.label} ${say(grid, texts.length > 1 ? 'in' : 'eq')} ${texts.join(', ')}${rest}`;
  }
  const isYesOrNo = column && filter.op === 'eq' && filter.value === false;
  const conditions = isYesOrNo
    ? [{ column, test: 'isFalse', value: null } as const]
    : conditionsIn(filter, columns);
  const texts = conditions?.map(async ({ column: own, test, value }) =>
    [own.label, say(grid, test), ...(takesValue(test) ? [await textOfValue(listing, own, value)] : [])].join(
      ' ',
    ),
  );
  return texts
    ? new Intl.ListFormat(langOf(grid), { type: 'disjunction' }).format(await Promise.all(texts))
    : say(grid, 'otherCondition');
}
