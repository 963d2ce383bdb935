/** What stands below an expanded row. */

import { ATTRIBUTE, bindAttribute, bindingsOf, isTruthy } from '../../../dom/binding.ts';
import { holdsValue } from '../../../dom/controls/control.ts';
import { Failure } from '../../../dom/http/failure.ts';
import { loadFragment } from '../../../dom/http/fragment.ts';
import { copyOf } from '../../../dom/template-content.ts';
import type { Scalar } from '../../../query/query.ts';
import { toText } from '../../../values/field-value.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import { findValue } from '../../../values/path.ts';
import { loadTags } from '../../rows/columns/load-tags.ts';
import { LISTS } from '../../rows/markup.ts';
import { formattedText } from '../../rows/templates/formatted-text.ts';
import type { GridHost } from '../grid-host.ts';
import { expandTemplateOf } from '../lead-cells.ts';

export async function contentFor(list: GridHost, data: unknown): Promise<DocumentFragment> {
  const { expandUrl } = list.host;
  const content = expandUrl
    ? await loadFragment(list, urlFor(list, expandUrl, data))
    : fromTemplate(list, data);
  await loadTags(content);
  return content;
}

function urlFor({ report }: GridHost, pattern: string, data: unknown): string {
  const url = fillUrl(pattern, data);
  if (url) return url;
  report(`A row lacks a value for ${pattern}. Name only fields that every row has.`);
  throw new Failure('refused');
}

function fromTemplate(list: GridHost, data: unknown): DocumentFragment {
  const template = expandTemplateOf(list.host);
  const content = new DocumentFragment();
  content.append(...(template ? copyOf(template) : []).map((node) => document.importNode(node, true)));
  // The fields inside a list are those of its own rows.
  for (const element of content.querySelectorAll<HTMLElement>(`:not(:is(${LISTS}, mv-form) *)`)) {
    bind(list, element, data);
  }
  return content;
}

function bind(list: GridHost, element: HTMLElement, data: unknown): void {
  for (const { isNegated, name, path } of bindingsOf(element)) {
    const value = findValue(data, path);
    if (name === 'data-mv-if') element.hidden = isTruthy(value) === isNegated;
    else if (name.startsWith(ATTRIBUTE)) {
      bindAttribute(element, name.slice(ATTRIBUTE.length), value, list.report);
    } else if (element.matches(LISTS)) Object.assign(element, { rows: value ?? [] });
    else if (element instanceof HTMLInputElement && element.type === 'checkbox') {
      element.checked = isTruthy(value);
    } else if (element instanceof HTMLInputElement && element.type === 'radio') {
      element.checked = element.value === toText(value);
    } else if (holdsValue(element)) element.value = toText(value);
    else element.textContent = formattedText(element, value, list);
  }
  const { mvMatch, mvSrc } = element.dataset;
  if (!mvSrc || !element.matches('mv-grid, mv-form')) return;
  const url = new URL(urlFor(list, mvSrc, data), document.baseURI);
  const filter = (mvMatch?.match(/\S+/g) ?? []).map((pair) => {
    const [field = '', own = field] = pair.split(':');
    return { field, op: 'eq', value: (findValue(data, own) ?? null) as Scalar };
  });
  if (filter.length > 0) url.searchParams.set('filter', JSON.stringify(filter));
  element.setAttribute('src', url.href);
}
