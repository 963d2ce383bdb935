/** A row is about to be saved, or has been. */
export class RowSaveEvent<T = unknown> extends Event {
  /** The row as it is sent and, afterwards, as the server has returned it. */
  readonly data: T;
  /** The row as it was. A new row has none. */
  readonly previous: T | undefined;
  readonly rowType: string | undefined;

  constructor(type: `mv-${'before-' | ''}row-save`, data: T, previous: T | undefined, rowType?: string) {
    super(type, { bubbles: true, composed: true, cancelable: type.includes('before') });
    this.data = data;
    this.previous = previous;
    this.rowType = rowType;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-before-row-save': RowSaveEvent;
    'mv-row-save': RowSaveEvent;
  }
}
