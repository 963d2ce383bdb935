/** Works out what an import would change, and then changes it. */

import { tell } from '../../../dom/messages/sheet-messages.ts';
import type { Work } from '../../../query/work.ts';
import type { Change } from '../../../store/change.ts';
import type { RowState } from '../../../store/row-state.ts';
import { sameOrBlank, textOfType, toText } from '../../../values/field-value.ts';
import { fillPairsOf } from '../../../values/fill-pairs.ts';
import { readStamp } from '../../../values/iso-date.ts';
import { getPath, normalizePath, sameData } from '../../../values/path.ts';
import { knownZone } from '../../../values/time-zone.ts';
import type { FileRow } from '../../../workbook/body.ts';
import { isFilled, textOfCell } from '../../../workbook/cells.ts';
import { displaysFor, type Displays } from '../../rows/columns/column-text.ts';
import type { CompiledColumn } from '../../rows/columns/columns.ts';
import { whyTooFew } from '../../rows/rules.ts';
import { applyPlan, type Entries, type Line, plan, type Plan, rowLimit } from '../cells/write-cells.ts';
import type { GridHost } from '../grid-host.ts';
import { operationsOfData } from '../row-permissions.ts';
import { Comparer } from './comparing.ts';
import { type GridRow, rowsOf, stateOf } from './grid-rows.ts';
import type { ImportFile } from './import-file.ts';
import { keyPlaces, type Match, type MatchBy, Matcher } from './matching.ts';
import { hasShiftedKeys } from './shifted-keys.ts';
import type { Task } from './task.ts';
import { contentOf } from './workbook-cells.ts';

/** Why a row needs a look: it was changed or deleted since the export, cannot be told from another, or is a total. */
type Flag = 'stale' | 'gone' | 'ambiguous' | 'total' | 'locked';

export interface ReviewedRow {
  status: 'new' | 'changed' | 'unchanged' | 'missing' | 'skipped';
  flag?: Flag | undefined;
  readonly line?: FileRow;
  readonly row?: GridRow | undefined;
  /** What is written into it. */
  entries?: Entries;
  /** The places that the file and someone else have both changed. */
  readonly clashes?: readonly number[];
}

export interface Choices {
  /** By default the key, if the file has one of this list. */
  matchBy?: MatchBy | undefined;
  deletesMissing: boolean;
  /** The file wins over what has happened since the export. */
  overwrites: boolean;
  keepsTotals: boolean;
}

export interface Review {
  readonly rows: readonly ReviewedRow[];
  readonly plan: Plan;
  readonly matchBy: MatchBy;
  readonly displays: Displays;
  /** The store's state that it is for. */
  readonly version: number;
}

/** Changes nothing that the user has entered. Returns a message if the file cannot be imported. */
export async function reviewOf(
  list: GridHost,
  file: ImportFile,
  choices: Choices,
  task: Task,
): Promise<Review | string> {
  const { host, store } = list;
  const body = file.body ?? [];
  if (body.length === 0) return tell(host, 'emptyFile');
  const lines = body.filter(({ isTotal }) => !isTotal || choices.keepsTotals);
  const usesHiddenKeys = (choices.matchBy ?? 'key') === 'key' && !keyPlaces(file, store.keyFields);
  if (usesHiddenKeys && (await task.until(0.56).run(hasShiftedKeys(file, lines)))) {
    return tell(host, 'keysShifted');
  }
  const { comparer, displays, found, matchBy, matcher, matches } = await matchRows(
    list,
    file,
    lines,
    choices.matchBy,
    task,
  );
  refresh(list, matches);

  const planned: [ReviewedRow, Line][] = [];
  const rows = await task.until(0.75).run(
    mapSlowly(matches, (match) => {
      const [row, places] = compare(match, comparer, file.columns, choices);
      if (places.length > 0) planned.push([row, lineOf(list, file, comparer, match, places)]);
      return row;
    }),
  );
  const options = { localeOf: comparer.localeOf, pause: task.until(1).pause, limit: Infinity };
  const result = await task.wait(
    plan(
      list,
      planned.map(([, line]) => line),
      options,
    ),
  );
  if (typeof result === 'string') return result;

  const byLine = new Map(result.changes.map((change) => [change.line, change]));
  const changes = await task.run(
    mapSlowly(planned, ([row, line]) => {
      const change = byLine.get(line);
      if (!change) Object.assign(row, { status: 'skipped', flag: row.flag ?? 'locked' });
      if (change && line.row) dropUnchanged(change.entries, line.row);
      if (!change?.entries.size) return [];
      Object.assign(row, { status: line.row ? 'changed' : 'new', entries: change.entries });
      return [change];
    }),
  );
  const flat = changes.flat();
  if (flat.length > rowLimit(list)) return tell(host, 'tooManyAtOnce', { count: rowLimit(list) });
  const count = (test: (entries: Entries) => number) =>
    flat.reduce((sum, { entries }) => sum + test(entries), 0);
  const counts = {
    written: count(({ size }) => size),
    refused: count((entries) => [...entries.values()].filter(({ error }) => error).length),
  };

  const matched = new Set(matches.map(({ row }) => row && (row.id ?? matcher.recordedId(row))));
  const hashes = file.record?.hashes;
  const missing = found.flatMap((row): ReviewedRow | [] => {
    const base = comparer.baseOf(matcher.recordedId(row), row);
    if (matched.has(row.id ?? matcher.recordedId(row)) || (hashes && base === undefined)) return [];
    const isLocked = !mayDelete(list, stateOf(list, row));
    return {
      status: 'missing',
      row,
      flag: isLocked ? 'locked' : comparer.stalePlaces(row, base).length > 0 ? 'stale' : undefined,
    };
  });
  const totals = choices.keepsTotals ? [] : body.filter(({ isTotal }) => isTotal);
  const all = [
    ...rows,
    ...totals.map((line): ReviewedRow => ({ status: 'skipped', flag: 'total', line })),
    ...missing,
  ];
  return {
    rows: all,
    plan: { ...result, ...counts, changes: flat },
    matchBy,
    displays,
    version: store.version,
  };
}

