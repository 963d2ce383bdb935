import { html, nothing, type ReactiveController, render } from 'lit';
import type { Host } from '../collection/host.ts';
import { type GridMessage, say } from '../feedback/grid-messages.ts';
import { languageListeners } from '../feedback/messages.ts';
import { nextSerial } from '../templates/ids.ts';
import type { MvDialog } from './dialog.ts';
import { ownDialog, speakAs } from './own-dialog.ts';

export interface ModalOptions {
  heading: () => string;
  content: () => unknown;
  /** Buttons before the standard ones. */
  buttons?: () => unknown;
  /** The label of the main button. Without one there is only a button to close. */
  submitLabel?: GridMessage;
  submit?: () => void;
  /** Whether Escape must ask first. A key is easier to press by mistake than a button. */
  hasUnsaved?: () => boolean;
  /** Takes over the closing. */
  cancel?: () => void;
  closed?: () => void;
}

/** A collection's `mv-dialog`, with a form of its own. It stands outside its owner, which may be in a form already. */
export class Modal implements ReactiveController {
  readonly form = document.createElement('form');
  readonly #dialog: MvDialog;
  readonly #owner: Host;
  readonly #options: ModalOptions;

  constructor(owner: Host, options: ModalOptions) {
    this.#owner = owner;
    this.#options = options;
    this.#dialog = ownDialog(owner, { hasUnsaved: options.hasUnsaved ?? (() => false) });
    this.#dialog.addEventListener('mv-before-close', (event) => {
      event.preventDefault();
      this.cancel();
    });
    this.form.id = `mv-dialog-${nextSerial()}`;
    this.form.dataset.mvPart = 'content';
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      options.submit?.();
    });
    owner.addController(this);
    languageListeners.add(this.draw);
  }

  get submitButton(): Element | null {
    return this.#dialog.querySelector(':scope > [type=submit]');
  }

  /** Opens it, or draws it anew. */
  show(): void {
    this.draw();
    this.#dialog.open = this.#dialog.isConnected;
    this.#dialog.flush();
  }

  /** Also for content that must be in the page before it can take the focus. */
  readonly draw = (): void => {
    const { buttons, content, heading, submitLabel } = this.#options;
    const [dialog, owner] = [this.#dialog, this.#owner];
    speakAs(owner, dialog);
    dialog.heading = heading();
    const submit =
      submitLabel &&
      html`<button slot="buttons" type="submit" form=${this.form.getAttribute('id')}>
        ${say(owner, submitLabel)}
      </button>`;
    render(
      html`${this.form} ${buttons?.() ?? nothing} ${submit ?? nothing}
        <button slot="buttons" type="button" data-mv-part="cancel" @click=${() => this.cancel()}>
          ${say(owner, submitLabel ? 'cancel' : 'close')}
        </button>`,
      dialog,
    );
    render(content(), this.form);
  };

  close(): void {
    if (!this.#dialog.isConnected) return;
    languageListeners.delete(this.draw);
    this.#dialog.close();
    this.#dialog.remove();
    this.#owner.removeController(this);
    this.#options.closed?.();
  }

  /** An owner that is only being moved is back by then. */
  hostDisconnected(): void {
    queueMicrotask(() => this.#owner.isConnected || this.close());
  }

  cancel(): void {
    if (this.#options.cancel) this.#options.cancel();
    else this.close();
  }
}

export function clearButton(label: string, clear: () => void): unknown {
  return html`<button slot="buttons" type="button" data-mv-part="clear" @click=${clear}>${label}</button>`;
}
