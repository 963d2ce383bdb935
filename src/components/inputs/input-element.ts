import { property } from '../../dom/property.ts';
import type { Fault } from '../../values/value-type.ts';
import { setAttribute } from '../../dom/attributes.ts';
import type { inputMessages } from '../../dom/messages/input-messages.ts';
import { type Messages, type Placeholders, translate } from '../../dom/messages/messages.ts';
import { pointLabelsAt } from './labels.ts';
import { Validation } from './validation.ts';
import { ValueElement } from './value-element.ts';

export type NativeControl = HTMLInputElement | HTMLSelectElement;

/** Returns a message, or a message's key, to refuse a value. It is not asked about a blank one. */
export type Rule<Value = string> = (value: Value) => string | undefined;

/** A tag whose field the user edits in a native control, which also carries its validity. */
export abstract class InputElement<Value extends string | string[] = string> extends ValueElement<Value> {
  /** Like the control's own attribute, which works too. */
  @property({ type: Boolean }) required = false;
  /** Like the control's own attribute, which works too. */
  @property({ type: Boolean }) disabled = false;
  /** Like the control's own attribute, which works too. */
  @property({ type: Boolean }) readonly = false;
  /** The back end, outside a list. By default the nearest `data-mv-server`, else `aspnet`. */
  @property() server?: string;
  /** Your own checks of the value. */
  @property({ attribute: false }) rules?: readonly Rule<Value>[];

  /** @internal */
  protected readonly validation = new Validation(this);
  readonly #forwarded = new Set<string>();

  /** The value as the user reads it. */
  abstract readonly displayValue: string;

  /** @internal */
  abstract readonly control: NativeControl;

  /**
   * The messages that the tag can show, so that a bundle holds no others.
   *
   * @internal
   */
  protected abstract readonly english: Messages;

  get form(): HTMLFormElement | null {
    return this.#prepared.form;
  }

  get validity(): ValidityState {
    return this.#prepared.validity;
  }

  get validationMessage(): string {
    return this.#prepared.validationMessage;
  }

  get #prepared(): NativeControl {
    this.prepare();
    return this.control;
  }

  checkValidity(): boolean {
    return this.#prepared.checkValidity();
  }

  reportValidity(): boolean {
    return this.#prepared.reportValidity();
  }

  override focus(options?: FocusOptions): void {
    this.#prepared.focus(options);
  }

  /**
   * Shows the error for a picked value at once, without waiting for the user to leave the field.
   *
   * @internal
   */
  judge(): void {
    this.validation.finish();
  }

  /** @internal */
  forgetEdits(): void {
    this.validation.reset();
    this.refresh();
  }

  /** @internal */
  say(key: keyof typeof inputMessages | (string & {}), values?: Placeholders): string {
    return translate(this.context, this.english, key, values);
  }

  /**
   * Copies the tag's attributes to the control.
   *
   * @internal
   */
  protected forward(texts: Record<string, string | undefined> = {}): void {
    const { control, required, disabled, readonly } = this;
    const attributes = {
      required,
      disabled,
      readonly,
      form: this.getAttribute('form'),
      'aria-label': this.getAttribute('aria-label'),
      ...texts,
    };
    for (const [name, given] of Object.entries(attributes)) {
      const text = given === true ? '' : given;
      if (typeof text === 'string') {
        this.#forwarded.add(name);
        if (control.getAttribute(name) !== text) control.setAttribute(name, text);
      } else if (this.#forwarded.delete(name)) control.removeAttribute(name);
    }
    // A name needs a role to belong to.
    if (attributes['aria-label']) this.role ??= 'group';
    pointLabelsAt(control, this);
  }

  /**
   * Sets an attribute of the control, unless the author has set it.
   *
   * @internal
   */
  protected suggest(name: string, text: string | undefined): void {
    const { control } = this;
    if (!this.#forwarded.has(name) && control.hasAttribute(name)) return;
    this.#forwarded.add(name);
    setAttribute(control, name, text);
  }

  /**
   * Sets the control's validity from the given error, or else from `required` and the rules.
   *
   * @internal
   */
  protected validate(fault: Fault | undefined, { missing = 'required', hasText = false } = {}): void {
    const value = this.read();
    const isBlank = value.length === 0 && !fault && !hasText;
    let error = fault?.error ?? (isBlank && this.control.required ? missing : undefined);
    for (const rule of value.length === 0 ? [] : (this.rules ?? [])) error ||= this.#runRule(rule, value);
    this.validation.set(error ? this.say(error, fault?.values) : '', isBlank);
  }

  #runRule(rule: Rule<Value>, value: Value): string | undefined {
    const answer: unknown = rule(value);
    if (typeof answer === 'string') return answer;
    if (answer) this.report('A rule must return a message to refuse a value, and otherwise nothing.');
    return undefined;
  }
}
