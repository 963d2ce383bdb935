import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { inDigitsOf, inputTypeFor, numberIn } from '../../dom/digits.ts';
import { render } from '../../dom/render.ts';
import { pad, toUtc, weekOf } from '../../values/iso-date.ts';
import { adoptStyles } from '../../dom/styles.ts';
import { consume, keyOf } from '../../dom/user-events.ts';
import { firstWeekday, move, pageOf, plusMonths, startOf, type Unit } from './calendar-grid.ts';
import { calendarStyles } from './calendar-styles.ts';
import { dateFormatter, LONG_MONTH, weekName } from '../../values/date-order.ts';

/** Days are ISO strings. A week or a month is given by its first day. */
export interface CalendarSettings {
  unit: Unit;
  locale: string;
  today: string;
  selected: string | undefined;
  min: string | undefined;
  max: string | undefined;
  refuses(day: string): boolean;
  say(key: 'previous' | 'next'): string;
  pick(day: string): void;
}

/** The calendar is in a shadow root, so that a form or a grid does not mistake its controls and cells for its own. */
export class Calendar {
  readonly #root: ShadowRoot;
  readonly #settings: CalendarSettings;
  readonly #weekStart;
  /** The day that has the keyboard focus. The calendar shows its page. */
  #active: string;

  constructor(element: HTMLElement, settings: CalendarSettings) {
    this.#root = element.attachShadow({ mode: 'open' });
    this.#settings = settings;
    this.#weekStart = firstWeekday(settings.locale, settings.unit);
    this.#active = settings.today;
    adoptStyles(this.#root, calendarStyles);
    this.#root.addEventListener('input', (event) => event.stopPropagation());
    this.#goTo(settings.selected ?? settings.today, true);
  }

  #goTo(day: string, focus = false): void {
    const { min = '', max, unit } = this.#settings;
    this.#active = day < min ? min : max && startOf(unit, day) > max ? max : day;
    render(this.#page(), this.#root);
    if (focus) this.#root.querySelector<HTMLElement>('td[tabindex="0"]')?.focus({ preventScroll: true });
  }

  #isRefused(day: string): boolean {
    const { min = '', max, unit } = this.#settings;
    const start = startOf(unit, day);
    return start < min || (!!max && start > max) || this.#settings.refuses(day);
  }

  #pick(day: string): void {
    if (!this.#isRefused(day)) this.#settings.pick(day);
  }

