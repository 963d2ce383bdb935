import { Chrome } from '../../dom/chrome.ts';
import { notLoaded } from '../../dom/lazy/load-alert.ts';
import { LoadError } from '../../dom/lazy/load.ts';
import { loadMessages } from '../../dom/messages/load-messages.ts';
import { translate } from '../../dom/messages/messages.ts';
import { hideVisually } from '../../dom/visually-hidden.ts';
import { element } from '../../dom/element.ts';

/** A list's messages to the user: screen reader announcements, the offer to undo, and alerts. */
export class Notices {
  readonly #undoLabel: () => string;
  readonly #chrome: Chrome;
  #parts: [box: HTMLElement, status: HTMLElement] | undefined;
  /** The notices that are shown, by their kind and their texts. */
  readonly #views = new Map<string, HTMLElement>();
  #spoken = '';
  #written = '';
  #undoable = '';
  #alert = '';
  #retry: (() => unknown) | undefined;
  readonly #host: Element;
  /** The work whose code could not be loaded, by name. */
  readonly #unloaded = new Map<string, () => unknown>();

  constructor(host: Element, undoLabel: () => string) {
    this.#host = host;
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

  alert(text: string, retry?: () => unknown): void {
    this.#alert = text;
    this.#retry = retry;
    this.#render();
  }

  /**
   * Does work that has to load code first. If that fails, an alert offers to try again until work of that name
   * succeeds. Work named `button` answers a click, so its alert is scrolled to. Resolves to whether it has succeeded.
   */
  async attempt(name: string, work: () => unknown): Promise<boolean> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      this.#unloaded.set(name, () => this.attempt(name, work));
      this.#render();
      if (name === 'button') this.anchor?.scrollIntoView({ block: 'nearest' });
      return false;
    }
    if (this.#unloaded.delete(name)) this.#render();
    return true;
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
    const host = this.#host;
    const retryAll = () => [...this.#unloaded.values()].map((retry) => retry());
    const retry = this.#retry && (() => this.#retry?.());
    const wanted = [
      this.#unloaded.size > 0 && this.#alertView('unloaded', notLoaded(host), retryAll),
      this.#alert && this.#alertView('alert', this.#alert, retry),
      this.#undoable && this.#undoView(),
    ].filter((view) => !!view);

    this.#chrome.update(true, (chrome) => {
      const [box, status] = (this.#parts ??= [
        element('div', { tabindex: -1 }),
        element('div', { role: 'status' }),
      ]);
      if (box.parentNode !== chrome) chrome.replaceChildren(box, status);
      // Those that stay are not moved, which would drop their focus and have them announced again.
      for (const [key, view] of this.#views) {
        if (wanted.includes(view)) continue;
        view.remove();
        this.#views.delete(key);
      }
      for (const [index, view] of wanted.entries()) {
        if (view.parentNode !== box) box.insertBefore(view, box.children[index] ?? null);
      }
      if (this.#written !== this.#spoken) status.textContent = this.#written = this.#spoken;
    });
  }

  #view(texts: readonly string[], create: () => HTMLElement): HTMLElement {
    const view = this.#views.get(texts.join()) ?? create();
    this.#views.set(texts.join(), view);
    return view;
  }

  #undoView(): HTMLElement {
    const [text, label] = [this.#undoable, this.#undoLabel()];
    return this.#view(['undo', text, label], () => {
      const button = element('button', { type: 'button', 'data-mv-action': 'undo' }, label);
      return element('p', { 'data-mv-part': 'notice' }, `${text} `, button);
    });
  }

  #alertView(kind: string, text: string, retry: (() => unknown) | undefined): HTMLElement {
    const label = retry ? translate(this.#host, loadMessages, 'retry') : '';
    return this.#view([kind, text, label], () => {
      if (!retry) return element('p', { 'data-mv-part': 'alert', role: 'alert' }, text);
      const button = element('button', { type: 'button', 'data-mv-part': 'retry' }, label);
      button.onclick = () => {
        // The button is about to go.
        this.anchor?.focus({ preventScroll: true });
        retry();
      };
      return element('p', { 'data-mv-part': 'alert' }, element('span', { role: 'alert' }, text), ' ', button);
    });
  }
}
