import { html, nothing } from 'lit';
import { noteView, type Note } from '../../dom/http/note.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import { ask } from '../dialog/ask.ts';
import type { Action } from '../rows/action-names.ts';
import type { Hooks } from '../rows/host.ts';
import type { Content } from './content.ts';
import type { FormElement } from './form-attributes.ts';
import { TemplateChrome } from '../../dom/template-chrome.ts';

/** Below a form's fields: why it could not be loaded or saved and, where the page has none, its buttons. */
export class Footer implements Hooks {
  readonly #form: FormElement;
  readonly #content: Content;
  readonly #chrome: TemplateChrome;
  #note: Note | undefined;
  #isSaved = false;

  constructor(form: FormElement, content: Content) {
    this.#form = form;
    this.#content = content;
    this.#chrome = new TemplateChrome(form, (element) => form.append(element));
    form.addEventListener('input', () => this.#isSaved && this.note(undefined));
  }

  get hasNote(): boolean {
    return !!this.#note;
  }

  get hasFocus(): boolean {
    return !!this.#chrome.find('[data-mv-part=alert] :focus');
  }

  note(note: Note | undefined): void {
    this.#note = note;
    this.#isSaved = false;
    this.#render();
    this.#chrome.find('[data-mv-part=alert]')?.scrollIntoView({ block: 'nearest' });
  }

  confirm(): void {
    this.#isSaved = true;
    this.#render();
  }

  loaded(): void {
    this.#render();
  }

  languageChanged(): void {
    this.#render();
  }

  /** A form has no rows, so it swallows all the other actions except undo and redo. */
  act(action: Action): boolean {
    if (action === 'save' && this.#form.source) void this.#form.save();
    if (action === 'cancel' && !this.#content.isDetail) void this.#discard();
    return action !== 'undo' && action !== 'redo';
  }

  async #discard(): Promise<void> {
    const form = this.#form;
    if (!form.dirty || (await ask(form, () => say(form, 'confirmDiscard')))) form.reset();
  }

  #render(): void {
    const form = this.#form;
    const hasOwn =
      form.querySelector(
        ':scope > :not(mv-chrome, [data-mv-generated]) [data-mv-action=save], :scope > [data-mv-action=save]',
      ) ??
      form.closest('mv-dialog') ??
      [...(form.form?.elements ?? [])].find((each) => (each as HTMLButtonElement).type === 'submit');
    const saves = !!form.source && this.#content.mode !== 'readonly' && this.#content.isShown;
    const buttons = html`<button type="button" data-mv-action="save">${say(form, 'save')}</button>
      <button type="button" data-mv-action="cancel">${say(form, 'cancel')}</button>`;
    // The form's live region has said so already.
    const saved = html`<span data-mv-part="saved" aria-hidden="true">${say(form, 'saved')}</span>`;
    const bar = html`<div data-mv-part="buttons">
      ${hasOwn ? nothing : buttons}${this.#isSaved ? saved : nothing}
    </div>`;
    const hasBar = saves && (!hasOwn || this.#isSaved);
    this.#chrome.show(
      this.#note || hasBar
        ? html`${this.#note ? noteView(form, this.#note) : nothing}${hasBar ? bar : nothing}`
        : nothing,
    );
  }
}