/** `found` are the rows that can be missing: those of the export, or else those that the query finds. */
async function matchRows(
  list: GridHost,
  file: ImportFile,
  lines: readonly FileRow[],
  chosen: MatchBy | undefined,
  task: Task,
) {
  const { source, store } = list;
  const places = keyPlaces(file, store.keyFields);
  const wanted = chosen ?? (places || file.hasKeys ? 'key' : []);
  const isMatching = wanted === 'key' || wanted.length > 0;
  const isFiltered = !!(source?.query.filter ?? source?.query.search);
  const listed =
    isMatching && (isFiltered || store.isPage) ? await rowsOf(list, task.until(0.6), 'found') : undefined;
  const attempt = async (rows: readonly GridRow[], matchBy: MatchBy) => {
    const displays = await task.wait(
      displaysFor(
        file.columns,
        list,
        rows.map(({ data }) => data),
      ),
    );
    const comparer = new Comparer(list, file, displays);
    const matcher = new Matcher(file, store.keyFields, matchBy, comparer);
    const matches = await task.until(0.65).run(matcher.match(lines, rows));
    const keyed = matches.filter(({ line }) => matcher.idOf(line) !== undefined);
    const known = keyed.filter(({ row }) => row).length;
    const found = file.record || !listed ? rows : listed;
    return { comparer, displays, found, matchBy, matcher, matches, known, unknown: keyed.length - known };
  };
  let result = listed && store.isPage ? await attempt(listed, wanted) : undefined;
  // A row that the query does not find, or no longer, is still the same row.
  if (!result || (isFiltered && (result.unknown > 0 || wanted !== 'key'))) {
    result = await attempt(isMatching ? await rowsOf(list, task.until(0.6), 'all') : [], wanted);
  }
  // Numbers that the server gives its rows, and most of which this list lacks, are those of another system.
  const isGenerated = places?.every((place) => file.columns[place]?.readonly);
  const isForeign = !chosen && !file.hasKeys && isGenerated && result.unknown >= Math.max(result.known, 1);
  return isForeign ? { ...(await attempt([], [])), found: [] } : result;
}

/** Returns the places to write too. */
function compare(
  { base, isAmbiguous, line, row }: Match,
  comparer: Comparer,
  columns: readonly CompiledColumn[],
  { overwrites }: Choices,
): [ReviewedRow, number[]] {
  const isEditable = (place: number) => !columns[place]?.readonly;
  if (isAmbiguous) return [{ status: 'skipped', flag: 'ambiguous', line }, []];
  if (!row) {
    const flag = base === undefined ? (line.isTotal ? 'total' : undefined) : 'gone';
    const places = flag === 'gone' && !overwrites ? [] : comparer.places.filter(isEditable);
    return [
      { status: 'skipped', flag, line },
      places.some((place) => isFilled(line.cells[place])) ? places : [],
    ];
  }
  const differs = (place: number) => !comparer.agrees(line.cells[place], row.data, place);
  const edited = comparer.editedPlaces(line, base).filter((place) => isEditable(place) && differs(place));
  const stale = comparer
    .stalePlaces(row, base)
    .filter((place) => isEditable(place) && (!comparer.places.includes(place) || differs(place)));
  const clashes = edited.filter((place) => stale.includes(place));
  const places = overwrites ? edited : edited.filter((place) => !clashes.includes(place));
  // A lookup that is left as it was is looked up under its new parent. Otherwise it would be cleared.
  for (const parent of places) {
    const follows = (place: number) =>
      columns[place]?.dependsOn === columns[parent]?.field && isEditable(place) && !differs(place);
    places.push(...comparer.places.filter((place) => !places.includes(place) && follows(place)));
  }
  return [{ status: 'unchanged', flag: stale.length > 0 ? 'stale' : undefined, line, row, clashes }, places];
}

