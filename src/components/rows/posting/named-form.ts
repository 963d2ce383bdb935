/** A list can belong to a form that it is not inside, through the `form` attribute of the list or of its controls. */

import { setAttribute } from '../../../dom/attributes.ts';
import { holdsValue } from '../../../dom/controls/control.ts';
import { NAMED, NO_FORM } from '../../../dom/controls/field-name.ts';
import { GENERATED } from '../../../dom/controls/hidden-fields.ts';
import type { RowHost } from '../host.ts';
import { rowHosts } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';

const HAS_FORM = `[form]:not([form=${NO_FORM}], [form=''], [${GENERATED}])`;

/** The form that each row's controls were last given, and the scan that had found them. */
const joined = new WeakMap<RenderedRow, { id: string | null; parts: object }>();

export function formIdOf({ outermost }: RowHost): string | null {
  return outermost.host.getAttribute('form');
}

/** Puts the list into the form that its controls name, if they agree on one. Without rows it goes by the templates. */
export function inheritForm(list: RowHost): void {
  const { host } = list;
  if (list.parent || !host.name || host.hasAttribute('form')) return;
  const templates = [...host.getElementsByTagName('template')].map(({ content }) => content);
  if (![host, ...templates].some((scope) => scope.querySelector(HAS_FORM))) return;
  const rendered = [...host.querySelectorAll('[name]')].filter((control) => list.locateControl(control));
  const controls =
    rendered.length > 0 ? rendered : templates.flatMap((each) => [...each.querySelectorAll('[name]')]);
  // A framework's helper may render a hidden input without the attribute.
  const ids = controls
    .filter((control) => holdsValue(control) || control.hasAttribute('form'))
    .filter((control) => control.matches(`${HAS_FORM}, :not([type=hidden], [form])`))
    .map((control) => control.closest(HAS_FORM)?.getAttribute('form'));
  const [id] = ids;
  if (id && ids.every((other) => other === id)) host.setAttribute('form', id);
}

/** Puts a row's controls into the list's form, including those that a template, the library or another list has supplied. */
export function joinForm(row: RenderedRow): void {
  const id = formIdOf(row.list);
  const last = joined.get(row) ?? { id: formIdOf(row.origin), parts: undefined };
  if (id === last.id && (id === null || last.parts === row.parts)) return;
  joined.set(row, { id, parts: row.parts });
  for (const element of row.element.querySelectorAll(`input, select, textarea, ${NAMED}`)) {
    const isFree = [null, last.id].includes(element.getAttribute('form'));
    if (isFree && (holdsValue(element) || rowHosts.has(element))) setAttribute(element, 'form', id ?? false);
  }
}
