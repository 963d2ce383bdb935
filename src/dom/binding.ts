/** The rules of `data-mv-if` and `data-mv-attr-…`, in a row's template and in an option's. */

import { toText } from '../values/field-value.ts';
import { setAttribute } from './attributes.ts';
import type { Report } from './report.ts';

export const ATTRIBUTE = 'data-mv-attr-';
const BINDING = /^data-mv-(field$|if$|attr-)/;
const NEVER_BOUND = /^(on.*|srcdoc|name|style|data-mv-.*)$/;
const URL_ATTRIBUTES = /^(href|xlink:href|src|action|formaction|data|poster|ping|to|from|values)$/;

export function bindingsOf(element: Element): { name: string; path: string; isNegated: boolean }[] {
  return element
    .getAttributeNames()
    .filter((name) => BINDING.test(name))
    .map((name) => {
      const value = element.getAttribute(name) ?? '';
      return { name, path: value.replace(/^!/, ''), isNegated: value.startsWith('!') };
    });
}

export function isTruthy(data: unknown): boolean {
  return Array.isArray(data) ? data.length > 0 : !!data;
}

export function bindAttribute(element: Element, name: string, value: unknown, report: Report): void {
  if (NEVER_BOUND.test(name) || element.matches('script, style')) {
    report(
      `${ATTRIBUTE}${name} on <${element.localName}> is never bound. Set it from an mv-row-add listener instead.`,
    );
    return;
  }
  const text = value === true ? '' : toText(value);
  const isScript = URL_ATTRIBUTES.test(name) && runsScript(text, element);
  if (name.startsWith('aria-') && typeof value === 'boolean') setAttribute(element, name, String(value));
  else {
    setAttribute(
      element,
      name,
      value !== false && value !== null && value !== undefined && !isScript && text,
    );
  }
}

function runsScript(url: string, element: Element): boolean {
  // The URL parser skips white space and control characters, so this must too.
  const scheme = /^(javascript|vbscript|data):/i.exec(url.replace(/[\0- ]/g, ''))?.[1]?.toLowerCase();
  return scheme !== undefined && !(scheme === 'data' && element.localName === 'img');
}
