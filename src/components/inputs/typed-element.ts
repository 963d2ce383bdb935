import { property } from '../../dom/property.ts';
import { checkConstraints, type Constraints } from '../../values/constraints.ts';
import { toText } from '../../values/field-value.ts';
import { type Fault, type Format, formatValue, readValue, type ValueType } from '../../values/value-type.ts';
import { langOf, localeOf } from '../../dom/messages/messages.ts';
import { InputElement } from './input-element.ts';
import { afterClick } from './after-click.ts';
import { TypedField } from './typed-field.ts';
import type { Notation } from './typed-text.ts';

/** What a text box and a date input have in common: text in the user's locale, and a value of some type. */
export abstract class TypedElement extends InputElement {
  /** The least value allowed, in canonical form. The input's own attribute works too. */
  @property() min?: string;
  /** The greatest value allowed, in canonical form. The input's own attribute works too. */
  @property() max?: string;
  /** A hint that shows while the input is empty. */
  @property() placeholder?: string;
  /** What an empty value means, such as "No limit". It shows while the input is empty and not being edited. */
  @property({ attribute: 'null-text' }) nullText?: string;
  /** The locale in which the server writes and reads the value. By default the nearest such attribute, else none. */
  @property({ attribute: 'server-locale' }) serverLocale?: string;

  abstract type?: string;
  /** @internal */
  declare isAsleep?: boolean;
  /** @internal */
  declare readonly suffix?: string;

  /** @internal */
  protected readonly field = new TypedField(this);
  /** @internal */
  protected notation!: Notation;
  /** @internal */
  protected constraints: Constraints = {};
  #notified: string | undefined;

  constructor() {
    super();
    const listen = (type: string, listener: () => void) => {
      const isOwn = ({ target }: Event) => target === this.field.shown;
      // The capture phase updates the posted value before the input's own listeners run.
      this.addEventListener(type, (event) => isOwn(event) && listener(), { capture: true });
    };
    listen('input', () => {
      this.refresh();
      if (this.#notified !== (this.#notified = this.read())) this.changed();
    });
    listen('focusin', () => {
      // Chromium's `select()` reports no selection yet, and would lose it if the text changed now.
      if (this.control.value && !this.control.selectionEnd) queueMicrotask(() => this.refresh());
      else this.refresh();
    });
    // `change` also fires before a submit by Enter.
    for (const type of ['change', 'focusout']) listen(type, () => this.field.finish());
    // This also applies when the focus only moves to the calendar button.
    listen('focusout', () => afterClick(() => this.judge()));
  }

  /** Whether the text is no value of the type. Then `value` is that text, and the input is invalid. */
  get unreadable(): boolean {
    this.prepare();
    return this.field.reading.value === undefined;
  }

  get displayValue(): string {
    this.prepare();
    return this.field.reading.text() || (this.nullText ?? '');
  }

  /** @internal */
  get control(): HTMLInputElement {
    return this.field.shown;
  }

  /**
   * The parsed value with its notation, whatever format the server wrote it in.
   *
   * @internal
   */
  get typed(): Notation & { value: string | undefined } {
    this.prepare();
    return { ...this.notation, value: this.field.reading.value };
  }

  /**
   * Enters a number as if the user had typed it, so that the same rules apply.
   *
   * @internal
   */
  enter(value: string): void {
    const { type, format } = this.typed;
    this.field.enter(formatValue(type, value, format));
  }

  /** @internal */
  reset(): void {
    this.field.reset();
    this.validation.reset();
    this.refresh();
    this.#notified = this.read();
  }

  /** @internal */
  protected abstract valueType(): ValueType;

  /** @internal */
  protected abstract format(): Omit<Format, 'locale'>;

  /** @internal */
  protected abstract readConstraints(): Constraints;

  /**
   * Renders what the tag shows beside its input.
   *
   * @internal
   */
  protected abstract decorate(): void;

  /** @internal */
  protected check(value: string): Fault | undefined {
    const { type, format } = this.notation;
    // A stored value may be more precise than `step` allows. It is posted back unchanged.
    const step = this.field.isUntouched ? undefined : this.constraints.step;
    return checkConstraints(type, value, { ...this.constraints, step }, format);
  }

  /**
   * Reads an attribute of the tag, or else of its input, as a canonical value.
   *
   * @internal
   */
  protected bound(name: string, own: unknown): string | undefined {
    const text = toText(own) || this.control.getAttribute(name);
    const value = text && text !== 'any' ? readValue(this.notation.type, text) : '';
    if (value === undefined) this.report(`${name}="${text ?? ''}" is not a canonical value of the type.`);
    return value || undefined;
  }

  /** @internal */
  protected read(): string {
    return this.field.read();
  }

  /**
   * A framework writes each value back, so an equal value is ignored and does not interrupt typing.
   *
   * @internal
   */
  protected write(value: unknown): void {
    if (toText(value) !== this.read()) this.field.write(toText(value), false, value);
  }

  /** @internal */
  protected sync(): void {
    const { field } = this;
    field.adopt();
    const hint = this.control.matches(':focus') ? this.placeholder : (this.nullText ?? this.placeholder);
    this.forward({ placeholder: hint });
    this.#update();
    if (this.writePending()) this.#update();

    const { value, fault } = field.reading;
    this.constraints = this.readConstraints();
    this.decorate();
    this.validate(fault ?? (value ? this.check(value) : undefined));
    if (field.isUntouched && !this.control.matches(':focus')) this.#notified = this.read();
  }

  #update(): void {
    const { context, field } = this;
    const inherited = context.closest('[server-locale]') ?? this.closest('[server-locale]');
    const given = !field.wasNative && (this.serverLocale ?? inherited?.getAttribute('server-locale'));
    const serverLocale = given ? localeOf(given) : undefined;
    if (given && !serverLocale) {
      this.report(`server-locale="${given}" is no locale. Write one such as de-DE.`);
    }
    const format = { locale: langOf(context), loaded: field.loaded, ...this.format() };
    field.update(
      (this.notation = {
        type: this.valueType(),
        format,
        serverLocale,
        prefix: this.prefix,
        suffix: this.suffix,
      }),
    );
  }
}
