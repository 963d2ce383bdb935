/** Finds the grid's row for each of the file's. */

import type { Work } from '../../../query/work.ts';
import { toText } from '../../../values/field-value.ts';
import { keyText } from '../../../values/key-text.ts';
import { keyIn } from '../../../values/key.ts';
import { hasSource } from '../../../dom/lookups/source.ts';
import { normalizePath } from '../../../values/path.ts';
import { unguarded } from '../../../values/table-text.ts';
import type { FileRow } from '../../../workbook/body.ts';
import { textOfCell } from '../../../workbook/cells.ts';
import { hashAt } from '../../../workbook/export-record.ts';
import type { Comparer } from './comparing.ts';
import type { GridRow } from './grid-rows.ts';
import type { ImportFile } from './import-file.ts';

/** The rows' key, or the indexes of some columns. With none, every row is new. */
export type MatchBy = 'key' | readonly number[];

export interface Match {
  readonly line: FileRow;
  readonly row: GridRow | undefined;
  /** The hashes of its cells when it was exported. */
  readonly base: string | undefined;
  /** Several rows, of the file or of the grid, have its values. */
  isAmbiguous?: boolean;
}

/** The indexes of the columns that show the key, if the file has them all. */
export function keyPlaces(
  { columns, settings }: ImportFile,
  keyFields: readonly string[],
): number[] | undefined {
  const places = keyFields.map((key) =>
    columns.findIndex(
      (column) => normalizePath(column.field) === key && !hasSource(column) && !column.displayField,
    ),
  );
  return places.length > 0 && places.every((place) => settings.mapping?.includes(place)) ? places : undefined;
}

export class Matcher {
  readonly #file: ImportFile;
  readonly #keyFields: readonly string[];
  readonly #by: MatchBy;
  readonly #comparer: Comparer;
  readonly #keyPlaces: number[] | undefined;
  /** The numbers under which rows without a key were exported. */
  readonly #numbers = new Map<GridRow, string>();

  constructor(file: ImportFile, keyFields: readonly string[], by: MatchBy, comparer: Comparer) {
    this.#file = file;
    this.#keyFields = keyFields;
    this.#by = by;
    this.#comparer = comparer;
    this.#keyPlaces = keyPlaces(file, keyFields);
  }

  /** The row's name in the export's record. */
  recordedId(row: GridRow): string | undefined {
    const key = keyIn(this.#keyFields, row.stored ?? row.data);
    return this.#numbers.get(row) ?? (key && keyText(key));
  }

  /** What a line is matched by. Undefined makes it a new row. */
  idOf({ cells, key }: FileRow): string | undefined {
    const by = this.#by;
    if (by !== 'key') return idOfTexts(by.map((place) => this.#comparer.matchText(cells[place], place)));
    const shown = this.#keyPlaces?.map((place) => unguarded(textOfCell(cells[place])).trim());
    // The user sees a key that is shown, and may have cleared it to make a copied row new.
    return shown && !shown.includes('') ? keyText(shown) : !shown || key?.startsWith('#') ? key : undefined;
  }

  *match(lines: readonly FileRow[], rows: readonly GridRow[]): Work<Match[]> {
    const index = new Map<string, GridRow[]>();
    const add = (id: string | undefined, row: GridRow) =>
      id === undefined || index.get(id)?.push(row) || index.set(id, [row]);
    for (const [at, row] of rows.entries()) {
      add(this.#idOfRow(row), row);
      if (at % 512 === 0) yield at / rows.length / 2;
    }
    if (this.#by === 'key') yield* this.#findKeyless(rows, add);

    const claims = new Map<string, Match[]>();
    const matches: Match[] = [];
    for (const [at, line] of lines.entries()) {
      const id = this.idOf(line);
      const [row, other] = (id === undefined ? undefined : index.get(id)) ?? [];
      const recorded = this.#by === 'key' ? id : row && this.recordedId(row);
      const base = this.#comparer.baseOf(recorded, row);
      const match = { line, row, base, isAmbiguous: !!other };
      matches.push(match);
      if (id !== undefined && !claims.get(id)?.push(match)) claims.set(id, [match]);
      if (at % 512 === 0) yield 0.5 + at / lines.length / 2;
    }
    const copies = new Set(
      [...claims.values()].flatMap((own) => (own.length > 1 ? this.#copiesAmong(own) : [])),
    );
    return matches.map((match) =>
      copies.has(match) ? { line: match.line, row: undefined, base: undefined } : match,
    );
  }

  #idOfRow({ data }: GridRow): string | undefined {
    const by = this.#by;
    if (by !== 'key') {
      return idOfTexts(
        by.map((place) => this.#comparer.matchText(this.#comparer.cellOf(data, place), place)),
      );
    }
    const key = keyIn(this.#keyFields, data);
    return key && keyText(key.map((part) => (this.#keyPlaces ? toText(part).trim() : part)));
  }

  /** The rows that had no key when they were exported are known by their values then. */
  *#findKeyless(rows: readonly GridRow[], add: (id: string, row: GridRow) => unknown): Work<void> {
    const { columns = [], hashes = new Map<string, string>() } = this.#file.record ?? {};
    // A row that has been saved since then has got its key.
    const withoutKey = (own = '') =>
      columns
        .map(([field], at) => (this.#keyFields.includes(normalizePath(field)) ? '' : hashAt(own, at)))
        .join('');
    const wanted = Map.groupBy(
      [...hashes.keys()].filter((id) => id.startsWith('#')),
      (id) => withoutKey(hashes.get(id)),
    );
    for (const [at, row] of wanted.size > 0 ? rows.entries() : []) {
      const id = hashes.has(this.recordedId(row) ?? '')
        ? undefined
        : wanted.get(withoutKey(this.#comparer.hashesOf(row.data)))?.shift();
      if (id) {
        add(id, row);
        this.#numbers.set(row, id);
      }
      if (at % 256 === 0) yield 0.5;
    }
  }

  /**
   * Copying a row is how many add one, and it copies a key that they cannot see or change. The row that is most like
   * the exported one keeps the key. In any other case no row does, since it cannot be known which is meant.
   */
  #copiesAmong(matches: Match[]): Match[] {
    const isEntered =
      this.#by !== 'key' || this.#keyPlaces?.some((place) => !this.#file.columns[place]?.readonly);
    if (isEntered || matches.some(({ base }) => base === undefined)) {
      for (const match of matches) match.isAmbiguous = true;
      return [];
    }
    const counts = new Map(
      matches.map((match) => [match, this.#comparer.editedPlaces(match.line, match.base).length]),
    );
    return matches.toSorted((a, b) => (counts.get(a) ?? 0) - (counts.get(b) ?? 0)).slice(1);
  }
}

function idOfTexts(texts: readonly string[]): string | undefined {
  return texts.some(Boolean) ? keyText(texts) : undefined;
}
