/** Which fields are the key, and whether the rows can be told apart by them. */

import type { Row } from '../../store/row.ts';
import { toText } from '../../values/field-value.ts';
import { isDefaultKey } from '../../values/key.ts';
import { findValue, isObject } from '../../values/path.ts';
import type { DomCollection } from './list-controller.ts';

/**
 * Decides, from the settings and from what the rows hold, what kind of collection this is. Only a stored row can show
 * that there is no key: a new one need not have its key yet, and an emptied list must still post its deleted keys.
 */
export function settleKeys(dom: DomCollection, rows: readonly Row[], anyStored: boolean): void {
  const { adapter, collection, rowTypes, settings } = dom;
  const fields = new Set<string>();
  for (const row of rows) {
    for (const field of row.values.keys()) fields.add(field);
    if (isObject(row.source)) for (const field of Object.keys(row.source)) fields.add(field);
  }
  if (!anyStored) for (const field of rowTypes.fields) fields.add(field);
  collection.plain = fields.has('');

  // Rails marks a row as new by nothing but its lack of an id.
  const isAlwaysKeyed = !!adapter.deleteFlag && !adapter.markers('').storedCount && !!settings.name;
  const mayLackKeys = !anyStored || isAlwaysKeyed;
  const implied = [...fields].find(isDefaultKey) ?? (mayLackKeys ? 'id' : undefined);
  const missing = mayLackKeys ? undefined : settings.keyFields.find((field) => !fields.has(field));
  if (missing) {
    dom.report(`No row has the key field "${missing}". Render it as a hidden input, or correct key-field.`);
  }

  const keyFields = settings.keyFields.length > 0 ? settings.keyFields : implied ? [implied] : [];
  collection.keyFields = missing || collection.plain ? [] : keyFields;

  const isKeyless = collection.keyFields.length === 0;
  if (settings.changesOnly && isKeyless && !missing) {
    dom.report(
      dom.isPartial
        ? 'Rows that come in pages need a key. Set key-field.'
        : 'post="changes" needs rows with a key, so all rows are posted. Set key-field, or remove post.',
    );
  }
  collection.changesOnly = settings.changesOnly && (!isKeyless || dom.isPartial);
}

/** A function that gives a row's key as one text. */
export function keyText({ collection }: DomCollection): (row: Row) => string {
  return (row) => JSON.stringify(row.key(collection.keyFields)).slice(1, -1);
}

/** The key in a row's data, one text per key field. None while a part of it is blank. */
export function keyIn({ collection }: DomCollection, data: unknown): string[] | undefined {
  const key = collection.keyFields.map((field) => toText(findValue(data, field)));
  return key.length > 0 && !key.includes('') ? key : undefined;
}

/** What is the same in all the data of one row: its key, or without one the very object. */
export function identityOf(dom: DomCollection, data: unknown): unknown {
  const key = keyIn(dom, data);
  return key ? JSON.stringify(key) : data;
}

/** Django's `ORDER` counts the stored rows from 1, whether or not the page renders it. */
export function implyPositions(
  { collection: { orderField }, settings }: DomCollection,
  loaded: readonly Row[],
): void {
  if (orderField === undefined || settings.orderField !== undefined) return;
  for (const [index, row] of loaded.entries()) {
    if (!row.original.has(orderField)) row.addField(orderField, String(index + 1));
  }
}

export function checkKeys(dom: DomCollection): void {
  const { collection, report } = dom;
  const { keyFields } = collection;
  const seen = new Set<string>();
  for (const row of keyFields.length > 0 ? collection.loaded : []) {
    // A window's new rows count as loaded.
    if (dom.window && !keyIn(dom, row.source)) continue;
    const key = keyText(dom)(row);
    if (seen.has(key)) {
      report(
        `Two rows have the key ${key}. Give each its own ${keyFields.join(' and ')}, or add a field to key-field.`,
      );
      return;
    }
    seen.add(key);
  }
}
