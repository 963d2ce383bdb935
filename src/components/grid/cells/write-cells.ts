/** Changing many cells at once: paste, import, fill down and clear. */

import { toFieldValue, toText } from '../../../values/field-value.ts';
import { getPath } from '../../../values/path.ts';
import { announce } from '../../rows/editing/operations.ts';
import { canAdd, lackOfRoom } from '../../rows/rules.ts';
import { describeFailure } from '../../../dom/lookups/items.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import type { SettledColumn } from '../../rows/columns/columns.ts';
import type { GridParts } from '../parts.ts';
import { CellReader, type Entry, type LocaleOf } from './cell-text.ts';
import { DataWriter } from '../spreadsheet/data-writer.ts';
import { DrawnWriter } from '../spreadsheet/drawn-writer.ts';
import { SavingWriter } from '../spreadsheet/saving-writer.ts';
import { Sheet } from './sheet.ts';
import type { RowChange, Writer } from '../spreadsheet/writer.ts';

const savingWriters = new WeakMap<GridParts, SavingWriter>();

export function savingWriterOf(parts: GridParts): SavingWriter {
  const writer = savingWriters.get(parts) ?? new SavingWriter(parts);
  savingWriters.set(parts, writer);
  return writer;
}

export function writerFor(parts: GridParts): Writer {
  if (parts.grid.savesRows) return savingWriterOf(parts);
  return parts.dom.window ? new DataWriter(parts) : new DrawnWriter(parts);
}

/** What goes into one cell: text to be read, or another row's data to take the value from. */
export type Content = string | { from: unknown } | undefined;

export interface Line {
  /** Past the last row, it adds one. */
  position: number;
  /** Given the row's columns as they are shown. */
  cells: (
    columns: readonly (SettledColumn | undefined)[],
  ) => (readonly [SettledColumn | undefined, Content])[];
}

export interface Plan {
  changes: RowChange[];
  written: number;
  refused: number;
  skipped: number;
  dropped: number;
}

/** Reads the lines, and changes nothing. A text is why that cannot be done. */
export async function plan(
  parts: GridParts,
  lines: readonly Line[],
  localeOf?: LocaleOf,
): Promise<Plan | string> {
  const { dom, grid } = parts;
  const sheet = new Sheet(parts);
  const reader = new CellReader(dom, localeOf);
  const { limit } = writerFor(parts);
  const [{ height }, query] = [sheet, parts.listing.state.current];
  const extra = lines.filter(({ position }) => position >= height).length;
  if (lines.length > limit) return tell(grid, 'tooManyAtOnce', { count: limit });
  const mayAdd = canAdd(dom, dom.rowTypes.find(undefined));
  const lack = extra > 0 && dom.settings.operations.includes('add') && lackOfRoom(dom, extra);
  if (lack) return lack;

  const start = lines[0]?.position ?? 0;
  const all = sheet.data(start, (lines.at(-1)?.position ?? 0) + 1);
  const result: Plan = { changes: [], written: 0, refused: 0, skipped: 0, dropped: 0 };
  for (const { position, cells } of lines) {
    const isNew = position >= height;
    const data = isNew ? undefined : all[position - start];
    if (!isNew && data === undefined) return tell(grid, 'notLoaded');
    const columns = sheet.columnsFor(data);
    const mayEdit = isNew ? mayAdd : sheet.mayEdit(position, data);
    const entries = new Map<SettledColumn, Entry>();
    // A province is looked up in the country that comes with it.
    const given = cells(columns).sort(([a], [b]) => Number(!!a?.dependsOn) - Number(!!b?.dependsOn));
    for (const [column, content] of given) {
      if (content === undefined) continue;
      if (!column || (isNew && !mayAdd)) result.dropped += Number(content !== '');
      else if (!mayEdit || column.readonly || sheet.isLocked(position, column)) result.skipped++;
      else if (typeof content !== 'string') entries.set(column, copied(reader, column, content.from));
      else {
        const parent = [...entries].find(([{ field }]) => field === column.dependsOn)?.[1].value;
        try {
          const entry = reader.read(
            column,
            content,
            toText(parent ?? (column.dependsOn && getPath(data, column.dependsOn))),
          );
          entries.set(column, entry instanceof Promise ? await entry : entry);
        } catch (error) {
          return `${column.label}: ${describeFailure(error)}`;
        }
      }
    }
    if (entries.size === 0) continue;
    result.written += entries.size;
    for (const column of isNew ? columns : []) {
      if (column?.required && !column.readonly && !entries.has(column)) {
        entries.set(column, reader.judge(column, ''));
      }
    }
    for (const { note } of entries.values()) result.refused += Number(!!note);
    result.changes.push({ position: isNew ? undefined : position, data, entries });
  }
  // While a connection's items were on their way.
  const hasMoved = sheet.height !== height || parts.listing.state.current !== query;
  return hasMoved ? tell(grid, 'rowsShifted') : result;
}

export async function carryOut(parts: GridParts, planned: Plan | string): Promise<void> {
  const { dom, grid } = parts;
  if (typeof planned === 'string') {
    dom.notices.alert(planned);
    return;
  }
  const { changes, written, refused, skipped, dropped } = planned;
  dom.notices.clear();
  if (changes.length > 0) await writerFor(parts).write(changes);
  const counts = { refusedCells: refused, skippedCells: skipped, droppedCells: dropped };
  const faults = Object.entries(counts).flatMap(([key, count]) =>
    count > 0 ? tell(grid, key, { count }) : [],
  );
  announce(dom, tell(grid, 'written', { count: written }));
  if (faults.length === 0) return;
  dom.notices.alert(faults.join(' '));
  // The counts are of this one change. The cells keep their own messages.
  grid.addEventListener('mv-change', () => dom.notices.withdraw(faults.join(' ')), { once: true });
}

function copied(reader: CellReader, column: SettledColumn, from: unknown): Entry {
  const value = toFieldValue(getPath(from, column.field)) ?? (column.type === 'boolean' ? false : '');
  const display = column.displayField && toText(getPath(from, column.displayField));
  return { ...reader.judge(column, value), display };
}
