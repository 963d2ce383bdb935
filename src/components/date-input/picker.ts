import type { ReactiveController } from '@lit/reactive-element';
import { loadAlert } from '../../dom/lazy/load-alert.ts';
import { load } from '../../dom/lazy/load.ts';
import { dayOf } from '../../values/date-types.ts';
import { weekOf } from '../../values/iso-date.ts';
import { clockAt } from '../../values/time-zone.ts';
import { formatValue } from '../../values/value-type.ts';
import { setAttribute } from '../../dom/attributes.ts';
import { findPart, partOf } from '../../dom/controls/parts.ts';
import { ignoreRepeatedClicks } from '../../dom/double-click.ts';
import type { TypedField } from '../inputs/typed-field.ts';
import { consume, fireEdit, isLocked, keyOf } from '../../dom/user-events.ts';
import { Popup } from '../../dom/popups/popup.ts';
import type { MvDateInput } from './date-input.ts';
import { adoptStyles } from '../../dom/styles.ts';
import { buttonStyles } from './styles.ts';
import { clockOf } from '../../values/date-formats.ts';

const BUTTON = 'calendar-button';

/** The button beside a date input, and the calendar that it loads and opens. */
export class Picker implements ReactiveController {
  readonly #host: MvDateInput;
  readonly #field: TypedField;
  readonly #popup: Popup;
  /** The element that gets the focus back. */
  #opener: HTMLElement | undefined;

  constructor(host: MvDateInput, field: TypedField) {
    this.#host = host;
    this.#field = field;
    this.#popup = new Popup(host);
    host.addController(this);
    const isButton = ({ target }: Event) => target === findPart(host, BUTTON);
    // Safari does not focus a button, so the calendar would close on the press and open again on the click.
    host.addEventListener(
      'mousedown',
      (event) => isButton(event) && this.#popup.element && event.preventDefault(),
    );
    host.addEventListener('click', (event) => {
      if (!isButton(event)) return;
      if (this.#popup.element) this.#close(true);
      else void this.#open(event.target as HTMLElement);
    });
    host.addEventListener('keydown', (event) => {
      const key = keyOf(event);
      if (key === 'Escape' && this.#popup.element) this.#close(true);
      else if (key === 'Alt+ArrowDown' && event.target === field.shown) void this.#open(field.shown);
      else return;
      consume(event);
    });
    host.addEventListener('focusout', ({ relatedTarget }) => {
      // Switching to another window is no reason to close.
      if (!this.#popup.element?.contains(relatedTarget as Node | null) && document.hasFocus()) {
        this.#close(false);
      }
    });
  }

  hostDisconnected(): void {
    this.#close(false);
  }

  update(): void {
    const host = this.#host;
    this.#popup.tidy();
    if (host.typeName === 'time') {
      findPart(host, BUTTON)?.remove();
      return;
    }
    adoptStyles(host, buttonStyles);
    const button = partOf(host, BUTTON, 'button');
    setAttribute(button, 'aria-label', host.say('calendar'));
    setAttribute(button, 'aria-haspopup', 'dialog');
    setAttribute(button, 'aria-expanded', String(!!this.#popup.element));
    button.toggleAttribute('disabled', this.#field.shown.matches('[disabled], [readonly]'));
  }

  async #open(opener: HTMLElement): Promise<void> {
    const host = this.#host;
    if (host.typeName === 'time' || isLocked(host.control)) return;
    this.#opener = opener;
    const Calendar = await load(() => import('./calendar.ts'), 'Calendar').catch(() => undefined);
    if (this.#opener !== opener || this.#popup.element || !host.isConnected) return;

    const { typeName, typed } = host;
    const { locale, timeZone } = typed.format;
    const [min, max] = host.dayRange;
    const element = this.#popup.open(host.control);
    Object.assign(element, { role: 'dialog', ariaLabel: host.say('calendar'), tabIndex: -1 });
    element.style.removeProperty('min-width');
    if (!Calendar) {
      const retry = () => {
        this.#close(true);
        return this.#open(opener);
      };
      element.appendChild(loadAlert(host, retry)).querySelector('button')?.focus();
      return;
    }
    new Calendar(element, {
      unit: typeName === 'month' || typeName === 'week' ? typeName : 'day',
      locale,
      min,
      max,
      today: clockAt(Date.now(), timeZone).date,
      selected: dayOf(typeName, typed.value ?? '', timeZone),
      refuses: (date) => host.refusesDay(date),
      say: (key) => host.say(key),
      pick: (date) => this.#pick(date),
    });
    this.#opener = opener;
    host.refresh();
  }

  #close(refocus: boolean): void {
    const opener = this.#opener;
    // Focus that moves from the opener into the calendar does not count as leaving.
    if (!this.#popup.element && !this.#host.matches(':focus-within')) this.#opener = undefined;
    if (!this.#popup.element) return;
    if (refocus) opener?.focus();
    this.#popup.close();
    this.#host.requestUpdate();
  }

  #pick(date: string): void {
    const { control, typeName, typed } = this.#host;
    const { type, format, value } = typed;
    const time = value && typeName === 'datetime' ? clockOf(value, format.timeZone).time : '00:00';
    const picked = {
      date,
      time: date,
      datetime: `${date}T${time}`,
      month: date.slice(0, 7),
      week: weekOf(date),
    }[typeName];
    const text = formatValue(type, picked, format);
    // A time usually remains to be typed.
    if (typeName === 'datetime') this.#opener = control;
    this.#close(true);
    ignoreRepeatedClicks();
    if (text === control.value) return;
    this.#field.enter(text);
    fireEdit(control);
    this.#host.judge();
  }
}
