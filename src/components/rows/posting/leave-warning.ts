import type { ReactiveController } from 'lit';
import type { DomCollection } from '../list-controller.ts';
import { readAll } from '../follow.ts';

/** With `warn-unsaved`, has the browser ask before it leaves a page whose rows have changed, except to submit them. */
export class LeaveWarning implements ReactiveController {
  readonly #dom: DomCollection;
  #listening: AbortController | undefined;
  #submit: Event | undefined;

  constructor(dom: DomCollection) {
    this.#dom = dom;
    dom.host.addController(this);
  }

  hostConnected(): void {
    this.hostUpdated();
  }

  hostUpdated(): void {
    const { host } = this.#dom;
    if (!host.warnUnsaved || !host.isConnected) {
      this.hostDisconnected();
      return;
    }
    if (this.#listening) return;
    const { signal } = (this.#listening = new AbortController());
    const onSubmit = (event: Event) => {
      if (event.target === host.form) this.#submit = event;
    };
    host.getRootNode().addEventListener('submit', onSubmit, { capture: true, signal });
    // A submit that answers with a download, or in another window, leaves the user here and editing.
    host.addEventListener('mv-change', () => (this.#submit = undefined), { signal });
    addEventListener('beforeunload', (event) => this.#onLeave(event), { signal });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#listening = undefined;
  }

  #onLeave(event: Event): void {
    const isSubmitting = this.#submit?.defaultPrevented === false;
    this.#submit = undefined;
    if (isSubmitting) return;
    readAll(this.#dom);
    if (this.#dom.host.dirty) event.preventDefault();
  }
}
