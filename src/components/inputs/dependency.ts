/** Lets one field depend on another: an end date on its start date, a province on its country. */

import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { currentTexts, isToggle } from '../../dom/controls/control.ts';
import { editors, inputTags, valueListeners } from '../../dom/controls/editors.ts';
import { nameOf } from '../../dom/controls/field-name.ts';
import { ROW } from '../../dom/markup.ts';
import { reportAfterLoad } from '../../dom/report.ts';
import { byId } from '../../dom/tree.ts';

const CONTROL = ':is(input, select, textarea)';

const active = new Set<Dependency>();

/** Watches the field that `name()` returns, and updates the host when that field's value changes. */
export class Dependency implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #attribute: string;
  readonly #name: () => string | undefined;
  readonly #onEdit: () => void;
  #found: { name: string; controls: Element[] } | undefined;

  /** `onEdit` is called synchronously for a change by the user, but not for one by a script or a reset. */
  constructor(
    host: ReactiveElement,
    attribute: string,
    name: () => string | undefined,
    onEdit = () => host.requestUpdate(),
  ) {
    this.#host = host;
    this.#attribute = attribute;
    this.#name = name;
    this.#onEdit = onEdit;
    host.addController(this);
  }

  /** Returns undefined while there is no such field. */
  get value(): string | undefined {
    const controls = this.#controls();
    const [first] = controls;
    if (!first) return undefined;
    const editor = editors.get(first);
    const shown = controls.some((control) => isToggle(control as HTMLElement))
      ? controls.filter((control) => !control.matches('[type=hidden]'))
      : [first];
    return editor ? editor.read() : shown.flatMap((control) => currentTexts(control as HTMLElement)).join();
  }

  get control(): Element | undefined {
    return this.#controls()[0];
  }

  hostUpdated(): void {
    if (!this.#name() || !this.#host.isConnected) return;
    if (this.value === undefined) reportAfterLoad(this.#host, () => this.#error());
    active.add(this);
    valueListeners.add(onWrite);
    for (const type of ['input', 'change', 'reset']) {
      this.#host.getRootNode().addEventListener(type, onEvent, { capture: true });
    }
  }

  hostDisconnected(): void {
    active.delete(this);
    this.#found = undefined;
  }

  notice(target: Element, byUser: boolean): void {
    const controls = this.#found?.controls ?? [];
    const isSource = (control: Element) =>
      control === target ||
      (!!control.parentElement &&
        inputTags.has(control.parentElement) &&
        control.parentElement.contains(target));
    // The field may have been added since the last search.
    const mayBeSource =
      !controls[0]?.isConnected && !this.#host.contains(target) && this.#controls().some(isSource);
    if (!mayBeSource && !controls.some(isSource) && target.localName !== 'form') return;
    if (byUser) this.#onEdit();
    else this.#host.requestUpdate();
  }

  #error(): string | false {
    const name = this.#name();
    const isMissing = !!name && this.#host.isConnected && this.value === undefined;
    return isMissing && `${this.#attribute} names "${name}", but there is no such field.`;
  }

  #controls(): Element[] {
    const name = this.#name();
    if (!name) return [];
    const [first] = this.#found?.name === name ? this.#found.controls : [];
    // An input tag takes the name from its input when it starts.
    if (!first?.isConnected || nameOf(first) === null) {
      this.#found = { name, controls: findField(this.#host, name) };
    }
    return this.#found?.controls ?? [];
  }
}

function onWrite(control: Element): void {
  for (const dependency of active) dependency.notice(control, false);
}

function onEvent({ target, type }: Event): void {
  if (!(target instanceof Element)) return;
  // The event fires before the form is reset.
  if (type === 'reset') setTimeout(onWrite, 0, target);
  else for (const dependency of active) dependency.notice(target, true);
}

const stepsOf = (name: string) =>
  `.${name
    .split(/[.[\]-]/)
    .filter(Boolean)
    .join('.')}`;

/** Finds the controls whose name ends in `name`: in the nearest row that has them, else in the form, else by id. */
export function findField(near: Element, name: string): Element[] {
  const wanted = stepsOf(name);
  const step = CSS.escape(wanted.slice(wanted.lastIndexOf('.') + 1));
  const rowOf = (element: Element | null) => element?.closest(`[${ROW}]`) ?? null;
  for (let row = rowOf(near); ; row = rowOf(row.parentElement)) {
    const scope = row ?? near.closest('form') ?? (near.getRootNode() as ParentNode);
    const named = [...scope.querySelectorAll(`:is([name*="${step}"], [data-mv-name*="${step}"])`)].filter(
      (element) =>
        rowOf(element) === row && !near.contains(element) && stepsOf(nameOf(element) ?? '').endsWith(wanted),
    );
    // `Billing.Province` depends on `Billing.Country`, and not on `Shipping.Country`.
    const [nearest] = closestTo(near, named);
    if (nearest) return controlsOf(nearest, scope);
    if (!row) break;
  }
  const identified = byId(near, name);
  return identified ? controlsOf(identified, identified.closest('form') ?? document) : [];
}

function closestTo(near: Element, candidates: Element[]): Element[] {
  const own = nameOf(near.querySelector('[name], [data-mv-name]') ?? near) ?? '';
  const distance = (element: Element) => {
    const name = nameOf(element) ?? '';
    let shared = 0;
    while (shared < name.length && name[shared] === own[shared]) shared++;
    return name.length - shared;
  };
  return candidates.sort((a, b) => distance(a) - distance(b));
}

function controlsOf(element: Element, scope: ParentNode): Element[] {
  const tag = [element, element.parentElement].find((each) => each && inputTags.has(each));
  if (tag) inputTags.get(tag)?.prepare();
  const posting = [...(tag?.children ?? [])].find((child) => editors.has(child));
  const control = posting ?? (element.matches(CONTROL) ? element : element.querySelector(CONTROL));
  if (!control?.matches('[type=radio], [type=checkbox], [type=hidden]') || posting) {
    return control ? [control] : [];
  }
  return [...scope.querySelectorAll(CONTROL)].filter((other) => nameOf(other) === nameOf(control));
}
