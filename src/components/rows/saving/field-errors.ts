/** A reply's errors, each at the field that it means. */

import type { Control } from '../../../dom/controls/control.ts';
import { showError, shownFor } from '../../../dom/controls/errors.ts';
import type { ReplyErrors } from '../../../server-adapters/read-errors.ts';
import { plain } from '../../../values/path.ts';
import type { Column } from '../columns/columns.ts';
import type { DomRow } from '../rendered-row.ts';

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
