/** Generates the ids in rows. A row's ids never change, and are unique in the page. */

import { MESSAGE_FOR } from '../../../dom/controls/field-name.ts';
import { freeId } from '../../../dom/ids.ts';
import { splitPath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { connected } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';

const ID_REFERENCES = new Set(
  (
    'for form list headers popovertarget commandfor interestfor itemref templates data-mv-for data-mv-dialog ' +
    'aria-activedescendant aria-controls aria-describedby ' +
    'aria-details aria-errormessage aria-flowto aria-labelledby aria-owns'
  ).split(' '),
);

/** What other libraries' elements call their references, such as `<trix-editor input toolbar>`. */
const CUSTOM_ID_REFERENCES = new Set('input toolbar anchor target trigger control controls'.split(' '));

/** A name as ASP.NET spells it in an id. */
export function idOfName(name: string): string {
  return name.replace(/[.[\]]/g, '_');
}

const bases = new WeakMap<RowHost, string>();

/** What the ids in a list's rows begin with. It follows the name, as the ids that a server renders do. */
function baseOf(list: RowHost): string {
  const { host, parent, localName } = list;
  const own = splitPath(localName).join('_');
  if (parent) return `${prefixOf(parent)}_${own}`;
  if (!bases.has(list)) {
    const isTaken = [...connected].some((other) => other.localName === localName && bases.get(other) === own);
    bases.set(list, (host.name && !isTaken) || !host.id ? own : host.id);
  }
  return bases.get(list) ?? own;
}

/** `Lines_0_`, so that `Lines[0].Name` has the id `Lines_0__Name`. It never changes. */
export function prefixOf(row: RenderedRow): string {
  return (row.prefix ??= `${baseOf(row.origin)}_${row.serial}_`);
}

/** Gives a list without an id one that follows its name: `Lines[0].Parts` is `Lines_0__Parts`. */
export function deriveId(list: RowHost): void {
  const { host } = list;
  if (!host.name) return;
  if (!host.id) host.id = freeId(host, baseOf(list));
  // Of two lists with one name, the first in the page has the ids that follow it.
  if (!list.parent) {
    bases.delete(list);
    baseOf(list);
  }
}

/** Makes the ids in a copy of a template its row's own, and points its labels and ARIA references at them. */
export function giveIds(row: RenderedRow): void {
  const { element: root, serial } = row;
  const { placeholders } = row.list.settings;
  const filled = (text: string) =>
    placeholders.reduce((result, token) => result.replaceAll(token, String(serial)), text);
  const elements = [root, ...root.querySelectorAll('*')];
  const ids = new Map<string, string>();
  for (const { id } of elements.filter((element) => element.id)) {
    ids.set(id, filled(id) === id ? `${prefixOf(row)}_${id}` : filled(id));
  }

  for (const element of elements) {
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      // Names keep their placeholder until the row is given an index.
      const holdsName =
        name === 'name' || name === MESSAGE_FOR || (name === 'value' && element.matches('[type=hidden]'));
      const next = name === 'id' ? ids.get(value) : holdsName ? value : filled(redirected(attribute, ids));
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
      attribute.value = redirected(attribute, ids);
    }
    if (element instanceof HTMLTemplateElement) redirectInside(element, ids);
  }
}

function redirected({ name, value, ownerElement }: Attr, ids: ReadonlyMap<string, string>): string {
  const isCustom = !!ownerElement?.localName.includes('-');
  if (ID_REFERENCES.has(name) || (isCustom && CUSTOM_ID_REFERENCES.has(name))) {
    return value.replace(/\S+/g, (id) => ids.get(id) ?? id);
  }
  // Links, the selectors of libraries such as Bootstrap and htmx, and SVG's `url(#id)`.
  if (!/^(url\()?#/.test(value)) return value;
  const whole = ids.get(value.slice(1));
  return whole ? `#${whole}` : value.replace(/(?<=#)[\w-]+/g, (id) => ids.get(id) ?? id);
}
