/** A form's record is about to be saved, or has been. */
export class SaveEvent<T = unknown> extends Event {
  /** The record as it is sent and, afterwards, as the server has returned it. */
  readonly data: T;
  /** The record as it was. A new one has none. */
  readonly previous: T | undefined;

  constructor(type: `mv-${'before-' | ''}save`, data: T, previous: T | undefined) {
    super(type, { bubbles: true, composed: true, cancelable: type.includes('before') });
    this.data = data;
    this.previous = previous;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-before-save': SaveEvent;
    'mv-save': SaveEvent;
  }
}
