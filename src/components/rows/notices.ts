import { html, nothing } from 'lit';
import { Chrome } from '../../dom/chrome.ts';
import { hideVisually } from '../../dom/visually-hidden.ts';

/** A list's messages to the user: screen reader announcements, the offer to undo, and alerts. */
export class Notices {
  readonly #undoLabel: () => string;
  readonly #chrome: Chrome;
  #spoken = '';
  #undoable = '';
  #alert = '';

  constructor(host: Element, undoLabel: () => string) {
    this.#undoLabel = undoLabel;
    this.#chrome = new Chrome(host, (element) => {
      host.append(element);
      const status = this.#chrome.find('[role=status]');
      if (status) hideVisually(status);
    });
  }

  /** Where focus goes when there is no better place. */
  get anchor(): HTMLElement | undefined {
    this.#render();
    return this.#chrome.find('[tabindex]');
  }

  /** A live region must be in the page before its first message.  */
  prepare(): void {
    this.#render();
  }

  announce(text: string): void {
    // Screen readers ignore a live region whose text is set to what it was.
    this.#spoken = text === this.#spoken ? `${text}\u00a0` : text;
    this.#render();
  }

  offerUndo(text: string): void {
    this.#undoable = text;
    this.#render();
  }

  alert(text: string): void {
    this.#alert = text;
    this.#render();
  }

  /** Removes that alert, if it is still the one shown. */
  withdraw(text: string): void {
    if (this.#alert === text) this.alert('');
  }

  clear(): void {
    if (!this.#undoable && !this.#alert) return;
    this.#undoable = this.#alert = '';
    this.#render();
  }

  #render(): void {
    const alert = html`<p data-mv-part="alert" role="alert">${this.#alert}</p>`;
    const notice = html`<p data-mv-part="notice">
      ${this.#undoable} <button type="button" data-mv-action="undo">${this.#undoLabel()}</button>
    </p>`;
    this.#chrome.show(html`
      <div tabindex="-1">${this.#alert ? alert : nothing}${this.#undoable ? notice : nothing}</div>
      <div role="status">${this.#spoken}</div>
    `);
  }
}
