/** Finds the element whose children are the rows, inside any wrappers that the author has added. */

import { nameOf } from '../../dom/controls/field-name.ts';
import { CHROME, ROW } from '../../dom/markup.ts';
import type { RowHost } from './host.ts';
import { AROUND_ROWS, CONTROLS, EXTRA, NEVER_ROWS } from './markup.ts';
import { nearestList } from './registry.ts';

/** Hidden inputs do not count, because frameworks render some of them outside their row. */
const FIELDS = ':is(input, select, textarea):is([name], [data-mv-name]):not([type=hidden])';

export function findContainer(list: RowHost): HTMLElement | undefined {
  const { host } = list;
  if (host.hasAttribute('data-mv-rows')) return host;
  return (
    own(list, '[data-mv-rows]') ??
    own(list, `[${ROW}]`)?.parentElement ??
    firstRow(list)?.parentElement ??
    byShape(list)
  );
}

function own(
  list: RowHost,
  selector: string,
  test = (element: Element) => !!element,
): HTMLElement | undefined {
  const found =
    selector === FIELDS ? matching(list.host, selector) : list.host.querySelectorAll<HTMLElement>(selector);
  for (const element of found) {
    const isOwn =
      nearestList(element) === list &&
      !list.host.contains(element.closest(`${AROUND_ROWS}, ${CHROME}, [${EXTRA}], template`));
    if (isOwn && test(element)) return element;
  }
  return undefined;
}

/** Unlike `querySelectorAll`, this does not search a thousand rows for what is in the first two. */
function* matching(scope: Element, selector: string): Generator<HTMLElement> {
  const walker = document.createTreeWalker(scope, NodeFilter.SHOW_ELEMENT);
  let element: Node | null = scope.querySelector(selector);
  if (element) walker.currentNode = element;
  for (; element; element = walker.nextNode()) {
    if ((element as Element).matches(selector)) yield element as HTMLElement;
  }
}

/** Finds the first row by its fields. A row is the largest element whose fields all have the same index. */
function firstRow(list: RowHost): HTMLElement | undefined {
  const indexOf = (control: Element) => list.locate(nameOf(control) ?? '')?.index;
  const first = own(list, FIELDS, (control) => indexOf(control) !== undefined);
  if (!first) return undefined;
  const around: HTMLElement[] = [];
  for (
    let element: HTMLElement | null = first;
    element && element !== list.host;
    element = element.parentElement
  ) {
    around.push(element);
  }

  const { roots } = list.rowTypes;
  const second = own(list, FIELDS, (control) => (indexOf(control) ?? indexOf(first)) !== indexOf(first));
  const hasRowTag = ({ localName }: Element) => roots.some((root) => root.localName === localName);
  const candidates = around.filter(
    (element) => !element.contains(second ?? null) && (roots.length === 0 || hasRowTag(element)),
  );
  if (second) return candidates.at(-1);

  // A lone row looks like any wrapper, unless it looks like a template's root.
  const depthIn = (root: Element) => {
    let depth = 0;
    for (let node = root.querySelector(FIELDS); node && node !== root; node = node.parentElement) depth++;
    return depth;
  };
  return (
    candidates.find((element) => element.matches('li, tr')) ??
    candidates.find(({ classList }) => roots.some((root) => classList.contains(root.classList[0] ?? ' '))) ??
    candidates.find((element) => roots.some((root) => depthIn(root) === around.indexOf(element)))
  );
}

/** The fallback when there are no fields: the first list or table that suits the template, or else the likeliest child. */
function byShape(list: RowHost): HTMLElement | undefined {
  const rowTag = list.rowTypes.roots[0]?.localName;
  const children = [...list.host.children].filter(
    (child): child is HTMLElement => !child.matches(`${NEVER_ROWS}, ${CONTROLS}, button`),
  );
  const unwrapped = children.map((child) =>
    child.matches('div') && child.childElementCount === 1 ? child.firstElementChild : child,
  );
  const found =
    (rowTag === 'li' && own(list, 'ul, ol, menu')) ||
    ((rowTag === 'tr' || rowTag === 'tbody') && own(list, 'table')) ||
    (rowTag === undefined && unwrapped.find((child) => child?.matches('table, ul, ol, menu')));
  if (found instanceof HTMLTableElement) {
    return rowTag === 'tbody' ? found : (found.tBodies[0] ?? found.createTBody());
  }
  if (found) return found as HTMLElement;

  const candidates = children.filter((child) =>
    child.querySelector(rowTag ? `:scope > ${rowTag}` : CONTROLS),
  );
  return (
    candidates.find((child) => child.querySelector(CONTROLS)) ??
    children.find((child) => !child.textContent.trim() && !child.childElementCount) ??
    candidates[0] ??
    children[0]
  );
}
