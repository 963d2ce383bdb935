import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';

interface Notice {
  text: string;
  /** The label of its undo button. */
  undo: string;
}

/** What a collection tells its user: aloud only, as a notice with an undo button, or as an alert. */
export class Notices {
  readonly #host: ReactiveControllerHost & HTMLElement;
  #spoken = '';
  #notice: Notice | undefined;
  #alert = '';

  constructor(host: ReactiveControllerHost & HTMLElement) {
    this.#host = host;
  }

  /** Where focus goes when there is no better place. */
  get anchor(): HTMLElement | undefined {
    return this.#host.shadowRoot?.querySelector<HTMLElement>('.notices') ?? undefined;
  }

  announce(text: string): void {
    // Screen readers ignore a live region whose text is set to what it was.
    this.#spoken = text === this.#spoken ? `${text}\u00a0` : text;
    this.#host.requestUpdate();
  }

  show(notice: Notice): void {
    this.#notice = notice;
    this.announce(notice.text);
  }

  alert(text: string): void {
    this.#alert = text;
    this.#host.requestUpdate();
  }

  clear(): void {
    if (this.#notice || this.#alert) this.#host.requestUpdate();
    this.#notice = undefined;
    this.#alert = '';
  }

  render(): TemplateResult {
    const notice = this.#notice;
    return html`
      <div class="notices" tabindex="-1">
        ${this.#alert ? html`<p part="alert" role="alert">${this.#alert}</p>` : nothing}
        ${
          notice
            ? html`<p part="notice">
                ${notice.text}
                <button type="button" part="button" data-mv-action="undo">${notice.undo}</button>
              </p>`
            : nothing
        }
      </div>
      <div class="spoken" role="status">${this.#spoken}</div>
    `;
  }
}
