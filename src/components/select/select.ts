import { property } from '../../dom/property.ts';
import { load } from '../../dom/lazy/load.ts';
import { toText } from '../../values/field-value.ts';
import { ConnectionElement } from '../inputs/lookups/connection-element.ts';
import type { Fill } from '../inputs/lookups/fill.ts';
import { Loader } from '../inputs/lookups/loader.ts';
import { PendingChoice } from '../inputs/lookups/pending-choice.ts';
import { hasSource } from '../../dom/lookups/source.ts';
import { valueListeners, valueWritten } from '../../dom/controls/editors.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { Dependency } from '../inputs/dependency.ts';
import { controlOf } from '../../dom/controls/parts.ts';
import { isRevisit, isUserEdited } from '../../dom/controls/revisit.ts';
import { Extension } from '../inputs/extension.ts';
import { postChoices } from '../inputs/lookups/post-choices.ts';
import { syncHiddenInput } from '../inputs/input-pair.ts';
import { onScriptWrite } from '../inputs/script-writes.ts';
import { fireEdit, isLocked } from '../../dom/user-events.ts';
import { Checkboxes } from './checkboxes.ts';
import { Choice } from './choice.ts';
import { DisplayField } from './display-field.ts';
import { Filling } from './filling.ts';
import { choose, defaultsIn } from './options.ts';
import { optionAfter, TypeAhead } from './type-ahead.ts';

const loadFill = () => load(() => import('./extras.ts'), 'startFill');

/**
 * A real `<select>`, filled from items, a function or a URL.
 *
 * @tag mv-select
 */
export class MvSelect extends ConnectionElement<string | string[]> {
  /** The text of the option for no choice. */
  @property() placeholder?: string;
  /** Loads its items when it is first used, and not at once. */
  @property({ type: Boolean }) lazy = false;
  /** A field, of the same row or the form, whose value is the query for the items. When the user changes it, the choice is cleared. */
  @property({ attribute: 'depends-on' }) dependsOn?: string;
  /** The property of an item that must equal that value, where the source gives all items. By default the field's name. */
  @property({ attribute: 'items-parent-property' }) itemsParentProperty?: string;
  /** Allows several choices, and makes `value` an array. The select's own attribute works too. */
  @property({ type: Boolean }) multiple = false;
  /** Shows a multiple select as a list of checkboxes. */
  @property({ type: Boolean }) checkboxes = false;

  /** @internal */
  control!: HTMLSelectElement;
  readonly #fill = new Extension<MvSelect, Fill>(this, loadFill);
  /** @internal */
  readonly loader = new Loader(this, this.#fill, () => this.#applyHeldKeys());
  /** @internal */
  readonly choice = new Choice();
  readonly #filling = new Filling(this, this.loader);
  readonly #typeAhead = new TypeAhead(this, () => this.#lacksOptions);
  readonly #checkboxes = new Checkboxes(this);
  readonly #displayField = new DisplayField();
  readonly #parent = new Dependency(
    this,
    'depends-on',
    () => this.dependsOn,
    () => this.#onParentEdit(),
  );

