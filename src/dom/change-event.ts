import type { ChangeCause } from '../store/change.ts';

/** The rows or their values have changed, and the post with them. */
export class ChangeEvent extends Event {
  readonly cause: ChangeCause;

  constructor(cause: ChangeCause) {
    super('mv-change', { bubbles: true, composed: true });
    this.cause = cause;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-change': ChangeEvent;
  }
}
