/**
 * After a reload or Back, a browser restores values by name or position, although the server may now render another row
 * there. This takes each restored value out of its control, and enters it in the row that it was typed in.
 */

import { isHidden, isRadio, isToggle } from '../../../dom/controls/control.ts';
import { nameOf } from '../../../dom/controls/field-name.ts';
import type { FieldControls } from '../../../dom/controls/field.ts';
import { isRevisit, isUserEdited, preventRestore } from '../../../dom/controls/revisit.ts';
import type { RowState } from '../../../store/row-state.ts';
import { type FieldValue, sameOrBlank, toText } from '../../../values/field-value.ts';
import type { Feature, RowHost } from '../host.ts';
import { readAll } from '../read-controls.ts';
import { connected } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { hashOf, type LeftValues, loadLeftValues, NO_ROW, saveLeftValues } from './left-values.ts';

interface Restored {
  /** The hash of the row that the value belongs to. */
  rowHash: number;
  field: string;
  value: FieldValue;
}

/** For each list, the rows that the server has rendered, each with its place at that time. Deleted rows stay in it. */
const serverRows = new WeakMap<RowHost, Map<RenderedRow, string>>();
/** Firefox also restores a control that was edited and then changed back. */
const everEdited = new WeakSet<RowState>();
/** The fields that have been given their own row's value. */
const entered = new WeakSet<FieldControls>();

/** The values that wait for their outermost list to finish reading its rows. */
const pending = new Map<RowHost, Restored[]>();

/** `saved` is undefined if the browser blocks storage. All of it is undefined if nothing is being restored. */
let revisit: { saved: LeftValues | undefined } | undefined;
let isStarted = false;

/** A row's place is its first name, which holds its index and those of the rows around it. */
function placeOf({ parts: { first } }: RenderedRow): string {
  return (first && nameOf(first)) ?? '';
}

/** Browsers restore a select, a checkbox and a radio even if nobody has changed it. */
const isChoice = ({ controls: [first] }: FieldControls) => first.localName === 'select' || isToggle(first);

/**
 * Whether a browser may have made this choice because the earlier option is gone. A select then falls back to its first
 * option or none, and a lone checkbox has no option to lose. Any other choice in them comes from the page's script.
 */
function mayBeFallback({ controls: [first], isMany }: FieldControls): boolean {
  if (isMany) return true;
  return first instanceof HTMLSelectElement ? first.selectedIndex <= 0 : isRadio(first);
}

const hashOfPlace = (place: string, field: string, value?: FieldValue) =>
  hashOf(location.pathname, place, field, value === undefined ? [] : toText(value));

/** Lists the server's rows, nested ones too, each with a hash that stays the same when the server reorders them. */
function* hashedRows(
  list: RowHost,
  outerHash = 0,
): Generator<[row: RenderedRow, hash: number, place: string]> {
  const { keyFields, orderField } = list.store;
  const counts = new Map<number, number>();
  for (const [row, place] of serverRows.get(list) ?? []) {
    const key = row.state.key(keyFields);
    const values = () => [...row.state.original].filter(([field]) => field !== orderField);
    const identity = hashOf(outerHash, list.localName, key.some(Boolean) ? key : values());
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    const hash = hashOf(identity, count);
    yield [row, hash, place];
    for (const nested of row.parts.nested.keys()) yield* hashedRows(nested, hash);
  }
}

/** Records every value that a browser may restore. */
function recordValues(lists: readonly RowHost[]): void {
  const left: LeftValues = new Map();
  for (const [row, hash, place] of lists.flatMap((list) => [...hashedRows(list)])) {
    const { fields, state } = row;
    for (const [name, field] of fields) {
      // If the earlier option is gone, the browser picks another or none.
      if (isChoice(field)) left.set(hashOfPlace(place, name), NO_ROW);
      const value = field.read();
      const isChanged = !sameOrBlank(value, field.initial) || state.edits.has(name);
      const mayReturn = isChanged || isChoice(field) || everEdited.has(state);
      if (!mayReturn || field.controls[0].type === 'password') continue;
      const owner = isChanged && name !== row.list.store.orderField ? hash : NO_ROW;
      // Firefox goes by a control's first name, and the others by its last.
      for (const each of [placeOf(row), place]) left.set(hashOfPlace(each, name, value), owner);
    }
  }
  if (left.size > 0) saveLeftValues(left);
}

