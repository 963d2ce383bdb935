/** The elements that a tag adds beside the author's. Each is looked up again, so a clone's are taken over. */

import { setAttribute } from '../attributes.ts';
import { GENERATED } from './hidden-fields.ts';
import { memo } from '../../values/memo.ts';

const PART = 'data-mv-part';

type Place = 'prepend' | 'append';

const identified = new WeakSet<Element>();
/** A page that comes back from a cache may hold ids of an earlier visit. */
const visit = Math.random().toString(36).slice(2, 6);
let ids = 0;

export function findPart(host: Element, name: string): HTMLElement | undefined {
  for (let child = host.firstElementChild; child; child = child.nextElementSibling) {
    if (child.getAttribute(PART) === name) return child as HTMLElement;
  }
  return undefined;
}

export function createPart<Tag extends keyof HTMLElementTagNameMap>(name: string, tag: Tag) {
  const part = document.createElement(tag);
  part.setAttribute(PART, name);
  if (part instanceof HTMLButtonElement) part.type = 'button';
  return part;
}

export function partOf<Tag extends keyof HTMLElementTagNameMap>(host: Element, name: string, tag: Tag) {
  return (findPart(host, name) ?? host.appendChild(createPart(name, tag))) as HTMLElementTagNameMap[Tag];
}

/** A part that holds `text`, and is there only while there is any. */
export function showPart(
  host: Element,
  name: string,
  text: string | false | null | undefined,
  place: Place = 'append',
): HTMLElement | undefined {
  const found = findPart(host, name);
  if (!text) {
    found?.remove();
    return undefined;
  }
  const part = found ?? createPart(name, 'span');
  if (!found) host[place](part);
  if (part.textContent !== text) part.textContent = text;
  return part;
}

/** An id that no other element has, not even the one that this part is a clone of. */
export function idOf(part: Element, name: string): string {
  if (!identified.has(part) || !part.id) part.id = `mv-${name}-${visit}${ids++}`;
  identified.add(part);
  return part.id;
}

/** Makes `part` a description of the control, in place of an earlier part of that name. */
export function describe(control: Element, name: string, part: HTMLElement | undefined): void {
  const known = control.getAttribute('aria-describedby')?.split(' ') ?? [];
  const own = part && idOf(part, name);
  const others = known.filter((id) => id === own || !id.includes(`mv-${name}-`));
  setAttribute(
    control,
    'aria-describedby',
    (own && !others.includes(own) ? [...others, own] : others).join(' ') || false,
  );
  // Inside a label it would also become part of the control's name.
  if (part?.closest('label')) part.ariaHidden = 'true';
}

/** The author's control if there is one, however late it came, and else one that `make` sets up. */
export function controlOf<Tag extends 'input' | 'select'>(
  host: Element,
  tag: Tag,
  selector: string,
  make?: (control: HTMLElementTagNameMap[Tag]) => void,
): HTMLElementTagNameMap[Tag] {
  const all = [...host.getElementsByTagName(tag)].filter((control) => control.matches(selector));
  const found = all.find((control) => !control.hasAttribute(GENERATED)) ?? all[0];
  for (const other of all) if (other !== found && other.hasAttribute(GENERATED)) other.remove();
  if (found) return found;
  const control = document.createElement(tag);
  control.setAttribute(GENERATED, '');
  make?.(control);
  host.prepend(control);
  return control;
}

/** A copy is made in half the time. */
const hiddenModel = /* @__PURE__ */ memo((name: string) => {
  const input = Object.assign(createPart(name, 'input'), { type: 'hidden' });
  input.setAttribute(GENERATED, '');
  return input;
});

export function hiddenPart(host: Element, name: string, place: Place = 'append'): HTMLInputElement {
  const found = findPart(host, name);
  if (found) return found as HTMLInputElement;
  const input = hiddenModel(name).cloneNode() as HTMLInputElement;
  host[place](input);
  return input;
}
