import { inputTags } from '../../dom/controls/editors.ts';
import { dismissErrors } from '../../dom/controls/errors.ts';
import { listTags, nearestListTag } from '../../dom/controls/list-tags.ts';

type Holder = HTMLElement & { value: unknown; checked?: boolean };

type List = HTMLElement & { readonly dirty: boolean; formResetCallback(): void };

/** Tracks what the user has changed in a dialog since it opened, and can discard it. */
export class Unsaved {
  /** True if the server has sent the form back with unsaved values in it. */
  isPresumed = false;
  readonly #scope: HTMLElement;
  #start = new Map<Holder, unknown>();
  #isTouched = false;

  constructor(scope: HTMLElement) {
    this.#scope = scope;
    for (const type of ['input', 'change']) {
      scope.addEventListener(type, () => (this.#isTouched = true), true);
    }
  }

  get exists(): boolean {
    return this.isPresumed || this.#lists.some(({ dirty }) => dirty) || this.#edited.length > 0;
  }

  /** Records the current values as the ones to restore. */
  start(): void {
    const controls = [...this.#scope.querySelectorAll('input, select, textarea')];
    const holders = controls
      .filter((control) => this.#isOwn(control) && !this.#scope.contains(nearestListTag(control) ?? null))
      .map(
        (control) =>
          control.closest<Holder>(':is(mv-text-box, mv-date-input, mv-select):defined') ??
          (control as Holder),
      );
    this.#start = new Map(holders.map((holder) => [holder, stateOf(holder)]));
    this.#isTouched = this.isPresumed = false;
  }

  discard(): void {
    for (const holder of this.#edited) restore(holder, this.#start.get(holder));
    for (const list of this.#lists) list.formResetCallback();
    for (const tag of this.#scope.querySelectorAll('*')) inputTags.get(tag)?.forgetEdits?.();
    dismissErrors(this.#scope);
  }

  get #edited(): Holder[] {
    const differs = ([holder, state]: [Holder, unknown]) =>
      JSON.stringify(stateOf(holder)) !== JSON.stringify(state);
    return this.#isTouched ? [...this.#start].filter(differs).map(([holder]) => holder) : [];
  }

  get #lists() {
    return [...this.#scope.querySelectorAll<List>('mv-form, mv-grid, mv-sortable-list')].filter(
      (list) => this.#isOwn(list) && listTags.get(list)?.isNested === false,
    );
  }

  #isOwn(inner: Element): boolean {
    return inner.closest('mv-dialog') === this.#scope;
  }
}

const isTicked = (holder: Element) => holder.matches('[type=checkbox], [type=radio]');

function stateOf(holder: Holder): unknown {
  if (holder instanceof HTMLSelectElement) return Array.from(holder.selectedOptions, ({ value }) => value);
  return isTicked(holder) ? holder.checked : holder.value;
}

function restore(holder: Holder, state: unknown): void {
  if (holder instanceof HTMLSelectElement) {
    for (const option of holder.options) option.selected = (state as string[]).includes(option.value);
  } else if (isTicked(holder)) holder.checked = state as boolean;
  else holder.value = holder.matches('[type=file]') ? '' : state;
  // A view list follows its selector only on an event.
  if (holder.matches('[data-mv-select]')) holder.dispatchEvent(new Event('change', { bubbles: true }));
}
