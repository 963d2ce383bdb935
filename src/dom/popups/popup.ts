import { css } from '@lit/reactive-element';
import { createPart, findPart } from '../controls/parts.ts';
import { load } from '../lazy/load.ts';
import { adoptStyles } from '../styles.ts';

const styles = css`
  @layer mv-controls {
    [data-mv-part='popup'] {
      position: fixed;
      inset: auto;
      box-sizing: border-box;
      width: max-content;
      max-width: calc(100vw - 1rem);
      margin: 0;
      padding: 0.25rem;
      border: 1px solid var(--mv-border, GrayText);
      border-radius: var(--mv-radius, 0.375rem);
      outline: none;
      background: var(--mv-surface, Canvas);
      box-shadow: 0 0.25rem 1rem rgb(0 0 0 / 0.15);
      color: CanvasText;
      font-weight: normal;
      text-align: start;
      white-space: normal;
      overscroll-behavior: contain;
    }
  }
`;

/**
 * A popup anchored to an input. It is a child of the tag, so that ARIA references work and a modal dialog does not make
 * it inert. It is in the top layer, so that no scrolling grid clips it. It exists only while it is open.
 */
export class Popup {
  element: HTMLElement | undefined;
  readonly #host: Element;
  #stopFollowing: (() => void) | undefined;

  constructor(host: Element) {
    this.#host = host;
  }

  open(anchor: HTMLElement): HTMLElement {
    if (this.element) return this.element;
    const element = (this.element = this.#host.appendChild(createPart('popup', 'div')));
    adoptStyles(element, styles);
    element.popover = 'manual';
    // Inside a label, any click would go on to the input.
    element.addEventListener('click', (event) => event.preventDefault());
    // This position applies until the code that follows the anchor has loaded, or if that fails.
    const { left, bottom, width } = anchor.getBoundingClientRect();
    Object.assign(element.style, { left: `${left}px`, top: `${bottom}px`, minWidth: `${width}px` });
    element.showPopover();
    load(() => import('./follow-anchor.ts'), 'followAnchor').then((followAnchor) => {
      if (this.element === element) this.#stopFollowing = followAnchor(element, anchor);
    }, Boolean);
    return element;
  }

  close(): void {
    const { element } = this;
    this.#stopFollowing?.();
    this.element = this.#stopFollowing = undefined;
    element?.remove();
  }

  /** Closes a popup that a morph or a move has hidden, and removes one that was copied by a clone. */
  tidy(): void {
    if (this.element && !this.element.matches(':popover-open')) this.close();
    if (!this.element) findPart(this.#host, 'popup')?.remove();
  }
}
