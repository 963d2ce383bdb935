import type { ReactiveController } from 'lit';
import { keyOf } from '../../dom/user-events.ts';
import { sameData } from '../../values/path.ts';
import { appendControls } from '../rows/posting/submit.ts';
import { connected } from '../rows/registry.ts';
import type { Content } from './content.ts';
import type { FormElement } from './form-attributes.ts';
import type { FormValidation } from './form-validation.ts';
import type { RecordController } from './record-controller.ts';

const TYPED = 'input:not([type=button], [type=submit], [type=reset], [type=file], [type=image])';

/** Joins the form around an `mv-form`: a submit is validated first or, with `src`, becomes a save. */
export class PageSubmit implements ReactiveController {
  readonly #record: RecordController;
  readonly #form: FormElement;
  readonly #content: Content;
  readonly #checking: FormValidation;
  #listening: AbortController | undefined;
  /** The verdict that the last submit waits for. */
  #held: false | Promise<boolean> = false;
  /** The data for which a submit was held, and is now let through. */
  #passed: { data: unknown } | undefined;

  constructor(record: RecordController, form: FormElement, content: Content, validation: FormValidation) {
    this.#record = record;
    this.#form = form;
    this.#content = content;
    this.#checking = validation;
    form.addController(this);
    form.addEventListener('keydown', (event) => {
      const hasButton = [...(form.form?.elements ?? [])].some(
        (each) => (each as HTMLButtonElement).type === 'submit',
      );
      if (keyOf(event) !== 'Enter' || !form.src || hasButton || !(event.target as Element).matches(TYPED)) {
        return;
      }
      // A dialog presses its own button.
      if (form.closest('mv-dialog')) return;
      event.preventDefault();
      void form.save();
    });
  }

  hostConnected(): void {
    connected.add(this.#record);
    const { signal } = (this.#listening = new AbortController());
    const root = this.#form.getRootNode();
    // Ahead of htmx, Turbo and the page's own listeners.
    root.addEventListener('submit', (event) => this.#onSubmit(event as SubmitEvent), {
      capture: true,
      signal,
    });
    root.addEventListener('formdata', (event) => this.#onFormData(event as FormDataEvent), {
      capture: true,
      signal,
    });
    root.addEventListener('click', (event) => this.#onClick(event), { signal });
  }

  hostDisconnected(): void {
    connected.delete(this.#record);
    this.#listening?.abort();
  }

  #validates(form: EventTarget | null, submitter: Element | null): boolean {
    const { isDetail } = this.#content;
    return !!form && form === this.#form.form && !isDetail && !submitter?.hasAttribute('formnovalidate');
  }

  /** The browser would stop the submit with a bubble at the first invalid control, and fire no event for it. */
  #onClick(event: Event): void {
    const button = (event.target as Element).closest<HTMLButtonElement>('button, input');
    if (event.defaultPrevented || button?.type !== 'submit' || !this.#validates(button.form, button)) return;
    if (this.#checking.invalid.length === 0) return;
    event.preventDefault();
    void this.#checking.validate();
  }

  #onSubmit(event: SubmitEvent): void {
    const { submitter, target } = event;
    const form = this.#form;
    if (!this.#validates(target, submitter)) return;
    const isPassed = !!this.#passed && sameData(this.#passed.data, this.#content.value);
    const verdict = isPassed || (!form.src && this.#checking.validate());
    // Another mv-form in the same form may hold the submit once more.
    setTimeout(() => event.defaultPrevented || (this.#passed = undefined));
    if (verdict === true) return;
    event.preventDefault();
    if (form.src) return void form.save();
    event.stopImmediatePropagation();
    const held = (this.#held = verdict);
    if (held === false) return;
    void held.then((isValid) => {
      if (!isValid || held !== this.#held) return;
      this.#passed = { data: this.#content.value };
      // A form ignores a submit while it is firing one.
      setTimeout(() => form.form?.requestSubmit(submitter?.isConnected ? submitter : null));
    });
  }

  /** `form.submit()` and `new FormData(form)` have read the form by now, without its lazy sections. */
  #onFormData({ formData, target }: FormDataEvent): void {
    if (target !== this.#form.form) return;
    const opened = this.#content.openAll();
    const outermost = opened.filter(
      (content) => !opened.some((other) => other !== content && other.contains(content)),
    );
    for (const content of outermost) appendControls(formData, content);
  }
}
