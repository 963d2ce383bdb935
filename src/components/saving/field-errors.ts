/** A reply's errors, each at the field that it means. */

import type { ReplyErrors } from '../../server-adapters/read-errors.ts';
import type { DomRow } from '../collection/dom-row.ts';
import { showError } from '../feedback/server-errors.ts';
import { type Control, isHidden, shownControl } from '../fields/control.ts';
import { SWITCHED_OFF } from '../fields/switch-off.ts';
import type { Column } from '../columns/columns.ts';

/** Servers answer `unitPrice` with `UnitPrice` or `unit_price`. */
export const plain = (path: string) => path.replace(/[_-]/g, '').toLowerCase();

/** Returns whether any is at a field, and the texts of those that have no field in the form. */
export function showFieldErrors(
  form: DomRow,
  errors: ReplyErrors['errors'],
  columns: readonly Column[],
): { isMarked: boolean; others: string[] } {
  const others: string[] = [];
  let isMarked = false;
  for (const path of new Set(errors.map(([each]) => plain(each)))) {
    const entries = errors.filter(([each]) => plain(each) === path);
    const text = entries.map(([, each]) => each).join(' ');
    const place = path ? placeOf(form, path) : undefined;
    const label = columns.find(({ field }) => plain(field) === path)?.label ?? entries[0]?.[0];
    if (place) showError(...place, text);
    else others.push(label ? `${label}: ${text}` : text);
    isMarked ||= !!place;
  }
  return { isMarked, others };
}

export function placeOf(row: DomRow, given: string): [DomRow, Control[]] | undefined {
  const path = plain(given);
  const [, list, index = '', rest = ''] = /^(.*?)(?:attributes)?\.(\d+)\.?(.*)$/.exec(path) ?? [];
  for (const [nested, name] of row.parts.nested) {
    const own = plain(name).replace(/attributes$/, '');
    if (own === path) return [row, [nested.host]];
    const inner = own === list ? nested.rows[Number(index)] : undefined;
    if (inner) return placeOf(inner, rest);
  }

  const withoutModel = (name: string) => name.replace(/^[^.]*\./, '');
  const tests = [
    (name: string) => name === path,
    // Rails reports `category_id` under `category`.
    (name: string) => name === `${path}id` || name === list,
    (name: string) => name === withoutModel(path) || withoutModel(name) === path,
  ];
  const alike = () => tests.flatMap((test) => [...row.fields].filter(([name]) => test(plain(name))))[0]?.[1];
  const field = row.fields.get(given) ?? alike();
  const controls = shownFor(field?.controls ?? []);
  return controls.length > 0 ? [row, controls] : undefined;
}

/** Of the fields that several views have, those in the selected one. */
export function shownFor(controls: readonly Control[]): Control[] {
  return controls
    .filter((control) => !control.hasAttribute(SWITCHED_OFF))
    .map(shownControl)
    .filter((control) => !isHidden(control));
}
