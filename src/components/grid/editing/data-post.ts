import { serverLocaleOf } from '../../../dom/controls/server-settings.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { Entry } from '../../../server-adapters/adapter.ts';
import { toEntries, withInvariantMarkers } from '../../../server-adapters/entries.ts';
import { joinName, nameOfRow } from '../../../server-adapters/names.ts';
import { JsonWriter } from '../../../server-adapters/write-json.ts';
import { dataOf } from '../../../store/data.ts';
import { Positions } from '../../../store/positions.ts';
import type { RowState } from '../../../store/row-state.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { holdsFiles, isChecked, textOfType } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { numberTypes } from '../../../values/number-types.ts';
import { getPath, isObject, withPath } from '../../../values/path.ts';
import { readValue } from '../../../values/value-type.ts';
import type { RowHost } from '../../rows/host.ts';
import { omissions } from '../../rows/posting/post.ts';
import { appendControls } from '../../rows/posting/submit.ts';
import { readAll } from '../../rows/read-controls.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import { isDisabled } from '../../rows/rules.ts';
import { isAuthored, withElement } from '../unrendered-rows.ts';

/** Posts a batch whose rows are not all in the page. It adds their data, in the shape that their controls would post. */
export function appendRows(list: RowHost, formData: FormData): void {
  const { adapter, hasEveryRow, host, post, postName = '', posting, store } = list;
  if (hasEveryRow || posting !== 'all' || !post || isDisabled(list)) return;
  readAll(list);
  const { before, indexes, after } = post.layOut();
  const append = (entries: readonly (readonly [string, string | File])[]) => {
    for (const [name, value] of entries) formData.append(name, value);
  };
  append(adapter.json ? [[postName, new JsonWriter(store, !!host.postOriginal, omissions).text]] : before);
  for (const [order, [state, index]] of [...indexes].entries()) {
    const name = nameOfRow(adapter, postName, String(index), store.plain);
    const position = Positions.of(store).at(state, store.changesOnly ? undefined : order);
    if (!adapter.json && isAuthored(list, state)) {
      withElement(list, state.id, (row) => appendElement(formData, row, name, position));
      continue;
    }
    if (!adapter.json) append(entriesOfRow(list, state, name, position));
    for (const [field, value] of state.edits) {
      if (holdsFiles(value)) append(value.map((file) => [joinName(adapter, name, field), file]));
    }
  }
  if (!adapter.json) append(after);
}

function appendElement(
  formData: FormData,
  row: RenderedRow,
  name: string,
  position: string | undefined,
): void {
  const { orderField } = row.list.store;
  ownWrites(() => {
    if (orderField && !row.fields.has(orderField)) row.addHidden([[orderField, '']]);
    if (orderField) row.fields.get(orderField)?.write(position ?? '');
    row.rename(name, 'all');
  });
  appendControls(formData, row.element);
  ownWrites(() => row.rename(row.unpostedName, 'none'));
}

function entriesOfRow(
  { adapter, host, store }: RowHost,
  state: RowState,
  name: string,
  position: string | undefined,
): Entry[] {
  const { orderField } = store;
  const off = omissions(state);
  // The position is put in below, so the row's index does not matter.
  let data = dataOf(state, { index: 0, omits: (_, field) => (off.includes(field) ? 'drop' : undefined) });
  if (isObject(data)) data = withoutAnnotations(data);
  // A chosen file is posted in place of the stored one.
  for (const [field, value] of state.edits) if (holdsFiles(value)) data = withPath(data, field, undefined);
  if (orderField && position) data = withPath(data, orderField, position);
  const locale = serverLocaleOf(host);
  for (const column of store.columnsOf(state.type)) {
    const value = getPath(data, column.field);
    const type = locale && value !== undefined ? valueTypeOf(column.type) : undefined;
    const read = type && readValue(type, textOfType(column.type, value));
    if (locale && read && type.write) data = withPath(data, column.field, type.write(read, locale));
    else if (column.type === 'boolean' && (value ?? null) !== null) {
      data = withPath(data, column.field, isChecked(value));
    } else if (value instanceof Date) data = withPath(data, column.field, textOfType(column.type, value));
  }
  for (const [field, value] of locale && isObject(data) ? Object.entries(data) : []) {
    if (locale && typeof value === 'number') {
      data = withPath(data, field, numberTypes.decimal.write?.(String(value), locale));
    }
  }
  const entries = toEntries(adapter, name, data);
  return withInvariantMarkers(adapter, entries);
}
