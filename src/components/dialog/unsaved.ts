import { inputTags } from '../../dom/controls/editors.ts';
import { dismissErrors } from '../../dom/controls/errors.ts';
import { listTags, nearestListTag } from '../../dom/controls/list-tags.ts';

type Input = HTMLElement & { value: unknown; checked?: boolean };

type List = HTMLElement & { readonly dirty: boolean; formResetCallback(): void };

/** Tracks what the user has changed in a dialog since it opened, and can discard it. */
export class Unsaved {
  /** True if the server has sent the form back with unsaved values in it. */
  wasSentBack = false;
  readonly #scope: HTMLElement;
  #start = new Map<Input, unknown>();
  #isTouched = false;
  /** The lists whose changes all come from an earlier opening. */
  #kept = new Set<EventTarget>();

  constructor(scope: HTMLElement) {
    this.#scope = scope;
    for (const type of ['input', 'change']) {
      scope.addEventListener(type, () => (this.#isTouched = true), true);
    }
    scope.addEventListener(
      'mv-change',
      (event) => {
        for (const target of event.composedPath()) this.#kept.delete(target);
      },
      true,
    );
  }

  get exists(): boolean {
    return this.wasSentBack || this.#lists.some(({ dirty }) => dirty) || this.#edited.length > 0;
  }

  /** Records the current values as the ones to restore. */
  start(): void {
    const controls = [...this.#scope.querySelectorAll('input, select, textarea')];
    const inputs = controls
      .filter((control) => this.#isOwn(control) && !this.#scope.contains(nearestListTag(control) ?? null))
      .map(
        (control) =>
          control.closest<Input>(':is(mv-text-box, mv-date-input, mv-select):defined') ?? (control as Input),
      );
    this.#start = new Map(inputs.map((input) => [input, stateOf(input)]));
    this.#isTouched = this.wasSentBack = false;
  }

  /** Takes the changes that the dialog has closed with as accepted, so that the next opening does not discard them. */
  keep(): void {
    this.#kept = new Set([...this.#kept, ...this.#lists.filter(({ dirty }) => dirty)]);
  }

  discard(): void {
    for (const input of this.#edited) restore(input, this.#start.get(input));
    for (const list of this.#lists) list.formResetCallback();
    for (const tag of this.#scope.querySelectorAll('*')) inputTags.get(tag)?.forgetEdits?.();
    dismissErrors(this.#scope);
  }

  get #edited(): Input[] {
    const differs = ([input, state]: [Input, unknown]) =>
      JSON.stringify(stateOf(input)) !== JSON.stringify(state);
    return this.#isTouched ? [...this.#start].filter(differs).map(([input]) => input) : [];
  }

  get #lists() {
    return [...this.#scope.querySelectorAll<List>('mv-form, mv-grid, mv-sortable-list')].filter(
      (list) => this.#isOwn(list) && !this.#kept.has(list) && listTags.get(list)?.isNested === false,
    );
  }

  #isOwn(inner: Element): boolean {
    return inner.closest('mv-dialog') === this.#scope;
  }
}

const isCheckable = (input: Element) => input.matches('[type=checkbox], [type=radio]');

function stateOf(input: Input): unknown {
  if (input instanceof HTMLSelectElement) return Array.from(input.selectedOptions, ({ value }) => value);
  return isCheckable(input) ? input.checked : input.value;
}

function restore(input: Input, state: unknown): void {
  if (input instanceof HTMLSelectElement) {
    for (const option of input.options) option.selected = (state as string[]).includes(option.value);
  } else if (isCheckable(input)) input.checked = state as boolean;
  else input.value = input.matches('[type=file]') ? '' : state;
  // A view list follows its selector only on an event.
  if (input.matches('[data-mv-select]')) input.dispatchEvent(new Event('change', { bubbles: true }));
}
