import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import { joinName } from '../../server-adapters/names.ts';
import { setAttribute } from '../attributes.ts';
import { afterOwnWrites } from '../own-writes.ts';
import { isRadio } from './control.ts';

/** Holds the name of a control that is left out of the post, which has no `name` for any serializer to find. */
export const WITHHELD = 'data-mv-name';
export const NAMED = '[name], [data-mv-name]';
/** The id of no form. After an empty `form` attribute, Firefox would never give a control its form back. */
export const NO_FORM = 'mv-none';
/** Ties ASP.NET's validation message to a field, by name. */
export const MESSAGE_FOR = 'data-valmsg-for';

export function nameOf(element: Element): string | null {
  return element.getAttribute(WITHHELD) ?? element.getAttribute('name');
}

let parkingPlaces = 0;

export function nextParkingPlace(): string {
  return `mv-${++parkingPlaces}`;
}

/** An attribute that holds the full name of a field, and follows the field's row to its new index. */
export class FieldName {
  readonly element: HTMLElement;
  readonly attribute: string;
  /** What precedes the row's name in a companion field. */
  readonly prefix: string;
  relative: string;
  /** The name that the element itself posts under, where the field's name is in another attribute. */
  readonly #ownName: string | null;
  readonly #written: string;
  /** Null while the radio is parked under a temporary name. */
  #name: string | null;
  #posted: boolean;

  constructor(element: HTMLElement, attribute: string, written: string, prefix: string, relative: string) {
    this.element = element;
    this.attribute = attribute;
    this.prefix = prefix;
    this.relative = relative;
    this.#ownName = attribute === 'value' ? nameOf(element) : null;
    this.#name = this.#written = written;
    this.#posted = !element.hasAttribute(WITHHELD);
  }

  write(adapter: ServerAdapter, rowName: string, posted: boolean, parkingPlace: string): void {
    const { element, attribute } = this;
    const name = this.prefix + joinName(adapter, rowName, this.relative);
    if (name === this.#name && posted === this.#posted) return;
    if (posted && name !== this.#written) forgetOnNavigation(element);
    this.#name = name;
    this.#posted = posted;

    if (attribute !== 'name') element.setAttribute(attribute, name);
    if (attribute === 'name' && isRadio(element)) this.#writeRadio(name, parkingPlace);
    else if (attribute === 'name' || this.#ownName) setName(element, this.#ownName ?? name, posted);
  }

  /** Gives a radio a name that no other row has, so that it can enter the page without unchecking another. */
  park(parkingPlace: string): void {
    if (this.attribute !== 'name' || !isRadio(this.element) || this.#name === null) return;
    this.element.setAttribute(WITHHELD, this.#name);
    this.element.setAttribute('name', `${parkingPlace}-${this.relative}`);
    this.#name = null;
  }

  #writeRadio(name: string, parkingPlace: string): void {
    const { element } = this;
    // Two rows that swap names would share a group for a moment, so each takes its name once all have left theirs.
    this.park(parkingPlace);
    this.#name = name;
    // A radio without a name has no group, so it leaves the post by leaving the form.
    if (!this.#posted) element.setAttribute('form', NO_FORM);
    else if (element.getAttribute('form') === NO_FORM) {
      const list = element.closest(':is(mv-grid, mv-sortable-list, mv-form)[form]');
      setAttribute(element, 'form', list?.getAttribute('form') ?? false);
    }
    afterOwnWrites(() => {
      if (this.#posted && this.#name === name) setName(element, name, true);
    });
  }
}

export function setName(element: Element, name: string, posted: boolean): void {
  element.setAttribute(posted ? 'name' : WITHHELD, name);
  element.removeAttribute(posted ? WITHHELD : 'name');
}

/** After Back or a reload, browsers restore values by name, which would put this one into another row. */
function forgetOnNavigation(element: Element): void {
  if (element.matches(':is(input, select, textarea):not([autocomplete])')) {
    element.setAttribute('autocomplete', 'off');
  }
}
