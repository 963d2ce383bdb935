/** The post of a batch whose rows are data. It is written when the form is read, in the shape of drawn rows' inputs. */

import { Collection } from '../../../store/collection.ts';
import { DataReader } from '../../../store/data.ts';
import { Row } from '../../../store/row.ts';
import type { Entry } from '../../../server-adapters/adapter.ts';
import { toEntries, withInvariantMarkers } from '../../../server-adapters/entries.ts';
import { nameOfRow } from '../../../server-adapters/names.ts';
import { JsonWriter } from '../../../server-adapters/write-json.ts';
import { selectRows, writeList } from '../../../server-adapters/write-list.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { textOfType, toFieldValue } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { getPath, isObject, sameData, withPath } from '../../../values/path.ts';
import { readValue } from '../../../values/value-type.ts';
import { serverLocaleOf } from '../../../dom/controls/server-settings.ts';
import type { GridParts } from '../parts.ts';

export function postRows(parts: GridParts, formData: FormData): void {
  const { adapter, host, post, settings } = parts.dom;
  const { collection, layout } = layOut(parts);
  const { before, indexes, after } = layout;
  const append = (entries: readonly Entry[]) => {
    for (const [name, value] of entries) formData.append(name, value);
  };
  post.length = indexes.size;
  if (adapter.json) {
    append([[settings.name, new JsonWriter(collection, !!host.postOriginal, () => []).text]]);
    return;
  }
  const locale = serverLocaleOf(host);
  append(before);
  for (const [row, index] of indexes) {
    const data = row.current;
    const plain = isObject(data) ? withoutAnnotations(data) : data;
    const name = nameOfRow(adapter, settings.name, String(index), false);
    const entries = toEntries(adapter, name, locale ? inLocale(parts, plain, locale) : plain);
    append(locale ? entries : withInvariantMarkers(adapter, entries));
  }
  append(after);
}

/** The data of each row that is posted, by its index there. */
export function postedRows(parts: GridParts): Map<number, unknown> {
  return new Map([...layOut(parts).layout.indexes].map(([row, index]) => [index, row.current]));
}

/** Makes a collection of the rows that the post speaks of. */
function layOut({ dom, listing: { local } }: GridParts) {
  const { adapter, host, settings } = dom;
  const { changesOnly, keyFields } = dom.collection;
  const collection = Object.assign(new Collection(), { changesOnly, keyFields });
  const rows: Row[] = [];
  const stored = new Map<unknown, Row>();
  for (const data of changesOnly ? local.rows.filter((row) => local.touched.has(row)) : local.rows) {
    const from = local.originOf(data);
    const row = new Row(from ? from.origin : data);
    for (const field of keyFields) row.addField(field, toFieldValue(getPath(row.source, field)));
    if (local.touched.has(data) && from) edit(row, data, keyFields);
    row.current = data;
    rows.push(row);
    if (from) stored.set(from.origin, row);
  }
  for (const data of local.changes.deleted) stored.set(data, new Row(data));
  collection.load(
    rows,
    local.given.flatMap((data) => stored.get(data) ?? []),
  );
  const selection = selectRows(collection, new DataReader(collection));
  return {
    collection,
    layout: writeList(adapter, settings.name, collection, selection, !!host.postOriginal),
  };
}

function edit(row: Row, data: unknown, keyFields: readonly string[]): void {
  row.presumedChanged = true;
  for (const field of keyFields) {
    if (!sameData(getPath(data, field), getPath(row.source, field))) {
      row.edit(field, toFieldValue(getPath(data, field)));
    }
  }
}

function inLocale({ table }: GridParts, data: unknown, locale: string): unknown {
  return table.allColumns.reduce((written, column) => {
    const type = valueTypeOf(column.type);
    const value =
      type && !column.compute && readValue(type, textOfType(column.type, getPath(data, column.field)));
    return value && type.write ? withPath(written, column.field, type.write(value, locale)) : written;
  }, data);
}
