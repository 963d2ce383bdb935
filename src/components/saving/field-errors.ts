/** A reply's errors, each at the field that it means. */

import type { ReplyErrors } from '../../server-adapters/read-errors.ts';
import type { DomRow } from '../collection/dom-row.ts';
import { showError } from '../feedback/server-errors.ts';
import { type Control, isHidden } from '../fields/control.ts';
import type { Column } from '../grid/columns.ts';

/** Servers answer `unitPrice` with `UnitPrice` or `unit_price`. */
const plain = (path: string) => path.replace(/[_-]/g, '').toLowerCase();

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

function placeOf(row: DomRow, path: string): [DomRow, Control[]] | undefined {
  const [, list, index = '', rest = ''] = /^(.*?)(?:attributes)?\.(\d+)\.?(.*)$/.exec(path) ?? [];
  for (const [nested, name] of row.parts.nested) {
    const inner = plain(name).replace(/attributes$/, '') === list ? nested.rows[Number(index)] : undefined;
    if (inner) return placeOf(inner, rest);
  }

  const withoutModel = (name: string) => name.replace(/^[^.]*\./, '');
  const tests = [
    (name: string) => name === path,
    // Rails reports `category_id` under `category`.
    (name: string) => name === `${path}id` || name === list,
    (name: string) => name === withoutModel(path) || withoutModel(name) === path,
  ];
  const [field] = tests.flatMap((test) => [...row.fields].filter(([name]) => test(plain(name))));
  const controls = (field?.[1].controls ?? []).flatMap<Control>((control) =>
    isHidden(control)
      ? (control.closest('mv-autocomplete')?.querySelector<Control>('input:not([type=hidden])') ?? [])
      : control,
  );
  return controls.length > 0 ? [row, controls] : undefined;
}
