import { isFile } from '../../../dom/controls/control.ts';
import { serverLocaleOf } from '../../../dom/controls/server-settings.ts';
import type { Entry } from '../../../server-adapters/adapter.ts';
import { toEntries, withInvariantMarkers } from '../../../server-adapters/entries.ts';
import { dataOf } from '../../../store/data.ts';
import { Positions } from '../../../store/positions.ts';
import type { RowState } from '../../../store/row-state.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { isTicked, textOfType } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { getPath, isObject, withPath } from '../../../values/path.ts';
import { readValue } from '../../../values/value-type.ts';
import type { RowHost } from '../host.ts';
import { renderedRows } from '../registry.ts';

/** The fields whose values are not posted as text: files, and those that are disabled. */
export function omissions(state: RowState): string[] {
  const fields = [...(renderedRows.get(state)?.fields ?? [])];
  return fields.filter(([, field]) => isFile(field.controls[0]) || field.disabled).map(([name]) => name);
}

/** The entries that the row's controls would post. */
export function entriesOfRow(
  { adapter, host, store }: RowHost,
  state: RowState,
  name: string,
  index: number | undefined,
): Entry[] {
  const { orderField } = store;
  const position = Positions.of(store).at(state, index);
  const off = omissions(state);
  let data = dataOf(state, { index, omits: (_, field) => (off.includes(field) ? 'drop' : undefined) });
  if (isObject(data)) data = withoutAnnotations(data);
  if (orderField && position) data = withPath(data, orderField, position);
  const locale = serverLocaleOf(host);
  for (const column of store.columnsOf(state.type)) {
    const value = getPath(data, column.field);
    const type = locale && value !== undefined ? valueTypeOf(column.type) : undefined;
    const read = type && readValue(type, textOfType(column.type, value));
    if (locale && read && type.write) data = withPath(data, column.field, type.write(read, locale));
    else if (column.type === 'boolean' && (value ?? null) !== null) {
      data = withPath(data, column.field, isTicked(value));
    } else if (value instanceof Date) data = withPath(data, column.field, textOfType(column.type, value));
  }
  const entries = toEntries(adapter, name, data);
  return locale ? entries : withInvariantMarkers(adapter, entries);
}
