import { words } from '../../dom/attributes.ts';
import type { Control } from '../../dom/controls/control.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import {
  dismiss,
  dismissAt,
  dismissErrors,
  ERROR,
  parseErrors,
  showError,
} from '../../dom/controls/errors.ts';
import { nameOf } from '../../dom/controls/field-name.ts';
import { reveal } from '../../dom/controls/reveal.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { byId } from '../../dom/tree.ts';
import { labelOf } from '../../model/fields.ts';
import { toText } from '../../values/field-value.ts';
import { getPath, isObject, sameData } from '../../values/path.ts';
import { afterClick } from '../inputs/after-click.ts';
import { clearErrors, controlsFor, showFieldErrors } from '../rows/editing/error-places.ts';
import type { Hooks } from '../rows/host.ts';
import { nearestList } from '../rows/registry.ts';
import type { Content } from './content.ts';
import type { RecordController } from './record-controller.ts';
import { Summary } from './summary.ts';
import type { ErrorsByPath } from './validator.ts';

/** Validates a form, and puts each problem at its field. */
export class FormValidation implements Hooks {
  readonly summary: Summary;
  readonly #record: RecordController;
  readonly #content: Content;
  /** The messages of the model's validation errors, by path. Editing another field may fix one. */
  readonly #shown = new Map<string, Element>();
  #isChecking = false;
  /** Whether the summary shows client-side errors, as opposed to the server's. */
  #hasFailed = false;

  constructor(record: RecordController, content: Content) {
    const { host } = record;
    this.#record = record;
    this.#content = content;
    this.summary = new Summary(record);

    host.addEventListener('mv-change', ({ target }) => {
      // The server's error about a list as a whole goes when that list changes.
      if (target !== host && !this.#hasFailed) ownWrites(() => dismissAt(target as Element, host));
      this.#dropFixed();
    });
    host.addEventListener('change', ({ target }) => void this.#checkField(target as HTMLElement));
    // The browser cannot point at a control in a closed section.
    const onInvalid = ({ target }: Event) =>
      !this.#isChecking && target === this.invalid[0] && reveal(target as Element);
    host.addEventListener('invalid', onInvalid, { capture: true });
  }

  /** The controls that the browser would not submit. */
  get invalid(): HTMLInputElement[] {
    const record = this.#record;
    const all = record.host.querySelectorAll<HTMLInputElement>(':invalid:not(fieldset, form)');
    return [...all].filter((control) => nearestList(control)?.outermost === record);
  }

  /** Synchronous unless a rule is asynchronous. In that case, anything typed meanwhile is validated too. */
  validate(takesFocus = true): boolean | Promise<boolean> {
    const content = this.#content;
    if (content.mode === 'readonly') return true;
    content.openAll();
    const data = content.value;
    const errors = content.validator?.errors(data, content.stored) ?? new Map<string, string>();
    if (!(errors instanceof Promise)) return this.#show(errors, takesFocus);
    return errors.then((found) =>
      sameData(data, content.value) ? this.#show(found, takesFocus) : this.validate(takesFocus),
    );
  }

  languageChanged(): void {
    // This waits until the input tags have translated their own messages.
    setTimeout(() => void (this.#hasFailed && this.validate(false)));
  }

  clear(): void {
    this.#hasFailed = false;
    this.#shown.clear();
    clearErrors(this.#record);
    ownWrites(() => dismissErrors(this.#record.host));
    this.summary.clear();
  }

  /** The server's errors, or their JSON, by posted name or by path. */
  showErrors(given: unknown): void {
    const record = this.#record;
    const errors = parseErrors(given) ?? (given ? null : {});
    if (!isObject(errors)) record.report('errors must be a JSON object, such as {"Name":["Required"]}.');
    const { row } = record;
    this.clear();
    if (!row || !isObject(errors) || Object.keys(errors).length === 0) return;
    this.#content.openAll();
    const entries = Object.entries(errors).flatMap(([name, texts]) =>
      [texts].flat().map((text) => [record.locate(name)?.field ?? name, toText(text)] as const),
    );
    const { others } = ownWrites(() =>
      showFieldErrors(
        row,
        entries.filter(([, text]) => text),
        this.#content.columns,
      ),
    );
    this.summary.show(others, false);
  }

  #show(errors: ErrorsByPath, takesFocus: boolean): boolean {
    const { row } = this.#record;
    if (!row) return false;
    this.clear();
    const invalid = this.invalid;
    // That makes the input tags show their messages.
    this.#isChecking = true;
    for (const control of invalid) control.checkValidity();
    this.#isChecking = false;
    const others = ownWrites(() => {
      const unplaced = [...errors].flatMap(([path, text]) =>
        this.#place(path, text) ? [] : describeUnplaced(path, text),
      );
      for (const control of invalid) {
        const group = row.element.querySelectorAll<Control>(
          `[type=radio][name="${CSS.escape(nameOf(control) ?? '')}"]`,
        );
        if (!hasMessage(control)) {
          showError(row, group.length > 0 ? [...group] : [control], control.validationMessage);
        }
      }
      return unplaced;
    });
    const isValid = errors.size === 0 && invalid.length === 0;
    this.#hasFailed = !isValid;
    if (!isValid) this.summary.show(others, takesFocus);
    return isValid;
  }

  /** Returns whether the error has a field. */
  #place(path: string, text: string): boolean {
    const { row } = this.#record;
    const place = row && path ? controlsFor(row, path) : undefined;
    if (place && !place[1].some(hasMessage)) this.#shown.set(path, showError(place[0], place[1], text));
    return !!place;
  }

  #dropFixed(): void {
    const { validator } = this.#content;
    if (!validator || this.#shown.size === 0) return;
    const stands = validator.stillApplies(this.#content.value);
    for (const [path, message] of this.#shown) {
      if (message.isConnected && stands(path)) continue;
      this.#shown.delete(path);
      ownWrites(() => dismiss(message, this.#record.host));
    }
  }

  /** Validates a field that the user has finished editing. A blank field is not reported yet. */
  async #checkField(control: HTMLElement): Promise<void> {
    const content = this.#content;
    const { row } = this.#record;
    const [path] = [...(row?.fields ?? [])].find(([, { controls }]) => controls.includes(control)) ?? [];
    if (!content.validator || !path || !row?.state.value(path)) return;
    const data = content.value;
    const text = (await content.validator.errors(data, content.stored, path)).get(path);
    if (!text) return;
    afterClick(() => {
      const isCurrent = sameData(getPath(data, path), getPath(content.value, path));
      if (isCurrent && this.#record.row === row) ownWrites(() => this.#place(path, text));
    });
  }
}

function hasMessage(control: Element): boolean {
  const tag =
    control.parentElement && inputTags.has(control.parentElement) ? control.parentElement : undefined;
  const ids = words(control.getAttribute('aria-describedby'));
  return (
    !!tag?.querySelector(':scope > [data-mv-part=message]') ||
    ids.some((id) => byId(control, id)?.hasAttribute(ERROR))
  );
}

function describeUnplaced(path: string, text: string): string {
  return path ? `${labelOf({ field: path })}: ${text}` : text;
}