function lineOf(
  list: GridHost,
  file: ImportFile,
  { timeZone }: Comparer,
  { line, row }: Match,
  places: readonly number[],
): Line {
  const state = row && stateOf(list, row);
  const zoneOf = (column: CompiledColumn) => {
    if (column.type !== 'datetime') return undefined;
    const sample = getPath(row?.data, column.field) ?? list.store.sampleOf(column.field);
    const isInstant = !!column.withOffset || !!readStamp(textOfType('datetime', sample))?.offset;
    return isInstant ? (knownZone(column.timeZone) ?? knownZone(timeZone)) : undefined;
  };
  const cells = () => {
    const own = list.table.columnsOf(list.rowTypes.typeOf(state)?.name);
    return places.map((place) => {
      const [shared, cell] = [file.columns[place], line.cells[place]];
      const column =
        shared && own.includes(shared) ? shared : own.find(({ field }) => field === shared?.field);
      // The row's type has no such field, so the cell is counted among those that cannot be changed.
      if (!column && shared && isFilled(cell)) {
        return [{ ...shared, readonly: true }, textOfCell(cell)] as const;
      }
      // Where the file has nothing, a new row keeps a column's default, or what a lookup fills in.
      const keepsDefault = !state && !isFilled(cell) && !!column && hasDefault(column, own);
      const content =
        !column || keepsDefault
          ? undefined
          : file.sheets
            ? contentOf(cell, column, zoneOf(column))
            : toText(cell);
      return [column, content] as const;
    });
  };
  return { position: Infinity, row: state, cells };
}

function hasDefault(column: CompiledColumn, columns: readonly CompiledColumn[]): boolean {
  const isOwn = ([field]: readonly [string, string]) => normalizePath(field) === normalizePath(column.field);
  return column.default !== undefined || columns.some(({ fill }) => fill && fillPairsOf(fill)?.some(isOwn));
}

function dropUnchanged(entries: Entries, state: RowState): void {
  for (const [{ displayField, field }, { display, error, value }] of entries) {
    const isSameText =
      !displayField || value !== '' || sameOrBlank(display ?? '', state.value(normalizePath(displayField)));
    // A stored value that breaks a rule is not the file's fault.
    const isSame =
      sameOrBlank(value, state.value(normalizePath(field))) && isSameText && error?.text === undefined;
    if (isSame) for (const column of entries.keys()) if (column.field === field) entries.delete(column);
  }
}

/** The loaded page may be older than the rows that have just been read. */
function refresh(list: GridHost, matches: readonly Match[]): void {
  const { store } = list;
  const changes = (store.isPage ? matches : []).flatMap(({ row }): Change | [] => {
    const state = row?.id === undefined ? undefined : store.peek(row.id);
    const isOld = state?.storedIn === store && !state.changed && !sameData(state.source, row?.stored);
    return isOld ? { op: 'stored', row: state.id, data: row?.stored } : [];
  });
  if (changes.length > 0) list.apply(changes, 'save');
}

function mayDelete(list: GridHost, state: RowState): boolean {
  const own = operationsOfData(list, state.source, list.rowTypes.typeOf(state)?.operations);
  return (
    !state.storedIn ||
    [list.settings.operations, own].every((operations) => operations?.includes('delete') ?? true)
  );
}

export function rowsToDelete({ rows }: Review, { deletesMissing, overwrites }: Choices): GridRow[] {
  const isDeleted = ({ flag, status }: ReviewedRow) =>
    status === 'missing' && (!flag || (flag === 'stale' && overwrites));
  return deletesMissing ? rows.filter(isDeleted).flatMap(({ row }) => row ?? []) : [];
}

/** Returns the reason why the review cannot be applied with these choices, if there is one. */
export function whyNot(list: GridHost, review: Review, choices: Choices): string | undefined {
  const { length } = rowsToDelete(review, choices);
  const { changes } = review.plan;
  if (length + changes.length > rowLimit(list)) {
    return tell(list.host, 'tooManyAtOnce', { count: rowLimit(list) });
  }
  const lost = length - changes.filter(({ row }) => row === undefined).length;
  return lost > 0 && !list.store.isPage ? whyTooFew(list, lost) : undefined;
}

export function applyReview(list: GridHost, review: Review, choices: Choices): void {
  // Rows leave from the end, where the store finds them first.
  const deleted = rowsToDelete(review, choices).reverse();
  applyPlan(
    list,
    review.plan,
    deleted.map((row) => ({ op: 'delete', row: row.id ?? stateOf(list, row) })),
  );
}

function* mapSlowly<Item, Result>(items: readonly Item[], convert: (item: Item) => Result): Work<Result[]> {
  const results: Result[] = [];
  for (const item of items) if (results.push(convert(item)) % 256 === 0) yield results.length / items.length;
  return results;
}
