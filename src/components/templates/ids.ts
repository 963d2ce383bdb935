/** Ids. A row keeps its ids for life, and no id is given twice in a page. */

import { splitPath } from '../../values/path.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import { byId } from '../collection/lookup.ts';
import { MESSAGE_FOR } from '../fields/field-name.ts';

const ID_REFERENCES = new Set(
  (
    'for list headers popovertarget commandfor data-mv-for aria-activedescendant aria-controls aria-describedby ' +
    'aria-details aria-errormessage aria-flowto aria-labelledby aria-owns'
  ).split(' '),
);

let serials = 0;

export function nextSerial(): number {
  return serials++;
}

/** Keeps new rows from taking the number in a rendered row's ids. */
export function reserveSerial(serial: number): void {
  serials = Math.max(serials, serial + 1);
}

/** Gives a collection without an id one that follows its name, as ASP.NET does: `Lines[0].Parts` is `Lines_0__Parts`. */
export function deriveId({ host, parent, localName }: DomCollection): void {
  if (host.id || !host.name) return;
  const own = splitPath(localName).join('_');
  const wanted = parent ? `${parent.home.host.id}_${parent.serial}__${own}` : own;
  let id = wanted;
  for (let attempt = 2; byId(host, id); attempt++) id = `${wanted}_${attempt}`;
  host.id = id;
}

/** Makes the ids in a copy of a template its own, and points its labels and ARIA references at them. */
export function giveIds(
  root: Element,
  prefix: string,
  serial: number,
  placeholders: readonly string[],
): void {
  const filled = (text: string) =>
    placeholders.reduce((result, token) => result.replaceAll(token, String(serial)), text);
  const elements = [root, ...root.querySelectorAll('*')];
  const ids = new Map<string, string>();
  for (const { id } of elements.filter((element) => element.hasAttribute('id'))) {
    ids.set(id, filled(id) === id ? `${prefix}_${serial}__${id}` : filled(id));
  }

  for (const element of elements) {
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      // Names keep their placeholder until the row is given an index.
      const holdsName =
        name === 'name' || name === MESSAGE_FOR || (name === 'value' && element.matches('[type=hidden]'));
      const next = name === 'id' ? ids.get(value) : holdsName ? value : filled(redirected(name, value, ids));
      if (next !== undefined && next !== value) attribute.value = next;
    }
    if (element instanceof HTMLTemplateElement) redirectInside(element, ids);
  }
}

/** The rows of a nested template may refer to ids of the outer row, unless they have the same ids themselves. */
function redirectInside({ content }: HTMLTemplateElement, outerIds: ReadonlyMap<string, string>): void {
  const ids = new Map([...outerIds].filter(([id]) => !content.getElementById(id)));
  for (const element of content.querySelectorAll('*')) {
    for (const attribute of element.attributes) {
      attribute.value = redirected(attribute.name, attribute.value, ids);
    }
    if (element instanceof HTMLTemplateElement) redirectInside(element, ids);
  }
}

function redirected(attribute: string, value: string, ids: ReadonlyMap<string, string>): string {
  if (ID_REFERENCES.has(attribute) || attribute === 'templates') {
    return value.replace(/\S+/g, (id) => ids.get(id) ?? id);
  }
  // Links, and the selectors of libraries such as Bootstrap and htmx.
  const target = value.startsWith('#') ? ids.get(value.slice(1)) : undefined;
  return target === undefined ? value : `#${target}`;
}
