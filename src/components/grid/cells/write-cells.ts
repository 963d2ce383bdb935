import type { ChangeEvent } from '../../../dom/change-event.ts';
import { isHidden, shownControl, type Control } from '../../../dom/controls/control.ts';
import { describeFailure } from '../../../dom/lookups/items.ts';
import { hasSource } from '../../../dom/lookups/source.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { isLocked } from '../../../dom/user-events.ts';
import type { Change } from '../../../store/change.ts';
import { RowState, type RowId } from '../../../store/row-state.ts';
import {
  isBlank,
  isChecked,
  sameOrBlank,
  textOfType,
  toFieldValue,
  toText,
} from '../../../values/field-value.ts';
import { fillPairsOf } from '../../../values/fill-pairs.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { findValue, getPath, normalizePath, sameData, withPath } from '../../../values/path.ts';
import { fieldNamed, toData } from '../../../values/to-data.ts';
import { inLocale, noteNumber, plainLocaleOf, postNumbers } from '../../inputs/plain-numbers.ts';
import { isInTable, type CompiledColumn } from '../../rows/columns/columns.ts';
import { publish } from '../../rows/editing/operations.ts';
import { blankRow } from '../row-check.ts';
import { renderedRows } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { RowType } from '../../rows/row-type.ts';
import { canAdd, whyNoRoom } from '../../rows/rules.ts';
import type { GridHost } from '../grid-host.ts';
import { CellReader, type CellEntry, type LocaleOf } from './cell-text.ts';
import { Sheet } from './sheet.ts';
import { offerNextError } from './next-error.ts';
import type { Fault } from '../../../values/value-type.ts';

/** Changes many cells at once: paste, import, fill down and clear. It plans first, and then applies one undo step. */

/** What goes into one cell: text to be read, a canonical value, or another row to take the value from. */
export type Content = string | { value: string; fault?: Fault } | RowState | undefined;

export interface Line {
  /** A position past the last row adds a row. */
  position: number;
  /** Stands in for the position. It need not be listed. */
  row?: RowState | undefined;
  /** Receives the row's columns in the order shown. */
  cells: (
    columns: readonly (CompiledColumn | undefined)[],
  ) => (readonly [CompiledColumn | undefined, Content])[];
}

export type Entries = Map<CompiledColumn, CellEntry>;

export interface Plan {
  /** A row to add has no `row`. */
  changes: { line: Line; row: RowId | RowState | undefined; entries: Entries }[];
  /** What a row to add starts with. */
  blank: RowState | undefined;
  written: number;
  refused: number;
  skipped: number;
  dropped: number;
}

/** The most rows that one change may have. Saving a row costs more than rendering it, and that more than storing it. */
export function rowLimit({ hasEveryRow, mode }: GridHost): number {
  return mode === 'immediate' ? 1000 : hasEveryRow ? 2000 : 200_000;
}

interface PlanOptions {
  localeOf?: LocaleOf;
  /** Is called before each line, and may ask to wait. */
  pause?: (done: number) => Promise<void> | undefined;
  limit?: number;
}

