import { property } from '../../dom/property.ts';
import { type Constraints, stepNumber } from '../../values/constraints.ts';
import { compareDecimals } from '../../values/decimal.ts';
import { faultMessages } from '../../values/fault-messages.ts';
import { unsigned } from '../../values/number-types.ts';
import { textBoxTypes, typeListeners } from '../../values/registry.ts';
import { textTypes } from '../../values/text-types.ts';
import { type Format, type ValueType } from '../../values/value-type.ts';
import { numberOrNone } from '../../dom/attributes.ts';
import { reportAfterLoad } from '../../dom/report.ts';
import { numberFormat } from '../../dom/controls/number-format.ts';
import { refreshTags } from '../inputs/page.ts';
import { describe, showPart } from '../../dom/controls/parts.ts';
import { TypedElement } from '../inputs/typed-element.ts';
import { consume, fireEdit, isLocked, keyOf } from '../../dom/user-events.ts';

/**
 * An input that shows a value in the user's locale and posts it in the server's.
 *
 * @tag mv-text-box
 */
export class MvTextBox extends TypedElement {
  /** `text`, `integer`, `unsigned`, `decimal`, `currency`, `percent`, `email`, `url`, `tel`, or a registered type. */
  @property() type?: string;
  /** How many decimals are shown, and the most that may be typed. By default any number, or the currency's. */
  @property({ converter: numberOrNone }) decimals?: number;
  /** The ISO 4217 code of a `currency`. Without it there is no symbol. */
  @property() currency?: string;
  /** Allows only multiples of this, counted from `min`. The arrow keys step by it. */
  @property() step?: string;
  /** Shows a number without separators, as a year or a key is. */
  @property({ type: Boolean, attribute: 'no-grouping' }) noGrouping = false;
  /** Text before the input. */
  @property() override prefix: string | null = null;
  /** Text after the input, such as a unit. */
  @property() override suffix?: string;

  /** @internal */
  protected readonly english = faultMessages;

  constructor() {
    super();
    typeListeners.add(refreshTags);
    this.addEventListener('keydown', (event) => this.#onKey(event));
  }

  override get displayValue(): string {
    const text = super.displayValue;
    return this.value ? [this.prefix, text, this.suffix].filter(Boolean).join('\u00a0') : text;
  }

  /** @internal */
  protected valueType(): ValueType {
    const name = this.type || 'text';
    const type = textBoxTypes.get(name);
    if (!type) {
      const known = () => [...textBoxTypes.keys()].join(', ');
      reportAfterLoad(
        this,
        () =>
          !textBoxTypes.has(name) &&
          `There is no type "${name}". Use one of ${known()}, or call registerType.`,
      );
    }
    return type ?? textTypes.text;
  }

  /** @internal */
  protected format(): Omit<Format, 'locale'> {
    return numberFormat(this, this.report);
  }

  /** @internal */
  protected readConstraints(): Constraints {
    const { type } = this.notation;
    if (!type.compare) return {};
    const step = type.unit && this.bound('step', this.step);
    const isStep = !!step && compareDecimals(step, '0') > 0;
    if (step && !isStep) this.report('step must be above zero.');
    const min = this.bound('min', this.min) ?? (type === unsigned ? '0' : undefined);
    return { min, max: this.bound('max', this.max), step: isStep ? step : undefined };
  }

  /** @internal */
  protected decorate(): void {
    const { control } = this;
    const { inputMode, kind } = this.notation.type;
    // The number pads of iOS and Samsung have no minus key.
    const needsMinus = kind === 'number' && (this.constraints.min ?? '-').startsWith('-');
    this.suggest('inputmode', needsMinus ? 'text' : inputMode);
    describe(control, 'prefix', showPart(this, 'prefix', this.prefix, 'prepend'));
    describe(control, 'suffix', showPart(this, 'suffix', this.suffix));
  }

  #onKey(event: KeyboardEvent): void {
    const direction = ({ ArrowUp: 1, ArrowDown: -1 } as const)[keyOf(event)];
    const { type, value } = this.typed;
    if (!direction || !type.unit || value === undefined || event.shiftKey || isLocked(this.control)) return;
    consume(event);
    const next = stepNumber(value, type.unit, this.constraints, direction);
    if (value && compareDecimals(next, value) !== direction) return;
    this.enter(next);
    fireEdit(this.control);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-text-box': MvTextBox;
  }
}
