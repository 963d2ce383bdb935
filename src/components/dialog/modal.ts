import { html, nothing, type ReactiveController, render } from 'lit';
import type { Host } from '../collection/host.ts';
import { say } from '../feedback/grid-messages.ts';
import { langOf } from '../feedback/messages.ts';
import { nextSerial } from '../templates/ids.ts';
import { takeEscape } from './escape.ts';

export interface ModalOptions {
  title: string;
  /** Without one there is only a button to close. */
  submitLabel?: string;
  submit?: () => void;
  /** Takes over the closing. A key is easier to press by mistake than a button. */
  cancel?: (isByKey: boolean) => void;
  closed?: () => void;
}

/** A modal dialog with a form of its own. It stands outside its owner, which may be in a form already. */
export class Modal implements ReactiveController {
  readonly form = document.createElement('form');
  readonly #dialog = document.createElement('dialog');
  readonly #owner: Host;
  readonly #options: ModalOptions;
  readonly #titleId = `mv-title-${nextSerial()}`;

  constructor(owner: Host, options: ModalOptions) {
    this.#owner = owner;
    this.#options = options;
    const dialog = Object.assign(this.#dialog, {
      lang: langOf(owner),
      dir: getComputedStyle(owner).direction,
      messages: owner.messages,
    });
    dialog.dataset.mvPart = 'dialog';
    dialog.setAttribute('aria-labelledby', this.#titleId);
    dialog.append(this.form);
    takeEscape(
      dialog,
      () => true,
      () => this.#cancel(true),
    );
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      options.submit?.();
    });

    const root = owner.getRootNode();
    (root instanceof ShadowRoot ? root : document.body).append(dialog);
    owner.addController(this);
  }

  /** Opens it, or draws it anew. `extra` goes beside the buttons. */
  show(content: unknown, extra: unknown = nothing): void {
    this.draw(content, extra);
    if (!this.#dialog.open && this.#dialog.isConnected) this.#dialog.showModal();
  }

  /** For content that must be in the page before it can take the focus. */
  draw(content: unknown, extra: unknown = nothing): void {
    const { title, submitLabel } = this.#options;
    render(
      html`<h2 id=${this.#titleId}>${title}</h2>
        <div data-mv-part="content">${content}</div>
        <div data-mv-part="buttons">
          ${extra} ${submitLabel ? html`<button type="submit">${submitLabel}</button>` : nothing}
          <button type="button" data-mv-part="cancel" @click=${() => this.#cancel(false)}>
            ${say(this.#owner, submitLabel ? 'cancel' : 'close')}
          </button>
        </div>`,
      this.form,
    );
  }

  close(): void {
    if (!this.#dialog.isConnected) return;
    this.#dialog.close();
    this.#dialog.remove();
    // Until WebKit has worked out styles again, it takes the page for inert and gives nothing in it the focus.
    this.#owner.getBoundingClientRect();
    this.#owner.removeController(this);
    this.#options.closed?.();
  }

  /** An owner that is only being moved is back by then. */
  hostDisconnected(): void {
    queueMicrotask(() => this.#owner.isConnected || this.close());
  }

  #cancel(isByKey: boolean): void {
    if (this.#options.cancel) this.#options.cancel(isByKey);
    else this.close();
  }
}
