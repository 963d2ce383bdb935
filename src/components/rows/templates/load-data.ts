import { fieldOfList } from '../../../server-adapters/names.ts';
import { dataOf } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { getPath, isObject, sameData, type Data } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { detectKeys, MAX_SAMPLES } from '../keys.ts';
import { renderedRows } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { isServed, servedMarkup } from './create-row.ts';

/**
 * Replaces the store's rows with `data`. `elements` are the rows in the markup.
 * A row that shows its data already keeps its element: an app that passes each edit back as new data must not
 * interrupt the typing.
 */
export function loadData(
  list: RowHost,
  data: readonly unknown[],
  elements: readonly HTMLElement[] = [],
): void {
  const { mode, rows, store } = list;
  const held = heldRows(list);
  const reused = reusableRows(list, data, new Set(held));
  const staying = new Set([...held, ...reused.values()]);
  for (const row of [...rows, ...list.offscreen]) if (!staying.has(row.state)) list.discard(row);
  const own = new Set(rows.map(({ element }) => element));
  const foreign = elements.filter((element) => !own.has(element));
  const served = new Set(foreign.length > 0 ? data.map((source) => servedMarkup.get(source as object)) : []);
  for (const element of foreign) if (!served.has(element)) element.remove();

  // `flatMap` skips the holes in a server's rows.
  const samples = data
    .slice(0, list.hasEveryRow ? MAX_SAMPLES : 20)
    .flatMap((source) => ({ source, fields: [] }));
  if (samples.length > 0 || data.length === 0) detectKeys(list, [...samples, ...held], samples.length > 0);
  const isBatch = mode === 'batch';
  const deleted = list.editor?.takeDeleted(elements);
  store.load(data, { held, reused, deleted, keylessAreNew: isBatch, keepsHistory: mode === 'immediate' });
  for (const state of reused.values()) accept(renderedRows.get(state));
}

/** Takes out the rows that the server has rendered and that are not listed, such as those of later pages. */
export function removeUnlisted({ data }: RowHost, elements: readonly HTMLElement[]): void {
  const unlisted = new Set<Element | undefined>(
    data && elements.filter((element) => !renderedRows.has(element)),
  );
  if (unlisted.size === 0) return;
  data?.forEach((source) => {
    const element = servedMarkup.get(source as object);
    if (unlisted.has(element)) element?.remove();
  });
}

/** Returns the rows with unsaved changes. They survive any load from a server or, in immediate mode, any load. */
function heldRows(list: RowHost): RowState[] {
  const { isFetched, mode, store } = list;
  if (mode === 'immediate') return rowsToSave(list);
  return isFetched ? [...new Set([...store.touched, ...store.deleted])] : [];
}

/** Returns the rows of an immediate grid that are open, or that wait for their turn to be saved. */
export function rowsToSave({ mode, openRows, store }: RowHost): RowState[] {
  const waiting = mode === 'immediate' ? [...store.touched, ...store.deleted] : [];
  return [...new Set([...[...openRows].map(({ state }) => state), ...waiting])];
}

function reusableRows(
  list: RowHost,
  data: readonly unknown[],
  held: ReadonlySet<RowState>,
): Map<number, RowState> {
  const rows = [...list.rows, ...list.offscreen].filter(
    (row) => row.state.owner && !held.has(row.state) && renderedRows.get(row.state) === row,
  );
  const indexes = new Map<unknown, number>(
    list.mode === 'batch' ? [] : rows.map(({ state }) => [state.source, -1]),
  );
  if (indexes.size > 0) {
    data.forEach((source, index) => indexes.get(source) === -1 && indexes.set(source, index));
  }
  const reused = new Map<number, RowState>();
  for (const row of rows) {
    const { state } = row;
    const found = indexes.get(state.source) ?? -1;
    const index = found < 0 ? row.storeIndex : found;
    const source = data[index];
    const fits = index in data && (row.fromTemplate ? !isServed(source) : state.source === source);
    const isMutated = Object.entries(row.shownData ?? {}).some(
      ([name, value]) => !Object.is(value, (state.source as Data)[name]),
    );
    if (fits && !isMutated && !reused.has(index) && sameData(dataOf(state, { index }), source)) {
      reused.set(index, state);
    }
  }
  // A pasted text that is invalid must stay so, rendered or not.
  for (const state of list.store.invalid) {
    const index = renderedRows.has(state) || held.has(state) ? -1 : list.store.indexOf(state);
    if (index in data && sameData(dataOf(state, { index }), data[index])) reused.set(index, state);
  }
  return reused;
}

/** Makes the row's current values its stored ones. */
function accept(row: RenderedRow | undefined): void {
  if (!row) return;
  const { fields, list, parts, state } = row;
  row.origin = list;
  row.isBound = false;
  row.shownData = isObject(state.source) ? { ...state.source } : undefined;
  for (const [name, field] of fields) {
    if (!state.edits.has(name)) state.original.set(name, (field.initial = field.read()));
  }
  for (const [nested, name] of parts.nested) {
    const rows = getPath(state.source, fieldOfList(list.adapter, name));
    nested.sync(Array.isArray(rows) ? rows : []);
  }
}
