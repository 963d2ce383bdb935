/** Reads the attributes of a form that keeps a draft. */

import { report } from '../../../dom/report.ts';
import { DRAFT } from './page-form.ts';

export const CONFLICT = 'data-mv-conflict';
const DAYS = 'data-mv-draft-days';
const DEFAULT_DAYS = 7;
const DAY = 86_400_000;

/** The name that the form's drafts are kept under. Undefined if the element keeps none. */
export function draftName(element: HTMLElement): string | undefined {
  const given = element.getAttribute(DRAFT);
  if (given === null && isConflict(element)) {
    report(element, `${CONFLICT} merges the form’s draft, so the form needs ${DRAFT} on every rendering.`);
  }
  if (given === null || given === 'off') return undefined;
  if (!element.matches('form, mv-form, mv-grid, mv-sortable-list')) {
    report(element, `${DRAFT} belongs on a <form>, an <mv-form> or a list. Elsewhere it can only be "off".`);
    return undefined;
  }
  if (element.matches('[mode=immediate]')) {
    report(element, `${DRAFT} needs mode="batch". An immediate grid saves each row as it is edited.`);
    return undefined;
  }
  const target = element.getAttribute('action') ?? element.getAttribute('src');
  const { pathname, search } = new URL(target || location.href, document.baseURI);
  const id = element.getAttribute('id');
  return given || `${pathname}${search}${id ? `#${id}` : ''}`;
}

/** Razor renders a `data-` attribute whatever its value is. */
export function isConflict(element: Element): boolean {
  return !/^false$/i.test(element.getAttribute(CONFLICT) ?? 'false');
}

/** In milliseconds. */
export function lifetimeOf(element: Element): number {
  const days = Number(element.getAttribute(DAYS) ?? DEFAULT_DAYS);
  if (days > 0 && Number.isFinite(days)) return days * DAY;
  report(element, `${DAYS} must be a number above 0, such as 7 or 0.5.`);
  return DEFAULT_DAYS * DAY;
}
