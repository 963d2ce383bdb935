import { words } from '../../dom/attributes.ts';
import type { Control } from '../../dom/controls/control.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import { dismiss, dismissErrors, ERROR, parseErrors, showError } from '../../dom/controls/errors.ts';
import { nameOf } from '../../dom/controls/field-name.ts';
import { reveal } from '../../dom/controls/reveal.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { byId } from '../../dom/tree.ts';
import { joinPath, labelOf } from '../../model/fields.ts';
import { toText } from '../../values/field-value.ts';
import { getPath, isObject, normalizePath, sameData } from '../../values/path.ts';
import { afterClick } from '../inputs/page.ts';
import type { Feature } from '../rows/feature.ts';
import { nearestCollection } from '../rows/registry.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import { placeOf, showFieldErrors } from '../rows/saving/field-errors.ts';
import type { Content } from './content.ts';
import type { DomRecord } from './dom-record.ts';
import type { Faults } from './judge.ts';
import { Summary } from './summary.ts';

/** Validates a form, and puts each problem at its field. */
export class Checking implements Feature {
  readonly summary: Summary;
  readonly #dom: DomRecord;
  readonly #content: Content;
  /** The messages of the definition's faults, by path. Editing another field may mend one. */
  readonly #shown = new Map<string, Element>();
  #isChecking = false;
  /** The summary is of this check's own problems, and not of the server's. */
  #hasFailed = false;

  constructor(dom: DomRecord, content: Content) {
    const { host } = dom;
    this.#dom = dom;
    this.#content = content;
    this.summary = new Summary(dom);
    dom.features.push(this);
    host.addEventListener('mv-change', () => this.#dropMended());
    host.addEventListener('change', ({ target }) => void this.#checkField(target as HTMLElement));
    // The browser cannot point at a control in a closed section.
    const onInvalid = ({ target }: Event) =>
      !this.#isChecking && target === this.invalid[0] && reveal(target as Element);
    host.addEventListener('invalid', onInvalid, { capture: true });
  }

  /** The controls that the browser would not submit. */
  get invalid(): HTMLInputElement[] {
    const dom = this.#dom;
    const all = dom.host.querySelectorAll<HTMLInputElement>(':invalid:not(fieldset, form)');
    return [...all].filter((control) => nearestCollection(control)?.outermost === dom);
  }

  /** At once unless a rule takes its time. Then what is typed meanwhile is judged too. */
  validate(takesFocus = true): boolean | Promise<boolean> {
    const content = this.#content;
    if (content.mode === 'readonly') return true;
    content.openAll();
    const data = content.value;
    const faults = content.judge?.faults(data, content.stored) ?? new Map<string, string>();
    if (!(faults instanceof Promise)) return this.#show(faults, takesFocus);
    return faults.then((found) =>
      sameData(data, content.value) ? this.#show(found, takesFocus) : this.validate(takesFocus),
    );
  }

  languageChanged(): void {
    // Once the input tags have written their own messages anew.
    setTimeout(() => void (this.#hasFailed && this.validate(false)));
  }

  clear(): void {
    this.#hasFailed = false;
    this.#shown.clear();
    ownWrites(() => dismissErrors(this.#dom.host));
    this.summary.clear();
  }

  /** The server's errors, or their JSON, by posted name or by path. */
  showErrors(given: unknown): void {
    const dom = this.#dom;
    const errors = parseErrors(given) ?? (given ? null : {});
    if (!isObject(errors)) dom.report('errors must be a JSON object, such as {"Name":["Required"]}.');
    const { row } = dom;
    this.clear();
    if (!row || !isObject(errors) || Object.keys(errors).length === 0) return;
    this.#content.openAll();
    const entries = Object.entries(errors).flatMap(([name, texts]) =>
      [texts].flat().map((text) => [pathIn(row, dom.locate(name)?.field ?? name), toText(text)] as const),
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

  #show(faults: Faults, takesFocus: boolean): boolean {
    const { row } = this.#dom;
    if (!row) return false;
    this.clear();
    const invalid = this.invalid;
    // That makes the input tags show their messages.
    this.#isChecking = true;
    for (const control of invalid) control.checkValidity();
    this.#isChecking = false;
    const others = ownWrites(() => {
      const unplaced = [...faults].flatMap(([path, text]) =>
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
    const isValid = faults.size === 0 && invalid.length === 0;
    this.#hasFailed = !isValid;
    if (!isValid) this.summary.show(others, takesFocus);
    return isValid;
  }

  /** Returns whether the fault has a field. */
  #place(path: string, text: string): boolean {
    const { row } = this.#dom;
    const place = row && path ? placeOf(row, path) : undefined;
    if (place && !place[1].some(hasMessage)) this.#shown.set(path, showError(...place, text));
    return !!place;
  }

  #dropMended(): void {
    const { judge } = this.#content;
    if (!judge || this.#shown.size === 0) return;
    const stands = judge.standing(this.#content.value);
    for (const [path, message] of this.#shown) {
      if (message.isConnected && stands(path)) continue;
      this.#shown.delete(path);
      ownWrites(() => dismiss(message, this.#dom.host));
    }
  }

  /** The user has finished a field. A blank one is no reason to complain yet. */
  async #checkField(control: HTMLElement): Promise<void> {
    const content = this.#content;
    const { row } = this.#dom;
    const [path] = [...(row?.fields ?? [])].find(([, { controls }]) => controls.includes(control)) ?? [];
    if (!content.judge || !path || !row?.row.values.get(path)) return;
    const data = content.value;
    const text = (await content.judge.faults(data, content.stored, path)).get(path);
    if (!text) return;
    afterClick(() => {
      const isCurrent = sameData(getPath(data, path), getPath(content.value, path));
      if (isCurrent && this.#dom.row === row) ownWrites(() => this.#place(path, text));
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

/** A posted name may have Django's spelling of a row, or an index that is not the row's position. */
function pathIn(row: DomRow, name: string): string {
  for (const [list, own] of row.parts.nested) {
    const found = list.matchLocal(name);
    const inner = list.rows.find(({ index }) => String(index) === found?.index);
    if (found && inner) return joinPath(own, inner.position, pathIn(inner, found.field));
  }
  return normalizePath(name);
}
