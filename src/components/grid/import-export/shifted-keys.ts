/** Notices a sheet whose visible cells were sorted or shifted without the hidden column of keys. */

import { hasSource } from '../../../dom/lookups/source.ts';
import type { Work } from '../../../query/work.ts';
import type { FileRow } from '../../../workbook/body.ts';
import { hashAt, hashOf } from '../../../workbook/export-record.ts';
import type { ImportFile } from './import-file.ts';
import { kindOf } from './workbook-cells.ts';

/** A column's index in the file's `columns`, and in the export's record. */
type Place = readonly [place: number, recorded: number];

/** A text column names its rows if this share of the first rows have values of their own. */
const DISTINCT = 0.9;
const SAMPLES = 1000;

/**
 * Returns true if several lines have the name that was exported beside another key, and that key has lost it.
 * Where no column names the rows, all the cells together do.
 */
export function* hasShiftedKeys(file: ImportFile, lines: readonly FileRow[]): Work<boolean> {
  const places = namingPlaces(file);
  const [given, lost] = [[] as string[], new Set<string>()];
  for (const [index, { cells, key }] of places.length > 0 ? lines.entries() : []) {
    const base = file.record?.hashes.get(key ?? '');
    const name = places.map(([place]) => hashOf(cells[place])).join('');
    const exported = base && places.map(([, at]) => hashAt(base, at)).join('');
    if (name !== exported) given.push(name);
    if (name !== exported && exported) lost.add(exported);
    if (index % 1024 === 0) yield index / lines.length;
  }
  lost.delete(hashOf('').repeat(places.length));
  return new Set(given.filter((name) => lost.has(name))).size > 1;
}

function namingPlaces({ columns, record, settings }: ImportFile): Place[] {
  const all = columns.flatMap(({ field }, place): Place[] => {
    const at = record?.columns.findIndex(([own]) => own === field) ?? -1;
    return at >= 0 && settings.mapping?.includes(place) ? [[place, at]] : [];
  });
  const samples = [...(record?.hashes.values() ?? [])].slice(0, SAMPLES);
  const naming = all.find(([place, at]) => {
    const column = columns[place];
    if (!column || kindOf(column) || hasSource(column) || column.type === 'boolean') return false;
    return new Set(samples.map((hashes) => hashAt(hashes, at))).size >= samples.length * DISTINCT;
  });
  return naming ? [naming] : all.length > 1 ? all : [];
}
