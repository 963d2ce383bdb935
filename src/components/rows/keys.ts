import { locateRows } from '../../store/locate.ts';
import type { RowState } from '../../store/row-state.ts';
import type { RowStore } from '../../store/row-store.ts';
import { isFieldData } from '../../values/field-value.ts';
import { keyText } from '../../values/key-text.ts';
import { isDefaultKey, keyIn } from '../../values/key.ts';
import { getPath, isObject, plainData } from '../../values/path.ts';
import type { RowHost } from './host.ts';

/** Detects the key fields, and checks that the keys are unique. */

/** The number of rows that are sampled to infer a list's keys and columns. */
export const MAX_SAMPLES = 1000;

export function firstRows(store: RowStore): RowState[] {
  return Array.from({ length: Math.min(store.length, MAX_SAMPLES) }, (_, index) =>
    store.peek(store.order.at(index) ?? -1),
  );
}

/**
 * Decides what kind of list this is, from the settings and from what the rows hold.
 * Only a stored row can show that there is no key: a new one need not have its key yet, and an emptied list must
 * still post its deleted keys.
 */
export function detectKeys(
  list: RowHost,
  rows: readonly Pick<RowState, 'source' | 'fields'>[],
  anyStored: boolean,
): void {
  const { adapter, rowTypes, settings, store } = list;
  const fields = new Set<string>();
  for (const { fields: own, source } of rows) {
    for (const field of own) fields.add(field);
    if (isObject(source) && !isFieldData(source)) {
      for (const field of Object.keys(plainData(source))) fields.add(field);
    } else if ((source ?? null) !== null) fields.add('');
  }
  // Rows made from data get their controls from the templates.
  if (!anyStored || rows[0]?.fields.length === 0) {
    for (const field of rowTypes.fields) fields.add(field);
  }
  store.plain = fields.has('');
  // Rails marks a row as new by nothing but its lack of an id.
  const isAlwaysKeyed = !!adapter.deleteFlag && !adapter.markers('').storedCount && !!settings.name;
  const mayLackKeys = !anyStored || isAlwaysKeyed;
  const implied = [...fields].find(isDefaultKey) ?? (mayLackKeys ? 'id' : undefined);
  const isKnown = (field: string) =>
    fields.has(field) || rows.some(({ source }) => getPath(source, field) !== undefined);
  const missing = mayLackKeys ? undefined : settings.keyFields.find((field) => !isKnown(field));
  if (missing) {
    list.report(`No row has the key field "${missing}". Render it as a hidden input, or correct key-field.`);
  }
  const keyFields = settings.keyFields.length > 0 ? settings.keyFields : implied ? [implied] : [];
  store.keyFields = missing || store.plain ? [] : keyFields;
  const isKeyless = store.keyFields.length === 0;
  if (settings.changesOnly && isKeyless && !missing) {
    list.report(
      store.isPage
        ? 'Rows that come in pages need a key. Set key-field.'
        : 'post="changes" needs rows with a key, so all rows are posted. Set key-field, or remove post.',
    );
  }
  store.changesOnly = settings.changesOnly && (!isKeyless || store.isPage);
}

export function keyOfRow({ store }: RowHost, row: RowState): string {
  return keyText(row.key(store.keyFields));
}

/** Returns the current state of the same row as `state`, since the store may have been reloaded. */
export function currentState({ store }: RowHost, state: RowState): RowState | undefined {
  if (state.owner === store) return state;
  const id = locateRows(store.data, store.keyFields, [state]).get(state);
  const found = id === undefined ? undefined : store.get(id);
  return found?.owner === store ? found : undefined;
}

/** Reports the first key that two of the rendered rows share. */
export function checkKeys(list: RowHost): void {
  const { report, rows, store } = list;
  const seen = new Set<string>();
  for (const { state } of store.keyFields.length > 0 ? rows : []) {
    const key = keyOfRow(list, state);
    if (
      state.storedIn !== store ||
      state.isStray ||
      (list.mode !== 'batch' && !keyIn(store.keyFields, state.source))
    ) {
      continue;
    }
    if (seen.has(key)) {
      report(
        `Two rows have the key ${key.slice(1, -1)}. Give each its own ${store.keyFields.join(' and ')}, or add a field to key-field.`,
      );
      return;
    }
    seen.add(key);
  }
}
