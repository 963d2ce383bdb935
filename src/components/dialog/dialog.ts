import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { numberOrNone, oneOf, setAttribute, someOf } from '../../dom/attributes.ts';
import { define } from '../../dom/define.ts';
import { ignoreRepeatedClicks } from '../../dom/double-click.ts';
import { element } from '../../dom/element.ts';
import { noteView, type Note } from '../../dom/http/note.ts';
import { serveLazily } from '../../dom/lazy/serve-lazily.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import { languageListeners, watchLanguage, type Messages } from '../../dom/messages/messages.ts';
import { report } from '../../dom/report.ts';
import { convertTexts } from '../../dom/text-properties.ts';
import { focusFirst } from '../../dom/tree.ts';
import { consume, keyOf } from '../../dom/user-events.ts';
import { ask } from './ask.ts';
import { styles } from './dialog-styles.ts';
import { handleEscape } from './escape.ts';
import { DialogCloseEvent, type DialogResult } from './events.ts';
import { InnerForm } from './inner-form.ts';
import { openOnClick } from './opener.ts';
import { Unsaved } from './unsaved.ts';

const ACCEPTING = ['ok', 'yes', 'save'] as const;
const BUTTONS = [...ACCEPTING, 'no', 'cancel', 'close'] as const;
const SERVED = ':scope > [data-mv-part=served]';
/** Enter means something else in these. */
const TAKES_ENTER =
  'form, button, a[href], textarea, select, summary, [contenteditable], [type=button], [type=submit], [type=reset], [type=file]';

const accepts = (button: string) => ACCEPTING.some((each) => each === button);

export type DialogOptions = Partial<Pick<MvDialog, 'heading' | 'size' | 'lang' | 'messages'>>;

/**
 * A modal dialog. A form inside it is submitted by fetch, and the dialog closes when that succeeds.
 *
 * @tag mv-dialog
 *
 * @slot - The content.
 * @slot buttons - Buttons of your own. One with `data-mv-close` closes the dialog.
 *
 * @csspart dialog - The native dialog.
 * @csspart heading - Its heading.
 * @csspart content - What scrolls.
 * @csspart buttons - The bar below.
 * @csspart button - Each standard button.
 * @csspart primary - The one that Enter presses.
 *
 * @fires {DialogCloseEvent} mv-before-close - The user is about to close it. Cancelable.
 * @fires {DialogCloseEvent} mv-close - It has closed.
 * @fires {RequestEvent} mv-request - A request is about to be sent. Its headers can be changed.
 * @fires {RequestErrorEvent} mv-request-error - A request has failed.
 */
export class MvDialog extends LitElement {
  /** @internal */
  static override styles = styles;

  static {
    // The buttons suit the content, which is known only once the dialog has opened.
    this.disableWarning?.('change-in-update');
  }

  /** Asks a question. Resolves to whether the answer was OK. */
  static async confirm(text: string, options: DialogOptions = {}): Promise<boolean> {
    return (await showText(text, { variant: 'confirm', ...options })) === 'ok';
  }

  /** Tells of a failure. Resolves once the user has closed it. */
  static async error(text: string, options: DialogOptions = {}): Promise<void> {
    await showText(text, { variant: 'error', ...options });
  }

  /** The title, which also names it for screen readers. */
  @property() heading?: string;
  /** Where its content is loaded from, each time that it opens. */
  @property() src?: string;
  /** By default `medium`. */
  @property({ reflect: true }) size?: 'small' | 'medium' | 'large' | 'full';
  /** Makes it an alert that screen readers read out. */
  @property({ reflect: true }) variant?: 'confirm' | 'error';
  /** Any of `ok`, `yes`, `save`, `no`, `cancel` and `close`, in their order. By default they suit the content. */
  @property() buttons?: string;
  /** Whether it is shown. */
  @property({ type: Boolean, reflect: true }) open = false;
  /** The milliseconds after which a request counts as failed. By default 30,000. */
  @property({ converter: numberOrNone }) timeout?: number;
  /** Overrides messages, for this element and those nested in it. */
  @property({ attribute: false }) messages?: Messages;

  /**
   * Returns true if closing would lose changes. The element that opens the dialog may replace it.
   *
   * @internal
   */
  hasUnsaved = (): boolean => this.#unsaved.exists;

