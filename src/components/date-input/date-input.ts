import { property } from '../../dom/property.ts';
import { oneOf, words } from '../../dom/attributes.ts';
import { inputMessages } from '../../dom/messages/input-messages.ts';
import type { Constraints } from '../../values/constraints.ts';
import { dateTypes, dayOf } from '../../values/date-types.ts';
import { dayTest } from '../../values/day-list.ts';
import { isTimeZone } from '../../values/time-zone.ts';
import { readValue, type Fault, type Format, type ValueType } from '../../values/value-type.ts';
import { Dependency } from '../inputs/dependency.ts';
import { TypedElement } from '../inputs/typed-element.ts';
import { Picker } from './picker.ts';
import { type DateTypeName } from '../../values/date-formats.ts';

/**
 * An input for a date or a time, typed in the user's locale or picked from a calendar.
 *
 * @tag mv-date-input
 */
export class MvDateInput extends TypedElement {
  /** By default `date`. */
  @property() type?: 'date' | 'time' | 'datetime' | 'month' | 'week';
  /** A field, of the same row or the form, that the value may not precede. */
  @property({ attribute: 'min-field' }) minField?: string;
  /** A field that the value may not follow. */
  @property({ attribute: 'max-field' }) maxField?: string;
  /** Days that cannot be chosen: weekdays, dates and ranges, such as `sat sun 2026-12-24..2026-12-26`. */
  @property({ attribute: 'disabled-days' }) disabledDays?: string;
  /** Says whether a day, such as `2026-12-24`, cannot be chosen. */
  @property({ attribute: false }) isDayDisabled?: (date: string) => boolean;
  /** The IANA zone whose clock a `datetime` shows. By default the user's. */
  @property({ attribute: 'time-zone' }) timeZone?: string;
  /** Posts a `datetime` with its offset, even if the loaded value has none. */
  @property({ type: Boolean, attribute: 'with-offset' }) withOffset = false;

  /** @internal */
  protected readonly english = inputMessages;
  readonly #picker = new Picker(this, this.field);
  readonly #earliest = new Dependency(this, 'min-field', () => this.minField);
  readonly #latest = new Dependency(this, 'max-field', () => this.maxField);
  #dayTests: ((date: string) => boolean)[] = [];

  /** @internal */
  get typeName(): DateTypeName {
    return oneOf('type', this.type, Object.keys(dateTypes) as DateTypeName[], this.report) ?? 'date';
  }

  /**
   * The first and the last day that the calendar offers.
   *
   * @internal
   */
  get dayRange(): (string | undefined)[] {
    const { min = '', max = '' } = this.constraints;
    return [min, max].map((bound) => dayOf(this.typeName, bound, this.notation.format.timeZone));
  }

  /** @internal */
  refusesDay(date: string): boolean {
    const hasDays = this.typeName.startsWith('date');
    return hasDays && (this.#dayTests.some((test) => test(date)) || !!this.isDayDisabled?.(date));
  }

  /** @internal */
  protected valueType(): ValueType {
    return dateTypes[this.typeName];
  }

  /** @internal */
  protected format(): Omit<Format, 'locale'> {
    const { timeZone, withOffset } = this;
    const isKnown = !!timeZone && isTimeZone(timeZone);
    if (timeZone && !isKnown) {
      this.report(`time-zone="${timeZone}" is no IANA zone. Write one such as Europe/Berlin.`);
    }
    return { timeZone: isKnown ? timeZone : undefined, withOffset };
  }

  /** @internal */
  protected readConstraints(): Constraints {
    const { type, format } = this.notation;
    const tightest = (name: 'min' | 'max', other: Dependency) => {
      const own = this.bound(name, this.#whole(name, this[name] || this.control.getAttribute(name)));
      const theirs = readValue(type, this.#whole(name, other.value)) || undefined;
      const isTighter =
        !own || (!!theirs && (type.compare?.(theirs, own, format) ?? 0) > 0 === (name === 'min'));
      return isTighter ? (theirs ?? own) : own;
    };
    return {
      min: tightest('min', this.#earliest),
      max: tightest('max', this.#latest),
    };
  }

  /** @internal */
  protected decorate(): void {
    this.#dayTests = words(this.disabledDays).flatMap((entry) => {
      const test = dayTest(entry);
      if (!test) {
        this.report(`disabled-days cannot hold "${entry}". Write sat, 2026-12-24 or 2026-12-24..2026-12-26.`);
      }
      return test ?? [];
    });
    if (!this.isAsleep) this.#picker.update();
  }

  /** @internal */
  protected override check(value: string): Fault | undefined {
    const day = dayOf(this.typeName, value, this.notation.format.timeZone);
    return super.check(value) ?? (day && this.refusesDay(day) ? { error: 'disabledDay' } : undefined);
  }

  #whole(name: 'min' | 'max', bound: string | null | undefined): string {
    const text = bound ?? '';
    return (name === 'max' && this.notation.type.upTo?.(text)) || text;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-date-input': MvDateInput;
  }
}