  constructor() {
    super();
    valueListeners.add(onWritten);
    for (const type of ['input', 'change']) {
      this.addEventListener(type, (event) => this.#onEdit(event), { capture: true });
    }
  }

  get displayValue(): string {
    this.prepare();
    return this.#shown || (this.placeholder ?? '');
  }

  /** The data of the chosen items, once they are loaded. */
  get selectedItems(): unknown[] {
    const values = [this.value].flat();
    return this.loader.items.filter(({ value }) => values.includes(value)).map(({ data }) => data);
  }

  /** @internal */
  reset(): void {
    this.#typeAhead.take();
    this.refresh();
    this.choice.chosen = this.choice.defaults;
    this.validation.reset();
    this.refresh();
  }

  /** @internal */
  override restore(): void {
    // The browser blanks a select whose earlier choice is not among its options yet.
    if (hasSource(this) && !this.control.value) choose(this.control, this.choice.chosen);
    this.#onParentEdit();
  }

  /** @internal */
  protected read(): string | string[] {
    const values = this.choice.chosen.map(({ value }) => value);
    return this.control.multiple ? values : (values[0] ?? '');
  }

  /** @internal */
  protected write(value: unknown): void {
    const options = [...this.control.options];
    const values = [value].flat().map(toText).filter(Boolean);
    this.choice.chosen = values
      .slice(0, this.control.multiple ? undefined : 1)
      .map((key) => ({ value: key, display: options.find((option) => option.value === key)?.label ?? key }));
  }

  /** @internal */
  protected sync(): void {
    const choice = this.choice;
    const shown = this.#shown;
    const select = (this.control = controlOf(this, 'select', '*'));
    onScriptWrite(select, this, () => this.refresh());
    this.forward({ multiple: this.multiple || this.checkboxes ? '' : undefined });
    const display = this.querySelector<HTMLInputElement>('input[data-mv-display-value]');

    if (!this.hasUpdated) this.#dropRestored(select);
    const given = select.hasAttribute(GENERATED) ? (this.defaultValue ?? '') : undefined;
    choice.read(select, this.placeholder !== undefined, given);
    this.writePending();
    if (display) choice.chosen = this.#displayField.read(display, choice.chosen);
    choice.parent = this.#parent.value;
    const fill = this.fill && this.#fill.need();
    this.#filling.fill(select, choice);
    if (fill) fill.sync();
    choice.settle(select);
    if (display) {
      this.#displayField.write(display, choice.chosen);
      syncHiddenInput(display, select);
    }
    const { hasKeys } = this.#typeAhead;
    this.pendingChoice.update(hasKeys);
    const parentChoice = hasKeys && PendingChoice.of(this.#parent.control);
    if (parentChoice) parentChoice.afterEnd(this.#applyHeldKeys);
    else if (hasKeys && !this.#lacksOptions) queueMicrotask(this.#applyHeldKeys);

    postChoices(this, select, choice.chosen.length === 0);
    this.validate(undefined, { missing: 'choose' });
    this.#checkboxes.show(select, this.checkboxes);
    if (shown !== this.#shown) valueWritten(this);
  }

  /** A browser that has restored a choice before the items are there has picked the wrong option. */
  #dropRestored(select: HTMLSelectElement): void {
    const isRestored = hasSource(this) && isRevisit() && select.querySelector('[selected]');
    if (isRestored && !isUserEdited(select)) choose(select, defaultsIn(select));
  }

  get #shown(): string {
    return this.choice.chosen.map(({ display }) => display).join(', ');
  }

  #onEdit(event: Event): void {
    if (event.target !== this.control) return;
    // A select ignores `readonly`.
    if (event.isTrusted && isLocked(this.control)) {
      choose(this.control, this.choice.chosen);
      event.stopImmediatePropagation();
      return;
    }
    this.refresh();
    if (event.type === 'change') this.changed();
  }

  /** The field that the select depends on may itself be waiting for a reply. */
  get #lacksOptions(): boolean {
    return this.loader.status === 'loading' || !!PendingChoice.of(this.#parent.control);
  }

  readonly #applyHeldKeys = (): void => {
    this.refresh();
    if (!this.#typeAhead.hasKeys || this.#lacksOptions) return;
    const option = optionAfter(this.control, this.#typeAhead.take());
    this.pendingChoice.announce(() => {
      if (!option || option.selected) return;
      option.selected = true;
      fireEdit(this.control);
    });
    this.refresh();
  };

  #onParentEdit(): void {
    const hasChanged = this.choice.moveTo(this.#parent.value);
    this.refresh();
    if (hasChanged) fireEdit(this.control);
  }
}

function onWritten(control: Element): void {
  if (control instanceof HTMLSelectElement) control.closest('mv-select')?.requestUpdate();
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-select': MvSelect;
  }
}
