import { CHROME } from './markup.ts';
import { ownWrites } from './own-writes.ts';

const live = new WeakSet<Element>();

/**
 * One piece of what a list renders around its rows: a toolbar, a notice.
 *
 * It is a child of the element and not in a shadow root, because attaching one makes the browser lay out every
 * server-rendered row again, which costs more than all the rest of hydration.
 */
export class Chrome {
  readonly #host: Element;
  readonly #place: (element: Element) => void;
  #element: HTMLElement | undefined;

  constructor(host: Element, place: (element: Element) => void) {
    this.#host = host;
    this.#place = place;
  }

  /** Has `fill` update the element, and shows or removes it. It also puts back what a morph has removed. */
  update(isShown: boolean, fill: (element: HTMLElement) => void): void {
    if (!isShown && !this.#element) return;
    const element = (this.#element ??= document.createElement(CHROME));
    const { parentNode } = element;
    live.add(element);
    ownWrites(() => {
      fill(element);
      if (!isShown) element.remove();
      else if (element.parentNode !== this.#host) this.#place(element);
    });
    // This can take the focused input's box away until the next layout, and Firefox drops the keys typed meanwhile.
    if (element.parentNode !== parentNode && this.#host.matches(':focus-within')) this.#host.getClientRects();
  }

  find(selector: string): HTMLElement | undefined {
    return this.#element?.querySelector<HTMLElement>(selector) ?? undefined;
  }
}

/** A copy of the page brings copies of the chrome, which nothing keeps up to date. */
export function removeCopiedChrome(host: Element): void {
  for (const element of host.querySelectorAll(`:scope > ${CHROME}`)) if (!live.has(element)) element.remove();
}

/** The child of `host` that holds the rows, such as their table or list. */
export function blockOf(host: Element, container: Element | undefined): HTMLElement | undefined {
  return [...host.children].find((child): child is HTMLElement => child.contains(container ?? null));
}

export function placeAboveRows(host: Element, container: Element | undefined, element: Element): void {
  const block = blockOf(host, container);
  if (block) block.before(element);
  else host.prepend(element);
}

export function placeBelowRows(host: Element, container: Element | undefined, element: Element): void {
  const block = blockOf(host, container);
  if (block) block.after(element);
  else host.append(element);
}