/** Puts a row's restored controls back to their rendered values. Returns the edits among what they held. */
function takeOut(row: RenderedRow, place: string): Restored[] {
  const saved = revisit?.saved;
  return [...row.fields].flatMap(([name, field]) => {
    const value = field.read();
    if (entered.has(field) || sameOrBlank(value, field.initial)) return [];
    const isUsers = field.controls.some((control) => isUserEdited(control) || control.matches(':focus'));
    const isSuspect = !isUsers && (!saved || (mayBeFallback(field) && saved.has(hashOfPlace(place, name))));
    const rowHash = saved?.get(hashOfPlace(place, name, value)) ?? (isSuspect ? NO_ROW : undefined);
    if (rowHash === undefined) return [];
    field.write(field.initial);
    return rowHash === NO_ROW ? [] : { rowHash, field: name, value };
  });
}

/**
 * Enters the values with an `input` event, so that dependent fields and the page's scripts follow. There is no `change`
 * event: a page that submits on it would post again after Back.
 */
function enter(list: RowHost, restored: readonly Restored[]): void {
  const rows = new Map([...hashedRows(list)].map(([row, hash]) => [hash, row]));
  for (const { rowHash, field: name, value } of restored) {
    const field = rows.get(rowHash)?.fields.get(name);
    if (!field) continue;
    const [control] = field.controls;
    entered.add(field);
    field.write(value);
    const target = field.controls.find(({ checked }) => checked) ?? control;
    target.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }
}

const outermostLists = () => [...connected].filter(({ container, parent }) => container && !parent);

/** Chromium restores values once the page has loaded, and fires no event for them. */
function onPageShow({ persisted }: PageTransitionEvent): void {
  for (const list of persisted || revisit ? outermostLists() : []) {
    const rows = persisted ? [] : [...hashedRows(list)];
    enter(
      list,
      rows.flatMap(([row, , place]) => takeOut(row, place)),
    );
    setTimeout(readAll, 0, list);
  }
}

function start(): void {
  isStarted = true;
  revisit = isRevisit() ? { saved: loadLeftValues() } : undefined;
  // Capturing runs ahead of the input tags, which would follow a value that is in the wrong row.
  addEventListener('pageshow', onPageShow, { capture: true });
  addEventListener('pagehide', () => recordValues(outermostLists()));
}

/** Call this for each row that the server has rendered, before its values are read. Firefox and WebKit have restored them by then. */
export function checkRestored(row: RenderedRow): void {
  const { list } = row;
  const place = placeOf(row);
  serverRows.get(list)?.set(row, place);
  const restored = revisit ? takeOut(row, place) : [];
  if (restored.length === 0) return;
  const waiting = pending.get(list.outermost);
  if (waiting) waiting.push(...restored);
  else {
    pending.set(list.outermost, restored);
    queueMicrotask(() => {
      pending.delete(list.outermost);
      enter(list.outermost, restored);
    });
  }
}

/** Firefox and WebKit restore a hidden input that a script has written, and its rendered value is then gone for good. */
export function protectHiddenInputs({ store }: RowHost, rows: readonly RenderedRow[]): void {
  for (const { fields } of rows) {
    for (const [name, { controls }] of fields) {
      if (!isHidden(controls[0]) || store.keyFields.includes(name)) continue;
      for (const control of controls) if (control instanceof HTMLInputElement) preventRestore(control);
    }
  }
}

/** Forgets a list's rows, before it reads its markup afresh. */
export function forgetServerRows(list: RowHost): void {
  serverRows.set(list, new Map());
}

export const restoredValues: Feature = (list) => {
  if (!isStarted) start();
  list.host.addController({
    // Firefox saves a control's value when it is removed. A list that comes after this one is a copy, or has been swapped in.
    hostDisconnected() {
      if (list.parent || !serverRows.has(list)) return;
      revisit = undefined;
      recordValues([list]);
    },
  });
  return [{ rowEdited: ({ state }) => void everEdited.add(state) }];
};
