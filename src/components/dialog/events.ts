/** How a dialog was closed. */
export interface DialogResult<T = unknown> {
  /** A standard button's name, or the `data-mv-close` of your own. Escape gives `cancel`. */
  button: string;
  /** What the form inside gave: the server's reply, or else its values. */
  data?: T;
}

/** A dialog is about to close, or has closed. */
export class DialogCloseEvent extends Event implements DialogResult {
  readonly button: string;
  readonly data: unknown;

  constructor(type: `mv-${'before-' | ''}close`, { button, data }: DialogResult) {
    super(type, { bubbles: true, composed: true, cancelable: type.includes('before') });
    this.button = button;
    this.data = data;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-before-close': DialogCloseEvent;
    'mv-close': DialogCloseEvent;
  }
}
