/** Warns of misspelt settings and fields in a grid's columns. */

import { warn } from '../../dom/report.ts';
import { nearestName } from '../../values/nearest-name.ts';
import { findValue, isObject, plainData } from '../../values/path.ts';
import { attributeOf, type Column, FLAGS, hasField, TEXTS } from '../rows/columns/columns.ts';

const OTHERS = [
  ...([
    'label',
    'help',
    'default',
    'minLength',
    'maxLength',
    'pattern',
    'hidden',
    'nullable',
    'utc',
    'items',
  ] as const),
  ...(['display', 'edit', 'span', 'cols', 'compute', 'format', 'render', 'cellClass', 'actions'] as const),
];
const SETTINGS = [...TEXTS, ...FLAGS, ...OTHERS];

type Unlisted = Exclude<keyof Column, (typeof SETTINGS)[number]>;
/** This does not compile while a setting of `Column` is missing above. */
const known: readonly ([Unlisted] extends [never] ? string : Unlisted)[] = SETTINGS;

const hint = (given: string, names: Iterable<string>) => {
  const nearest = nearestName(given, names);
  return nearest ? ` Did you mean ${nearest}?` : '';
};

export function checkSettings(grid: Element, columns: unknown): void {
  for (const column of Array.isArray(columns) ? columns.filter(isObject) : []) {
    for (const name of Object.keys(column).filter((each) => !known.includes(each))) {
      warn(grid, `A column has no setting ${name}.${hint(name, known)}`);
    }
  }
}

/** A header cell has other attributes too, so only those that resemble a setting are reported. */
export function checkHeader(grid: Element, cell: HTMLElement): void {
  const written: string[] = [...TEXTS, ...FLAGS, 'items'];
  for (const key of Object.keys(cell.dataset).filter((each) => /^mv[A-Z]/.test(each))) {
    const name = key.charAt(2).toLowerCase() + key.slice(3);
    const nearest = !written.includes(name) && nearestName(name, written);
    if (nearest) {
      warn(
        grid,
        `A header cell has no attribute ${attributeOf(name)}. Did you mean ${attributeOf(nearest)}?`,
      );
    }
  }
}

/** `missing` has the fields that were reported before. Finding one reads every row, so that is not done again. */
export function checkFields(
  grid: Element,
  columns: readonly Column[],
  rows: readonly unknown[],
  missing: Set<string>,
): void {
  const [first] = rows;
  for (const column of isObject(first) ? columns : []) {
    const { actions, compute, detailOnly, field, hidden, render, type } = column;
    if (!hasField(column) || (actions ?? compute ?? render) || detailOnly || hidden || type === 'file') {
      continue;
    }
    // An object on the path may be null in every row.
    const steps = field.split(/[.[]/);
    const lacks = (row: unknown) =>
      findValue(row, field) === undefined &&
      steps.every((_, at) => findValue(row, steps.slice(0, at).join('.')) !== null);
    if (missing.has(field) || !rows.every(lacks)) continue;
    missing.add(field);
    const parent = field.replace(/[^.]*$/, '');
    const owner = parent ? findValue(first, parent.slice(0, -1)) : first;
    const names = Object.keys(isObject(owner) ? plainData(owner) : {}).map((name) => parent + name);
    warn(grid, `No row has the field ${field}.${hint(field, names)}`);
  }
}
