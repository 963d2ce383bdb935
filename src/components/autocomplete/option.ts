import { ATTRIBUTE, bindAttribute, bindingsOf, isTruthy } from '../../dom/binding.ts';
import type { Item } from '../../dom/lookups/items.ts';
import type { Report } from '../../dom/report.ts';
import { copyOf } from '../../dom/template-content.ts';
import { toText } from '../../values/field-value.ts';
import { findValue, isObject } from '../../values/path.ts';
import { findMatch } from '../../values/text.ts';

/** Renders an option's content: its display text, or a copy of the author's template. */
export function optionContent(
  { data, display }: Item,
  query: string,
  template: HTMLTemplateElement | null,
  report: Report,
): (Node | string)[] {
  if (!template) return highlighted(display, query);
  const content = new DocumentFragment();
  content.append(...copyOf(template).map((node) => document.importNode(node, true)));

  for (const element of content.querySelectorAll<HTMLElement>('*')) {
    for (const { name, path, isNegated } of bindingsOf(element)) {
      const value = path && isObject(data) ? findValue(data, path) : display;
      // Otherwise the row around the input would bind the attribute to its own fields.
      element.removeAttribute(name);
      if (name === 'data-mv-field') element.replaceChildren(...highlighted(toText(value), query));
      else if (name !== 'data-mv-if') bindAttribute(element, name.slice(ATTRIBUTE.length), value, report);
      else if (isTruthy(value) === isNegated) element.remove();
    }
  }
  return [content];
}

function highlighted(text: string, query: string): (Node | string)[] {
  const [start, end] = findMatch(text, query) ?? [];
  if (start === undefined) return [text];
  const mark = Object.assign(document.createElement('mark'), { textContent: text.slice(start, end) });
  return [text.slice(0, start), mark, text.slice(end)];
}