/** Parses the lines without changing anything. Returns a message if they cannot be written. */
export async function plan(
  list: GridHost,
  lines: readonly Line[],
  { localeOf, pause, limit = rowLimit(list) }: PlanOptions = {},
): Promise<Plan | string> {
  const { host: grid, rowTypes, store, table } = list;
  const sheet = new Sheet(list);
  const reader = new CellReader(list, localeOf);
  const [{ height }, { version }, query] = [sheet, store, list.source?.query];
  const extra = lines.filter(({ position, row }) => !row && position >= height).length;
  if (lines.length > limit) return tell(grid, 'tooManyAtOnce', { count: limit });
  const mayAdd = canAdd(list, rowTypes.find(undefined));
  const lack = extra > 0 && list.settings.operations.includes('add') && whyNoRoom(list, extra);
  if (lack) return lack;

  const blanks = new Map<RowType | undefined, RenderedRow | undefined>();
  const blankOf = (type: RowType | undefined) => {
    if (!blanks.has(type)) blanks.set(type, blankRow(list, type));
    return blanks.get(type);
  };
  const blank = extra > 0 && mayAdd ? blankOf(rowTypes.find(undefined))?.state : undefined;
  const result: Plan = { changes: [], blank, written: 0, refused: 0, skipped: 0, dropped: 0 };
  for (const [index, line] of lines.entries()) {
    const { position, cells } = line;
    const paused = pause?.(index / lines.length);
    if (paused) await paused;
    const isNew = !line.row && position >= height;
    const state = isNew ? blank : (line.row ?? sheet.stateAt(position));
    if (!isNew && !state) return tell(grid, 'notLoaded');
    const mayEdit = !!state && (isNew || sheet.mayEdit(state));
    const type = rowTypes.typeOf(state);
    // A row without editors of its own has those of its template.
    const own = state && renderedRows.get(state);
    const row =
      own && (list.mode === 'batch' || own.isOpen)
        ? own
        : mayEdit && !type?.isReusable
          ? blankOf(type)
          : undefined;
    const entries: Entries = new Map();
    const valueOf = (field = '') =>
      [...entries].find(([column]) => column.field === field)?.[1].value ??
      state?.value(normalizePath(field));
    // Dependent lookups come last, so that a province is looked up in the country that is pasted with it.
    const given = cells(sheet.columnsFor(state)).sort(
      ([a], [b]) => Number(!!a?.dependsOn) - Number(!!b?.dependsOn),
    );
    for (const [column, content] of given) {
      if (content === undefined) continue;
      const control = column && row?.fields.get(normalizePath(column.field))?.controls[0];
      if (!column || !state) result.dropped += Number(content !== '');
      else if (
        !mayEdit ||
        column.readonly ||
        // A text can only remove a file.
        (column.type === 'file' && content !== '') ||
        (row && (!control || isHidden(control) || (row === own && !isNew && isLocked(control))))
      ) {
        result.skipped++;
      } else if (content instanceof RowState) entries.set(column, copied(reader, column, content));
      else if (typeof content !== 'string') {
        const { fault, value } = content;
        entries.set(column, fault ? reader.refuse(value, fault) : reader.validate(column, value));
      } else {
        const stored = toText(state.storedValue(normalizePath(column.field)));
        const sample =
          column.type === 'datetime'
            ? textOfType(
                'datetime',
                getPath(state.source, column.field) ?? (stored || store.sampleOf(column.field)),
              )
            : '';
        try {
          const entry = reader.read(
            column,
            optionFor(control, column, content),
            column.dependsOn ? toText(valueOf(column.dependsOn)) : '',
            sample,
          );
          entries.set(column, entry instanceof Promise ? await entry : entry);
        } catch (error) {
          return `${column.label}: ${describeFailure(error)}`;
        }
      }
    }
    if (entries.size === 0 || !state) continue;
    result.written += entries.size;
    for (const [column, entry] of entries) {
      // The server may have rendered as 2.50 what is pasted as 2.5.
      const stored = state.storedValue(normalizePath(column.field));
      if (sameData(toData(column, entry.value, undefined), toData(column, stored, undefined))) {
        entry.value = stored;
      } else entry.isNumber ??= !hasSource(column) && valueTypeOf(column.type)?.kind === 'number';
    }
    fill(entries, table.columnsOf(type?.name), state, reader);
    if (!list.data) spellNumbers(entries, row, grid);
    complete(entries, table.columnsOf(type?.name), state, isNew, reader);
    for (const { error } of entries.values()) result.refused += Number(!!error);
    result.changes.push({ line, row: isNew ? undefined : state.owner ? state.id : state, entries });
  }
  // The rows may have moved while a lookup's items were loading.
  const hasMoved = sheet.height !== height || store.version !== version || list.source?.query !== query;
  return hasMoved ? tell(grid, 'rowsShifted') : result;
}

/** `others` are further changes of the same undo step. */
export function applyPlan(list: GridHost, planned: Plan | string, others: readonly Change[] = []): void {
  const { host: grid, notices } = list;
  if (typeof planned === 'string') {
    notices.alert(planned);
    return;
  }
  const { blank, written, refused, skipped, dropped } = planned;
  const numbers: [RowId | RowState, string][] = [];
  const changes = planned.changes.flatMap(({ row: known, entries }): Change[] => {
    const row = known ?? copyOfBlank(blank);
    for (const [{ field }, { isNumber }] of list.data ? [] : entries) {
      if (isNumber) numbers.push([row, field]);
    }
    const sets = [...entries].flatMap(([{ field, displayField }, { value, display, error }]): Change[] => [
      { op: 'set', row, field: normalizePath(field), value, error },
      ...(displayField && display !== undefined
        ? [{ op: 'set', row, field: normalizePath(displayField), value: display } as const]
        : []),
    ]);
    return known === undefined ? [{ op: 'insert', row, index: Infinity }, ...sets] : sets;
  });
  notices.clear();
  publish(list.apply([...others, ...changes], 'edit', { undoable: true }));
  for (const [row, field] of numbers) {
    const rendered = renderedRows.get(row instanceof RowState ? row : list.store.peek(row));
    rendered?.fields.get(normalizePath(field))?.controls.forEach(noteNumber);
  }
  if (numbers.length > 0) postNumbers(grid.getRootNode());
  offerNextError(list);
  list.announce(tell(grid, 'written', { count: written }));
  const counts = { refusedCells: refused, skippedCells: skipped, droppedCells: dropped };
  const text = Object.entries(counts)
    .flatMap(([key, count]) => (count > 0 ? tell(grid, key, { count }) : []))
    .join(' ');
  if (!text) return;
  notices.alert(text);
  // The counts describe only this change, so the next one removes them. The cells keep their own messages.
  const withdraw = ({ cause }: ChangeEvent) => {
    if (cause === 'save') return;
    notices.withdraw(text);
    grid.removeEventListener('mv-change', withdraw);
  };
  grid.addEventListener('mv-change', withdraw);
}

