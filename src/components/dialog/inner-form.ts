import { reveal } from '../../dom/controls/reveal.ts';
import { ignoreRepeatedClicks } from '../../dom/double-click.ts';
import type { Note } from '../../dom/http/note.ts';
import { notLoaded } from '../../dom/lazy/load-alert.ts';
import { load } from '../../dom/lazy/load.ts';
import { focusFirst } from '../../dom/tree.ts';
import { sameData } from '../../values/path.ts';
import type { DialogResult } from './events.ts';

/** The part of `<mv-form>` that a dialog uses. */
interface RecordForm extends HTMLElement {
  readonly mode?: string;
  /** Defined if it saves itself, to a `src` or a `dataSource`. */
  readonly source?: unknown;
  readonly form: HTMLFormElement | null;
  readonly parts: { readonly content: { readonly mode: string } };
  value: object | undefined;
  readonly hasChanged: boolean;
  readonly updateComplete: Promise<boolean>;
  reset(): void;
  save(): Promise<boolean>;
  validate(): Promise<boolean>;
}

interface Outcomes {
  /** Is called when a request starts and ends. `note` explains a failure. */
  wait(isBusy: boolean, note?: Note): void;
  /** Shows the form that the server sent back. Returns false if there is no place for `fragment`. */
  replace(fragment: DocumentFragment | undefined): boolean;
  close(result: DialogResult): void;
}

/** Submits a dialog's content: an `mv-form`, a plain form, or fields outside any form. */
export class InnerForm {
  readonly #host: HTMLElement;
  readonly #outcomes: Outcomes;
  /** The button that asked for the submit. */
  #button = 'save';
  #isBusy = false;
  /** The page's original form, while the server's version replaces it. */
  #written: HTMLFormElement | undefined;
  /** The value that an `mv-form` without `src` has last handed to the page. */
  #accepted: object | undefined;

  constructor(host: HTMLElement, outcomes: Outcomes) {
    this.#host = host;
    this.#outcomes = outcomes;
    host.addEventListener('submit', (event) => {
      ignoreRepeatedClicks();
      if (event.defaultPrevented || !this.#isOwn(event.target as Element)) return;
      event.preventDefault();
      void this.#post(event.target as HTMLFormElement, event.submitter);
    });
    host.addEventListener('mv-save', ({ target, data }) => {
      // The user may have kept typing during the save.
      if (target === this.record && !this.record.hasChanged && !this.#isBusy) this.#close(data);
    });
  }

  get record(): RecordForm | undefined {
    return this.#find<RecordForm>('mv-form:defined');
  }

  get form(): HTMLFormElement | undefined {
    return this.#find('form');
  }

  /** Whether there is anything to submit. */
  get exists(): boolean {
    const { form, record } = this;
    return !!form || (!!record && record.mode !== 'readonly');
  }

  get submitButton(): HTMLElement | undefined {
    return this.#find('form :is(button:not([type]), [type=submit])', (button) =>
      this.#host.contains(button.closest('form')),
    );
  }

  /** Puts the page's original form back after the dialog has closed. */
  restore(): void {
    if (!this.#written) return;
    this.form?.replaceWith(this.#written);
    HTMLFormElement.prototype.reset.call(this.#written);
    this.#written = undefined;
  }

  /**
   * Clears an `mv-form` whose new record has been accepted, or takes the accepted edits as stored. This waits for the next
   * opening, so that the page can still read the form after the dialog has closed.
   */
  renew(): void {
    const { record } = this;
    const accepted = this.#accepted;
    this.#accepted = undefined;
    if (!accepted || !record?.hasChanged || !sameData(accepted, record.value)) return;
    if (record.parts.content.mode === 'create') record.reset();
    else record.value = { ...accepted };
  }

  async submit(button: string): Promise<void> {
    const { form, record } = this;
    if (this.#isBusy) return;
    this.#button = button;
    if (record?.source && record.mode !== 'readonly') {
      if ((await this.#during(record.save())) && !record.hasChanged) this.#close(record.value);
    } else if (form) form.requestSubmit(this.submitButton);
    else if (record) {
      if (await this.#during(record.validate())) this.#close(record.value);
    } else if (this.#find<HTMLInputElement>(':invalid:not(fieldset)')?.reportValidity() ?? true) {
      this.#close(undefined);
    }
  }

  async #post(form: HTMLFormElement, submitter: HTMLElement | null): Promise<void> {
    if (this.#isBusy) return;
    if (/^dialog$/i.test(submitter?.getAttribute('formmethod') ?? form.getAttribute('method') ?? '')) {
      this.#button = submitter?.getAttribute('value') ?? this.#button;
      this.#close(this.record?.value ?? new FormData(form, submitter));
      return;
    }
    const outcome = await this.#during(
      load(() => import('./form-post.ts'), 'postForm').then(
        (postForm) => postForm(this.#host, form, submitter),
        () => ({
          note: {
            text: notLoaded(this.#host),
            offer: ['retry', () => this.#post(form, submitter)],
          } satisfies Note,
        }),
      ),
    );
    if ('data' in outcome) {
      this.#close(outcome.data);
      // The form is reset as a page load would do, so that no password stays in it.
      HTMLFormElement.prototype.reset.call(form);
      return;
    }
    if ('note' in outcome) this.#outcomes.wait(false, outcome.note);
    else if (!this.#outcomes.replace(outcome.fragment)) {
      this.#written ??= form;
      form.replaceWith(outcome.again);
    }
    const marked = this.#find('[aria-invalid=true], .input-validation-error, .field_with_errors > [name]');
    if (marked) reveal(marked);
    if (marked ?? 'again' in outcome) {
      focusFirst([marked, ...this.#host.querySelectorAll('input, select, textarea')]);
    }
  }

  async #during<Result>(work: Promise<Result>): Promise<Result> {
    this.#outcomes.wait((this.#isBusy = true));
    try {
      return await work;
    } finally {
      this.#outcomes.wait((this.#isBusy = false));
    }
  }

  #close(data: unknown): void {
    const { record } = this;
    const button = this.#button;
    this.#button = 'save';
    // A form around the dialog has yet to post the record.
    if (record && !record.source && this.#host.contains(record.form ?? record)) this.#accepted = record.value;
    this.#outcomes.close({ button, data });
    // The next opening is for another new record.
    if (record?.source && record.mode === 'create') record.value = undefined;
  }

  #find<Found extends HTMLElement>(
    selector: string,
    fits: (found: Found) => boolean = () => true,
  ): Found | undefined {
    return [...this.#host.querySelectorAll<Found>(selector)].find((each) => this.#isOwn(each) && fits(each));
  }

  #isOwn(inner: Element): boolean {
    return Element.prototype.closest.call(inner, 'mv-dialog') === this.#host;
  }
}
