/** A row has been expanded for the first time, and its details are in the page. */
export class ExpandEvent<T = unknown> extends Event {
  /** The element that holds the details. */
  readonly element: HTMLElement;
  readonly data: T;

  constructor(element: HTMLElement, data: T) {
    super('mv-expand', { bubbles: true, composed: true });
    this.element = element;
    this.data = data;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-expand': ExpandEvent;
  }
}