/** Adds what a lookup's `fill` copies from its new item. A cell that is written beside it wins. */
function fill(
  entries: Entries,
  columns: readonly CompiledColumn[],
  state: RowState,
  reader: CellReader,
): void {
  for (const [lookup, { data, value }] of [...entries]) {
    const key = normalizePath(lookup.field);
    if (!lookup.fill || data === undefined || sameOrBlank(value, state.value(key))) continue;
    for (const [field, property] of fillPairsOf(lookup.fill) ?? []) {
      const column = fieldNamed(columns, normalizePath(field)) ?? { field, label: field, type: 'text' };
      if ([...entries.keys()].some((each) => each.field === column.field)) continue;
      const stored = state.storedValue(normalizePath(field));
      const keepsStored = sameOrBlank(value, state.storedValue(key)) && !isBlank(stored);
      const given = keepsStored ? stored : (toFieldValue(findValue(data, property)) ?? '');
      const entry = reader.validate(column, column.type === 'boolean' ? isChecked(given) : given);
      entries.set(column, {
        ...entry,
        isNumber: !keepsStored && typeof findValue(data, property) === 'number',
      });
    }
  }
}

/** A plain input in a server-rendered row posts its text as it is, so that must be in the server's locale. */
function spellNumbers(entries: Entries, row: RenderedRow | undefined, grid: Element): void {
  for (const [{ field }, entry] of entries) {
    if (!entry.isNumber || entry.error?.text !== undefined || typeof entry.value !== 'string') continue;
    const control = row?.fields.get(normalizePath(field))?.controls[0];
    entry.value = inLocale(entry.value, plainLocaleOf(control && shownControl(control), grid));
  }
}

/** Adds what follows from the entries: a lookup is cleared when its parent changes, and a new row needs its required fields. */
function complete(
  entries: Entries,
  columns: readonly CompiledColumn[],
  state: RowState,
  isNew: boolean,
  reader: CellReader,
): void {
  const valueOf = ({ field }: CompiledColumn) => state.value(normalizePath(field));
  const clear = (column: CompiledColumn) =>
    entries.set(column, { ...reader.validate(column, column.type === 'boolean' ? false : ''), display: '' });
  // The loop also visits the entries that it adds, and so follows a chain of lookups.
  for (const [parent, { value }] of entries) {
    for (const column of columns) {
      if (column.dependsOn === parent.field && !entries.has(column) && !sameOrBlank(value, valueOf(parent))) {
        clear(column);
      }
    }
  }
  for (const column of isNew ? columns.filter(isInTable) : []) {
    if (column.required && !column.readonly && !entries.has(column) && isBlank(valueOf(column))) {
      clear(column);
    }
  }
}

/** A hand-written select also accepts an option's text. */
function optionFor(control: Control | undefined, column: CompiledColumn, text: string): string {
  const options = control instanceof HTMLSelectElement && !hasSource(column) ? [...control.options] : [];
  return options.some(({ value }) => value === text)
    ? text
    : (options.find((option) => option.text === text)?.value ?? text);
}

function copied(reader: CellReader, column: CompiledColumn, from: RowState): CellEntry {
  const field = normalizePath(column.field);
  const given = from.edits.has(field) ? undefined : getPath(from.source, field);
  const value = given instanceof Date ? textOfType(column.type, given) : from.value(field);
  const shown = column.displayField && from.value(normalizePath(column.displayField));
  const display =
    column.multiple && Array.isArray(shown) ? shown.map(toText) : column.displayField && toText(shown);
  const entry = reader.validate(column, column.type === 'boolean' ? isChecked(value) : (value ?? ''));
  const error = from.errors.get(field);
  // Filling down a product takes along what it has filled in the row above.
  const pairs = fillPairsOf(column.fill ?? '') ?? [];
  const data = pairs.reduce<unknown>(
    (all, [name, property]) => withPath(all, property, from.value(normalizePath(name))),
    {},
  );
  return { ...entry, isNumber: false, data, display, error: error && !error.isAdvice ? error : entry.error };
}

function copyOfBlank(blank: RowState | undefined): RowState {
  const row = Object.assign(new RowState(), { type: blank?.type });
  for (const [field, value] of blank?.original ?? []) row.original.set(field, value);
  return row;
}