  #onKey(event: KeyboardEvent): void {
    const key = (event.shiftKey ? 'Shift+' : '') + keyOf(event);
    const forward = getComputedStyle(this.#root.host).direction === 'rtl' ? -1 : 1;
    const next = move(this.#settings.unit, this.#active, key, this.#weekStart, forward);
    if (!next && key !== 'Enter' && key !== ' ') return;
    consume(event);
    if (next) this.#goTo(next, true);
    else this.#pick(this.#active);
  }

  #name(day: string, options: Intl.DateTimeFormatOptions): string {
    return dateFormatter(this.#settings.locale, options).format(toUtc(day));
  }

  #page(): unknown {
    const { unit, locale } = this.#settings;
    const rows = pageOf(unit, this.#active, this.#weekStart);
    // Arabic and Hebrew have no short names that fit.
    const fits = rows[0]?.every((day) => this.#name(day, { weekday: 'short' }).length <= 5);
    const weekday = (day: string) =>
      html`<th scope="col" abbr=${this.#name(day, { weekday: 'long' })}>
        ${this.#name(day, { weekday: fits ? 'short' : 'narrow' })}
      </th>`;
    const ifWeeks = (cell: unknown) => (unit === 'week' ? cell : nothing);
    const weekNumber = (day = '') =>
      html`<th scope="row">${inDigitsOf(locale, Number(weekOf(day).slice(6)))}</th>`;
    const head = html`<thead>
      <tr>
        ${ifWeeks(html`<th scope="col">${weekName(locale)}</th>`)}${rows[0]?.map(weekday)}
      </tr>
    </thead>`;
    return html`${this.#header()}
      <table
        role="grid"
        class=${unit}
        aria-label=${this.#name(this.#active, unit === 'month' ? { year: 'numeric' } : LONG_MONTH)}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      >
        ${unit === 'month' ? nothing : head}
        <tbody>
          ${rows.map(
            (days) =>
              html`<tr>
                ${ifWeeks(weekNumber(days[0]))}${days.map((day) => this.#cell(day))}
              </tr>`,
          )}
        </tbody>
      </table>`;
  }

  #header(): unknown {
    const { unit, locale } = this.#settings;
    const active = this.#active;
    const [year = 0, month = 0] = active.split('-').map(Number);
    const fieldNames = new Intl.DisplayNames(locale, { type: 'dateTimeField' });
    const chosen = ({ target }: Event) => numberIn(target as HTMLInputElement);
    const onYear = (event: Event) => {
      // Anything shorter is still being typed.
      if (/^\d{4}$/.test(String(chosen(event)))) {
        this.#goTo(plusMonths(active, (chosen(event) - year) * 12));
      }
    };
    const months = html`<select
      aria-label=${fieldNames.of('month') ?? nothing}
      @change=${(event: Event) => this.#goTo(plusMonths(active, chosen(event) - month))}
    >
      ${Array.from({ length: 12 }, (_, index) => index + 1).map(
        (each) =>
          html`<option value=${each} .selected=${live(each === month)}>
            ${this.#name(`2000-${pad(each)}-01`, { month: 'long' })}
          </option>`,
      )}
    </select>`;
    return html`<header part="header" role="none">
      ${unit === 'month' ? nothing : months}
      <input
        type=${inputTypeFor(locale)}
        inputmode="numeric"
        aria-label=${fieldNames.of('year') ?? nothing}
        .value=${live(inDigitsOf(locale, year))}
        @input=${onYear}
      />
      ${this.#pageButton('previous', '‹', -1)}${this.#pageButton('next', '›', 1)}
    </header>`;
  }

  #pageButton(key: 'previous' | 'next', sign: string, direction: number): unknown {
    const { unit, min = '', max } = this.#settings;
    const target = plusMonths(this.#active, direction * (unit === 'month' ? 12 : 1));
    const page = (day: string) => day.slice(0, unit === 'month' ? 4 : 7);
    const isOut = page(target) < page(min) || (!!max && page(target) > page(max));
    return html`<button
      aria-label=${this.#settings.say(key)}
      aria-disabled=${isOut}
      @click=${() => isOut || this.#goTo(target)}
    >
      ${sign}
    </button>`;
  }

  #cell(day: string): unknown {
    const { unit, selected, today } = this.#settings;
    const byMonth = unit === 'month';
    const isAt = (other: string) => day === startOf(byMonth ? unit : 'day', other);
    const isSelected = startOf(unit, day) === selected;
    const isRefused = this.#isRefused(day);
    const parts = { day: true, selected: isSelected, disabled: isRefused, today: isAt(today) };
    return html`<td
      part=${Object.entries(parts)
        .flatMap(([name, applies]) => (applies ? name : []))
        .join(' ')}
      class=${byMonth || day.startsWith(this.#active.slice(0, 7)) ? '' : 'outside'}
      tabindex=${isAt(this.#active) ? 0 : -1}
      aria-label=${byMonth ? nothing : this.#name(day, { dateStyle: 'full' })}
      aria-selected=${isSelected}
      aria-disabled=${isRefused}
      aria-current=${parts.today ? 'date' : nothing}
      @click=${() => this.#pick(day)}
    >
      ${byMonth ? this.#name(day, { month: 'short' }) : Number(day.slice(8)).toLocaleString(this.#settings.locale)}
    </td>`;
  }
}
