import { keyOf } from '../../dom/user-events.ts';
import { sameData } from '../../values/path.ts';
import { appendControls } from '../rows/posting/submit.ts';
import { connected } from '../rows/registry.ts';
import type { Content } from './content.ts';
import type { FormElement } from './form-attributes.ts';
import type { FormValidation } from './form-validation.ts';
import type { RecordController } from './record-controller.ts';

const TYPED = 'input:not([type=button], [type=submit], [type=reset], [type=file], [type=image])';

/** Handles submits of the `<form>` around an `mv-form`. A submit is validated first or, with `src`, becomes a save. */
export function followPageSubmit(
  record: RecordController,
  form: FormElement,
  content: Content,
  validation: FormValidation,
): void {
  let listening: AbortController | undefined;
  /** The validation result that the last submit is waiting for. */
  let heldVerdict: false | Promise<boolean> = false;
  /** The data for which a submit was held, and is now let through. */
  let passed: { data: unknown } | undefined;

  const hostConnected = () => {
    connected.add(record);
    const { signal } = (listening = new AbortController());
    const root = form.getRootNode();
    // Capturing runs ahead of htmx, Turbo and the page's own listeners.
    const options = { capture: true, signal };
    root.addEventListener('submit', (event) => onSubmit(event as SubmitEvent), options);
    root.addEventListener('formdata', (event) => onFormData(event as FormDataEvent), options);
    root.addEventListener('click', onClick, { signal });
  };

  const hostDisconnected = () => {
    connected.delete(record);
    listening?.abort();
  };

  const validates = (target: EventTarget | null, submitter: Element | null) =>
    !!target && target === form.form && !content.isDetail && !submitter?.hasAttribute('formnovalidate');

  /** The browser would stop the submit with a bubble at the first invalid control, and fire no event for it. */
  const onClick = (event: Event) => {
    const button = (event.target as Element).closest<HTMLButtonElement>('button, input');
    if (event.defaultPrevented || button?.type !== 'submit' || !validates(button.form, button)) return;
    if (validation.invalid.length === 0) return;
    event.preventDefault();
    void validation.validate();
  };

  const onSubmit = (event: SubmitEvent) => {
    const { submitter, target } = event;
    if (!validates(target, submitter)) return;
    const isPassed = !!passed && sameData(passed.data, content.value);
    const verdict = isPassed || (!form.source && validation.validate());
    // Another mv-form in the same form may hold the submit once more.
    setTimeout(() => event.defaultPrevented || (passed = undefined));
    if (verdict === true) return;
    event.preventDefault();
    if (form.source) return void form.save();
    event.stopImmediatePropagation();
    const held = (heldVerdict = verdict);
    if (held === false) return;
    void held.then((isValid) => {
      if (!isValid || held !== heldVerdict) return;
      passed = { data: content.value };
      // A form ignores a submit while it is firing one.
      setTimeout(() => form.form?.requestSubmit(submitter?.isConnected ? submitter : null));
    });
  };

  /** `form.submit()` and `new FormData(form)` have read the form by now, without its lazy sections. */
  const onFormData = ({ formData, target }: FormDataEvent) => {
    if (target !== form.form) return;
    const opened = content.openAll();
    const outermost = opened.filter(
      (each) => !opened.some((other) => other !== each && other.contains(each)),
    );
    for (const section of outermost) appendControls(formData, section);
  };

  form.addController({ hostConnected, hostDisconnected });
  form.addEventListener('keydown', (event) => {
    const hasButton = [...(form.form?.elements ?? [])].some(
      (each) => (each as HTMLButtonElement).type === 'submit',
    );
    if (keyOf(event) !== 'Enter' || !form.source || hasButton || !(event.target as Element).matches(TYPED)) {
      return;
    }
    // A dialog presses its own button.
    if (form.closest('mv-dialog')) return;
    event.preventDefault();
    void form.save();
  });
}