  readonly #unsaved = new Unsaved(this);
  readonly #inner = new InnerForm(this, {
    wait: (isBusy, note) => {
      [this.#isBusy, this.#note] = [isBusy, note];
      this.requestUpdate();
    },
    replace: (fragment) => {
      const served = fragment && this.querySelector(SERVED);
      served?.replaceChildren(fragment ?? '');
      this.#unsaved.wasSentBack = true;
      return !!served;
    },
    close: (result) => this.#mayClose(result) && this.close(result.button, result.data),
  });
  readonly #report = (message: string) => report(this, message);
  readonly #update = () => this.requestUpdate();
  #listening: AbortController | undefined;
  #result: DialogResult | undefined;
  #waiting: ((result: DialogResult) => void)[] = [];
  #note: Note | undefined;
  #isBusy = false;

  constructor() {
    super();
    this.addEventListener('click', (event) => this.#onClick(event));
    this.addEventListener('keydown', (event) => this.#onKey(event));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.#listening = new AbortController());
    this.getRootNode().addEventListener('click', (event) => openOnClick(this, event as MouseEvent), {
      signal,
    });
    watchLanguage(this);
    languageListeners.add(this.#update);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
    languageListeners.delete(this.#update);
    // A moved dialog is no longer modal. A removed one must still resolve its promise.
    this.#dialog?.close();
    queueMicrotask(() => this.isConnected || this.close());
  }

  /** Opens it. Resolves when it has closed. */
  show<T = unknown>(): Promise<DialogResult<T>> {
    if (!this.isConnected) throw new TypeError('Put the dialog in the page before calling show().');
    this.open = true;
    this.flush();
    return new Promise((resolve) => this.#waiting.push(resolve as (result: DialogResult) => void));
  }

  /** Closes it without asking, and with this result. */
  close(button = 'cancel', data?: unknown): void {
    if (!this.open) return;
    this.#result = { button, data };
    this.open = false;
    this.flush();
  }

  /** @internal */
  buttonOf(name: string): HTMLElement | null {
    return this.renderRoot.querySelector(`button[value=${name}]`);
  }

  /** @internal */
  flush(): void {
    this.performUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    convertTexts(this, changed);
    oneOf('size', this.size, ['small', 'medium', 'large', 'full'], this.#report);
    oneOf('variant', this.variant, ['confirm', 'error'], this.#report);
  }

  protected override render(): unknown {
    const { variant } = this;
    const heading =
      this.heading ?? (variant && say(this, variant === 'error' ? 'errorHeading' : 'confirmHeading'));
    const buttons = this.#buttons;
    const primary = buttons.find(accepts);
    const button = (name: (typeof BUTTONS)[number]) =>
      html`<button
        type="button"
        value=${name}
        part=${name === primary ? 'button primary' : 'button'}
        aria-disabled=${this.#isBusy ? 'true' : nothing}
        @click=${() => this.#press(name)}
      >
        ${say(this, name)}
      </button>`;
    return html`<dialog
      part="dialog"
      role=${variant ? 'alertdialog' : nothing}
      aria-label=${heading ?? this.ariaLabel ?? nothing}
      aria-describedby=${variant ? 'content' : nothing}
    >
      ${heading ? html`<h2 part="heading">${heading}</h2>` : nothing}
      <div part="content" id="content" aria-busy=${this.#isBusy ? 'true' : nothing}>
        <slot @slotchange=${this.#update}></slot>
      </div>
      ${this.#note ? noteView(this, this.#note) : nothing}
      <div part="buttons"><slot name="buttons" @slotchange=${this.#update}></slot>${buttons.map(button)}</div>
    </dialog>`;
  }

  protected override firstUpdated(): void {
    if (this.#dialog) {
      handleEscape(
        this.#dialog,
        () => this.open,
        () => void this.#press('cancel'),
      );
    }
  }

  protected override updated(changed: PropertyValues): void {
    const wasOpen = changed.has('open') ? !!changed.get('open') : this.open;
    const opens = this.open && this.isConnected && !this.#dialog?.open;
    if (opens) this.#dialog?.showModal();
    if (this.open && (!wasOpen || changed.has('src'))) this.#begin();
    if (wasOpen && !this.open) this.#end();
    // Safari lets the keyboard scroll only what has the focus.
    const content = this.open && this.renderRoot.querySelector('#content');
    if (content) setAttribute(content, 'tabindex', content.scrollHeight > content.clientHeight && '0');
  }

  get #dialog(): HTMLDialogElement | undefined {
    return this.shadowRoot?.querySelector('dialog') ?? undefined;
  }

  get #buttons(): (typeof BUTTONS)[number][] {
    const given = someOf('buttons', this.buttons, BUTTONS, this.#report);
    if (given) return given;
    if (this.querySelector(':scope > [slot=buttons]')) return [];
    if (this.#inner.exists) return this.#inner.submitButton ? ['cancel'] : ['save', 'cancel'];
    return this.variant === 'confirm' ? ['ok', 'cancel'] : ['close'];
  }

  #begin(): void {
    const { src } = this;
    const start = async () => {
      this.requestUpdate();
      const first = this.#focus();
      await this.#inner.record?.updateComplete;
      this.#unsaved.start();
      if (first?.matches(':focus') && !this.contains(first)) this.#focus();
    };
    ignoreRepeatedClicks();
    this.querySelector(SERVED)?.remove();
    this.#inner.renew();
    void start();
    if (!src) return;
    const holder = this.appendChild(element('div', { 'data-mv-part': 'served' }));
    serveLazily(this, holder, src, () => holder.isConnected && void start());
  }

  /** The browser looks for the first control in the dialog's own tree, and not in its slots. */
  #focus(): Element | undefined {
    const own = (selector: string) => [...this.renderRoot.querySelectorAll(selector)];
    const candidates = [
      ...this.querySelectorAll('[autofocus]'),
      ...this.querySelectorAll('input, select, textarea'),
      ...own('[part~=primary]'),
      ...this.querySelectorAll(':scope > [slot=buttons]'),
      ...own('button'),
    ];
    return candidates.find((candidate) => focusFirst([candidate]));
  }

  #end(): void {
    const result = this.#result ?? { button: 'cancel' };
    this.#result = this.#note = undefined;
    this.#dialog?.close();
    // Until WebKit recalculates styles, it treats the page as inert and focuses nothing in it.
    this.getBoundingClientRect();
    this.dispatchEvent(new DialogCloseEvent('mv-close', result));
    this.#inner.restore();
    this.#unsaved.keep();
    if (!this.open) this.querySelector(SERVED)?.remove();
    for (const resolve of this.#waiting.splice(0)) resolve(result);
  }

  #mayClose(result: DialogResult): boolean {
    return this.open && this.dispatchEvent(new DialogCloseEvent('mv-before-close', result));
  }

  /** A request cannot be cancelled once it is sent, so the buttons do nothing until it ends. */
  async #press(button: string): Promise<void> {
    ignoreRepeatedClicks();
    if (this.#isBusy) return;
    if (accepts(button)) return this.#inner.submit(button);
    if (this.hasUnsaved() && !(await ask(this, () => say(this, 'confirmDiscard')))) return;
    if (!this.#mayClose({ button })) return;
    this.#unsaved.discard();
    this.close(button);
  }

  #onClick(event: Event): void {
    const button = (event.target as Element).closest<HTMLElement>('[data-mv-close]');
    if (event.defaultPrevented || button?.closest('mv-dialog') !== this) return;
    // If this is a submit button, the dialog submits the form instead.
    event.preventDefault();
    void this.#press(button.dataset.mvClose || 'cancel');
  }

  #onKey(event: KeyboardEvent): void {
    const [target] = event.composedPath() as Element[];
    if (keyOf(event) !== 'Enter' || target?.matches(TAKES_ENTER)) return;
    // A form around the dialog must not be submitted.
    consume(event);
    const own = Array.from(
      this.querySelectorAll<HTMLElement>('[data-mv-close]'),
      ({ dataset }) => dataset.mvClose ?? '',
    );
    const primary = [...this.#buttons, ...own].find(accepts) ?? (this.#inner.exists ? 'save' : undefined);
    if (primary) void this.#press(primary);
  }
}

export function createDialog(settings: Partial<MvDialog>): MvDialog {
  define('mv-dialog', MvDialog);
  return Object.assign(element('mv-dialog', {}), settings);
}

/** Shows `text` in a temporary dialog. Resolves to the button that was pressed. */
async function showText(text: string, settings: Partial<MvDialog>): Promise<string> {
  const dialog = document.body.appendChild(createDialog({ size: 'small', textContent: text, ...settings }));
  const { button } = await dialog.show();
  dialog.remove();
  return button;
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-dialog': MvDialog;
  }
}
