import type { Control } from '../../../dom/controls/control.ts';
import { showError, shownFor } from '../../../dom/controls/errors.ts';
import { isIndex } from '../../../server-adapters/names.ts';
import type { ReplyErrors } from '../../../server-adapters/read-errors.ts';
import type { Change } from '../../../store/change.ts';
import type { RowState } from '../../../store/row-state.ts';
import { matchField, stepsInto } from '../../../values/match-field.ts';
import type { Column } from '../columns/columns.ts';
import type { RowHost } from '../host.ts';
import { renderedRows } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';

/** Finds the field that a server's error refers to, including fields in nested lists. */

export interface ErrorPlace {
  list: RowHost;
  /** Undefined for an error of the list as a whole. */
  state?: RowState;
  /** Undefined for an error of the row as a whole. */
  field?: string;
}

/** `name` is a posted name or a path, local to the list. Returns undefined if it belongs to another part of the form. */
export function placeInList(list: RowHost, name: string): ErrorPlace | undefined {
  const posted = list.matchLocal(name);
  const [position, ...steps] = stepsInto(list.localName, name) ?? [''];
  if (position === undefined) return { list };
  const index = posted?.index ?? position;
  if (!isIndex(index)) return undefined;
  const rows = list.post?.rowsByIndex() ?? new Map<number, RowState>();
  // A path counts the posted rows. A posted name has the index that the row was posted under.
  const found = (posted && rows.get(Number(index))) ?? [...rows.values()][Number(index)];
  return found ? placeInRow(list, list.store.get(found.id), posted?.field ?? steps.join('.')) : { list };
}

export function placeInRow(list: RowHost, state: RowState, path: string): ErrorPlace {
  const row = renderedRows.get(state);
  for (const nested of row?.parts.nested.keys() ?? []) {
    const place = placeInList(nested, path);
    if (place) return place;
  }
  const fields = row ? [...row.fields.keys()] : [...list.rowTypes.fields];
  return { list, state, field: path === '' && !fields.includes('') ? undefined : matchField(path, fields) };
}

/** Clears the server's errors in all rows, or in `only` one, and in their nested lists. */
export function clearErrors(list: RowHost, only?: RenderedRow): void {
  const changes = (only ? [only.state] : [...list.store.states.values()]).flatMap((state) =>
    [...state.errors].flatMap(([field, { isAdvice }]): Change[] =>
      isAdvice ? [{ op: 'error', row: state, field }] : [],
    ),
  );
  for (const { parts } of only ? [only] : list.rows) {
    for (const nested of parts.nested.keys()) clearErrors(nested);
  }
  if (changes.length > 0) list.apply(changes, 'edit');
}

/** Returns the row and the visible controls at which to show a record's error, if there are any. */
export function controlsFor(
  record: RenderedRow,
  path: string,
): [RenderedRow, Control[], field?: string] | undefined {
  const { list, state, field } = placeInRow(record.list, record.state, path);
  const row = state ? renderedRows.get(state) : list.parent;
  const controls = state
    ? shownFor((field !== undefined && row?.fields.get(field)?.controls) || [])
    : [list.host];
  return row && controls.length > 0 ? [row, controls, field] : undefined;
}

/** Shows a reply's errors at the fields of one record. Returns whether any has a field, and the texts of the others. */
export function showFieldErrors(
  record: RenderedRow,
  errors: ReplyErrors['errors'],
  columns: readonly Column[],
): { isMarked: boolean; others: string[] } {
  const others: string[] = [];
  const fields = columns.map(({ field }) => field);
  const marks = new Map<Control | undefined, [NonNullable<ReturnType<typeof controlsFor>>, string[]]>();
  for (const [path, text] of errors) {
    const place = path ? controlsFor(record, path) : undefined;
    const known = marks.get(place?.[1][0]);
    const field = matchField(path, fields);
    const label = columns.find((column) => column.field === field)?.label ?? path;
    if (known) known[1].push(text);
    else if (place) marks.set(place[1][0], [place, [text]]);
    else others.push(path ? `${label}: ${text}` : text);
  }
  for (const [[row, controls, field], texts] of marks.values()) {
    const message = texts.join(' ');
    if (field === undefined) showError(row, controls, message);
    else row.list.apply([{ op: 'error', row: row.state, field, error: { message, isAdvice: true } }], 'edit');
  }
  return { isMarked: marks.size > 0, others };
}
