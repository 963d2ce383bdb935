import { html, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { say, type GridMessage } from '../../dom/messages/grid-messages.ts';
import { languageListeners } from '../../dom/messages/messages.ts';
import { render } from '../../dom/render.ts';
import type { Owner } from './ask.ts';
import type { MvDialog } from './dialog.ts';
import { ownDialog, inheritLanguage } from './own-dialog.ts';

type ModalOwner = Owner & Partial<ReactiveControllerHost>;

export interface ModalOptions {
  heading: () => string;
  content: () => unknown;
  /** Buttons before the standard ones. */
  buttons?: () => unknown;
  /** The label of the primary button. Without it the dialog only has a close button. */
  submitLabel?: GridMessage;
  submit?: () => void;
  /** Replaces the label of the close button. */
  closeLabel?: () => string | undefined;
  /** Returns true if closing needs a confirmation. */
  hasUnsaved?: () => boolean;
  /** Replaces the default action of the cancel button, which closes the dialog. */
  cancel?: () => void;
  closed?: () => void;
}

/** A collection's `mv-dialog`, with a form of its own. */
export class Modal implements ReactiveController {
  readonly form = document.createElement('form');
  readonly #dialog: MvDialog;
  readonly #owner: ModalOwner;
  readonly #options: ModalOptions;

  constructor(owner: ModalOwner, options: ModalOptions) {
    this.#owner = owner;
    this.#options = options;
    this.#dialog = ownDialog(owner, { hasUnsaved: options.hasUnsaved ?? (() => false) });
    this.#dialog.addEventListener('mv-before-close', (event) => {
      event.preventDefault();
      if (options.cancel) options.cancel();
      else this.close();
    });
    this.form.dataset.mvPart = 'content';
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      options.submit?.();
    });
    owner.addController?.(this);
    languageListeners.add(this.draw);
  }

  buttonOf(name: 'save' | 'cancel'): HTMLElement | null {
    return this.#dialog.buttonOf(name) ?? this.#dialog.buttonOf('close');
  }

  /** Opens the dialog, or renders it again. */
  show(): void {
    this.draw();
    this.#dialog.open = this.#dialog.isConnected;
    this.#dialog.flush();
  }

  /** Renders the dialog. Call it directly for content that must be in the page before it can take the focus. */
  readonly draw = (): void => {
    const { buttons, closeLabel, content, heading, submitLabel } = this.#options;
    const [dialog, owner] = [this.#dialog, this.#owner];
    inheritLanguage(owner, dialog, {
      ...owner.messages,
      save: say(owner, submitLabel ?? 'save'),
      close: closeLabel?.() ?? say(owner, 'close'),
    });
    Object.assign(dialog, { heading: heading(), buttons: submitLabel ? 'save cancel' : 'close' });
    render([this.form, buttons?.()], dialog);
    render(content(), this.form);
  };

  close(): void {
    if (!this.#dialog.isConnected) return;
    languageListeners.delete(this.draw);
    this.#dialog.close();
    this.#dialog.remove();
    this.#owner.removeController?.(this);
    this.#options.closed?.();
  }

  /** An owner that is only being moved is connected again by the next microtask. */
  hostDisconnected(): void {
    queueMicrotask(() => this.#owner.isConnected || this.close());
  }
}

export function clearButton(label: string, clear: () => void): unknown {
  return html`<button slot="buttons" type="button" data-mv-part="clear" @click=${clear}>${label}</button>`;
}
