/** `fill`: copies properties of the item that the user has chosen into other fields. */

import type { Item } from '../../../dom/lookups/items.ts';
import { isLocked } from '../../../dom/user-events.ts';
import { isBlank, toFieldValue, toText } from '../../../values/field-value.ts';
import { FILL_SYNTAX, fillPairsOf, type FillPair } from '../../../values/fill-pairs.ts';
import { findValue } from '../../../values/path.ts';
import { inLocale, noteNumber, postNumbers } from '../plain-numbers.ts';
import type { ConnectionElement } from './connection-element.ts';
import { type FillScope, scopeOf } from './fill-scope.ts';

type Tag = ConnectionElement<string | string[]>;

/** What a lookup has chosen. */
export interface Chosen {
  item: Item | undefined;
  /** The key that the page was rendered with. */
  initial: string;
  /** The user has typed the text, and so may not be done. */
  isTyped: boolean;
}

const fills = new WeakMap<EventTarget, Fill>();

/**
 * These are heard at the root, ahead of the list and the page. So the choice and what it fills reach the store as one
 * change, and no listener sees the new product with the old price.
 */
const EVENTS = ['keydown', 'pointerdown', 'beforeinput', 'focusin', 'input', 'change', 'focusout'];

function onEvent(event: Event): void {
  const tag = event.target instanceof Element && event.target.closest('mv-select, mv-autocomplete');
  if (tag) fills.get(tag)?.follow(event);
}

export class Fill {
  readonly #host: Tag;
  readonly #chosen: () => Chosen;
  /** The key that the other fields belong to. While the user types, it is still the previous choice. */
  #filledFor: string | undefined;
  /** The undo step of the user's last key. A slow reply belongs to it, and not to the field that has the focus by then. */
  #step: FillScope['step'];

  constructor(host: Tag, chosen: () => Chosen) {
    this.#host = host;
    this.#chosen = chosen;
    fills.set(host, this);
  }

  /** The tag calls this at the end of each update. */
  sync(): void {
    const host = this.#host;
    if (!host.fill) return;
    if (host.multiple) host.report('fill needs a single choice, so it cannot be used with multiple.');
    const { item, initial, isTyped } = this.#chosen();
    this.#filledFor ??= isTyped ? initial : (item?.value ?? '');
    if (!host.isConnected) return;
    postNumbers(host.getRootNode());
    for (const type of EVENTS) host.getRootNode().addEventListener(type, onEvent, { capture: true });
  }

  follow({ isTrusted, target, type }: Event): void {
    const host = this.#host;
    if (!host.fill || host.multiple || isLocked(host.control)) return;
    const isEdit = type === 'input' || type === 'change';
    const hasFocus = host.control.matches(':focus');
    // Typing is left to the list, which must be the first to read it.
    if (type === 'input' && isTrusted && target instanceof HTMLInputElement) return;
    if (isEdit) host.refresh();
    else host.prepare();
    const { item, isTyped } = this.#chosen();
    // Typed text belongs to its own step, also after the dialog that has created its item.
    if (type === 'beforeinput' || (!isTyped && !isEdit && type !== 'focusout')) {
      this.#step = type === 'focusin' ? undefined : scopeOf(host).step;
    }

    if (!isEdit && !isTyped) {
      // An undo, a reset or a script may have changed the choice since the last event.
      this.#filledFor = item?.value ?? '';
    } else if (isTyped && hasFocus && type !== 'focusout' && !(type === 'change' && isTrusted)) {
      // "Tea" may be the start of "Teapot".
    } else if (item?.data !== undefined && (isEdit || type === 'focusout')) this.#copy(item);
    // A mistake is reported before the first choice is made.
    if (type === 'focusin' && target === host.control) this.#pairsIn(scopeOf(host));
  }

  #copy({ data, value: key }: Item): void {
    if (key === this.#filledFor) return;
    this.#filledFor = key;
    const host = this.#host;
    const scope = scopeOf(host);
    const isStoredChoice = key === (scope.storedKey ?? this.#chosen().initial);
    const numbers: string[] = [];
    const values = this.#pairsIn(scope).flatMap(([field, property]) => {
      const target = scope.find(field);
      if (!target || target.controls.some((control) => host.pendingChoice.isEnteredLater(control))) return [];
      const given = findValue(data, property);
      // JSON often leaves out a null, so one item without the property is no mistake.
      const isUnknown = (each: Item) => findValue(each.data, property) === undefined;
      if (given === undefined && host.loader.items.every(isUnknown)) {
        host.report(`fill names the property "${property}", which its items do not have.`);
      }
      // The stored price may be an agreed one, or that of the day of the order.
      if (isStoredChoice && !isBlank(target.stored)) return [[target, target.stored] as const];
      if (typeof given !== 'number') return [[target, toFieldValue(given) ?? ''] as const];
      numbers.push(field);
      return [[target, inLocale(toText(given), target.locale)] as const];
    });
    scope.write(values, this.#step);
    // A field without a control may have got one now.
    for (const field of numbers) scope.find(field)?.controls.forEach(noteNumber);
    // The user has tabbed into this field before the reply came, and the next key must still replace its text.
    for (const control of values.flatMap(([{ controls }]) => controls)) {
      if (control instanceof HTMLInputElement && control.matches(':focus')) control.select();
    }
  }

  #pairsIn(scope: FillScope): FillPair[] {
    const { fill = '', report } = this.#host;
    const pairs = fillPairsOf(fill);
    if (!pairs) report(`fill cannot be "${fill}". It takes ${FILL_SYNTAX}.`);
    for (const [field] of pairs ?? []) {
      if (!scope.find(field)) report(`fill names "${field}", but there is no such field.`);
    }
    return pairs ?? [];
  }
}
