/** Finding the element whose children are the rows, in whatever wrappers the author has put it. */

import { nameOf } from '../../dom/controls/field-name.ts';
import { ROW } from '../../dom/markup.ts';
import type { DomCollection } from './list-controller.ts';
import { AROUND_ROWS, CHROME, CONTROLS, NEVER_ROWS } from './markup.ts';
import { nearestCollection } from './registry.ts';

/** Not hidden inputs: frameworks render some of a row's outside it. */
const FIELDS = ':is(input, select, textarea):is([name], [data-mv-name]):not([type=hidden])';

export function findContainer(dom: DomCollection): HTMLElement | undefined {
  const { host } = dom;
  if (host.hasAttribute('data-mv-rows')) return host;
  return (
    own(dom, '[data-mv-rows]') ??
    own(dom, `[${ROW}]`)?.parentElement ??
    firstRow(dom)?.parentElement ??
    byShape(dom)
  );
}

function own(
  dom: DomCollection,
  selector: string,
  test = (element: Element) => !!element,
): HTMLElement | undefined {
  for (const element of dom.host.querySelectorAll<HTMLElement>(selector)) {
    const isOwn =
      nearestCollection(element) === dom &&
      !dom.host.contains(element.closest(`${AROUND_ROWS}, ${CHROME}, template`));
    if (isOwn && test(element)) return element;
  }
  return undefined;
}

/** The rendered fields tell where the rows are: a row is the largest element that holds those of one index alone. */
function firstRow(dom: DomCollection): HTMLElement | undefined {
  const indexOf = (control: Element) => dom.locate(nameOf(control) ?? '')?.index;
  const first = own(dom, FIELDS, (control) => indexOf(control) !== undefined);
  if (!first) return undefined;
  const around: HTMLElement[] = [];
  for (
    let element: HTMLElement | null = first;
    element && element !== dom.host;
    element = element.parentElement
  ) {
    around.push(element);
  }

  const { roots } = dom.rowTypes;
  const second = own(dom, FIELDS, (control) => (indexOf(control) ?? indexOf(first)) !== indexOf(first));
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

/** Without fields to go by: the first list or table that suits the template, else the likeliest child. */
function byShape(dom: DomCollection): HTMLElement | undefined {
  const rowTag = dom.rowTypes.roots[0]?.localName;
  const children = [...dom.host.children].filter(
    (child): child is HTMLElement => !child.matches(`${NEVER_ROWS}, ${CONTROLS}, button`),
  );
  const unwrapped = children.map((child) =>
    child.matches('div') && child.childElementCount === 1 ? child.firstElementChild : child,
  );
  const list =
    (rowTag === 'li' && own(dom, 'ul, ol, menu')) ||
    ((rowTag === 'tr' || rowTag === 'tbody') && own(dom, 'table')) ||
    (rowTag === undefined && unwrapped.find((child) => child?.matches('table, ul, ol, menu')));
  if (list instanceof HTMLTableElement) {
    return rowTag === 'tbody' ? list : (list.tBodies[0] ?? list.createTBody());
  }
  if (list) return list as HTMLElement;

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
