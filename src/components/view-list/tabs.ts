/** A view list's selectors as tabs, after the ARIA pattern with automatic activation. */

import { setAttribute } from '../../dom/attributes.ts';
import { nextSerial } from '../../dom/ids.ts';
import { keyOf } from '../../dom/user-events.ts';

const MARKED = '[aria-invalid=true], .input-validation-error';

const isEnabled = (tab: Element) => !tab.matches('[hidden], :disabled, [aria-disabled=true]');

export function enabledViews(tabs: readonly HTMLElement[]): string[] {
  return tabs.filter(isEnabled).map(({ dataset }) => dataset.mvSelect ?? '');
}

/** Returns the first view that contains an invalid field. */
export function invalidView(views: readonly HTMLElement[]): string | undefined {
  return views.find((view) => view.querySelector(MARKED))?.dataset.mvView;
}

/** Sets the ARIA attributes. Returns false if the tabs lack a container of their own. */
export function showTabs(
  tabs: readonly HTMLElement[],
  views: readonly HTMLElement[],
  selected: string,
): boolean {
  let bar = tabs[0]?.parentElement;
  while (bar && !tabs.every((tab) => bar?.contains(tab))) bar = bar.parentElement;
  const hasBar = !!bar && bar.localName !== 'mv-view-list' && !views.some((view) => bar.contains(view));
  if (bar && hasBar) setAttribute(bar, 'role', 'tablist');
  const offered = enabledViews(tabs);
  const stop = offered.includes(selected) ? selected : offered[0];

  for (const tab of tabs) {
    const name = tab.dataset.mvSelect;
    const view = views.find(({ dataset }) => dataset.mvView === name);
    if (tab.parentElement?.localName === 'li') tab.parentElement.role = 'presentation';
    tab.id ||= `mv-tab-${nextSerial()}`;
    setAttribute(tab, 'role', 'tab');
    setAttribute(tab, 'aria-selected', String(name === selected));
    setAttribute(tab, 'tabindex', name === stop ? '0' : '-1');
    if (!view) continue;
    view.id ||= `mv-panel-${nextSerial()}`;
    setAttribute(tab, 'aria-controls', view.id);
    setAttribute(view, 'role', 'tabpanel');
    setAttribute(view, 'aria-labelledby', tab.id);
    // The keyboard must reach a panel of plain text too.
    const hasStop = view.querySelector('input:not([type=hidden]), select, textarea, button, a[href]');
    setAttribute(view, 'tabindex', hasStop ? '-1' : '0');
  }
  return hasBar || tabs.length === 0;
}

/** Returns the tab that a key moves the focus to. */
export function tabAfter(event: KeyboardEvent, tabs: readonly HTMLElement[]): HTMLElement | undefined {
  const offered = tabs.filter(isEnabled);
  const from = event.target as HTMLElement;
  const at = offered.indexOf(from);
  const isVertical = !!from.closest('[role=tablist][aria-orientation=vertical]');
  const sideways = from.matches(':dir(rtl)') ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
  const [back = '', on = ''] = isVertical ? ['ArrowUp', 'ArrowDown'] : sideways;
  const next = { [back]: at - 1, [on]: (at + 1) % offered.length, Home: 0, End: -1, ' ': at }[keyOf(event)];
  return at < 0 || next === undefined ? undefined : offered.at(next);
}
