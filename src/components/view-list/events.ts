/** Another view is shown, for any cause. */
export class ViewEvent extends Event {
  readonly view: string;

  constructor(view: string) {
    super('mv-view', { bubbles: true, composed: true });
    this.view = view;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-view': ViewEvent;
  }
}
