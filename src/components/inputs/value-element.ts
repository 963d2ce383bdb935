import { property } from '../../dom/property.ts';
import { ChangeEvent } from '../../dom/change-event.ts';
import { nameOf, setName, WITHHELD } from '../../dom/controls/field-name.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { TagElement } from './tag-element.ts';

/**
 * A tag that stands for one field.
 *
 * @fires {ChangeEvent} mv-change - The user has changed the value. In a list's row, the list fires it.
 */
export abstract class ValueElement<Value = string> extends TagElement {
  /** The name under which the value is posted, where no control inside has one. */
  @property({ reflect: true }) name?: string;
  /** The value at first and after a reset, where no control inside gives one. */
  @property({ attribute: 'value' }) defaultValue?: string;

  #pending: { value: unknown } | undefined;
  /** The last value that was set, if the first was set before the first update, as a framework's binding does. */
  #bound: { value: unknown } | undefined;
  #givenName: [control: Element, name: string] | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    // A value set before the element was defined hides the accessor. Lit fixes that only for its own properties.
    for (const name of ['value', 'selectedItem']) {
      if (!Object.hasOwn(this, name)) continue;
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** The canonical value. Setting it fires no event. */
  get value(): Value {
    this.prepare();
    return this.read();
  }

  set value(value: Value | number | null | undefined) {
    this.#pending = { value };
    if (this.#bound ?? !this.hasUpdated) this.#bound = this.#pending;
    if (this.hasUpdated) this.refresh();
  }

  /**
   * A bound value survives a reset, as in React's own inputs, because the framework's state is not reset.
   *
   * @internal
   */
  override afterReset(): void {
    super.afterReset();
    this.#pending = this.#bound;
    if (this.#bound) this.refresh();
  }

  /** @internal */
  protected abstract read(): Value;

  /** @internal */
  protected abstract write(value: unknown): void;

  /**
   * Writes a value that was set earlier, and returns true if there was one. `sync` calls it once the controls exist.
   *
   * @internal
   */
  protected writePending(): boolean {
    const pending = this.#pending;
    this.#pending = undefined;
    if (pending) this.write(pending.value);
    return !!pending;
  }

  /**
   * Gives the control the tag's name when that changes. Afterwards a collection may rename the control, or remove its
   * name.
   *
   * @internal
   */
  nameControl(control: Element, suffix = ''): void {
    const name = nameOf(this);
    if (name === null || (this.#givenName?.[0] === control && this.#givenName[1] === name + suffix)) return;
    if (nameOf(control) !== null && !control.hasAttribute(GENERATED) && !this.#givenName) return;
    this.#givenName = [control, name + suffix];
    setName(control, name.endsWith(suffix) ? name : name + suffix, !this.hasAttribute(WITHHELD));
  }

  /** @internal */
  changed(): void {
    this.dispatchEvent(new ChangeEvent('edit'));
  }
}
