/** Headings over fields: plain, collapsible, or tabs. */

import type { Section } from '../../model/definition.ts';
import { element } from '../../dom/element.ts';
import { markConditional } from '../rows/models/conditions.ts';
import { helpOf } from './render-field.ts';
import type { RenderContext } from './field-renderer.ts';

/** What the user has opened, which outlasts a redraw, and what waits to be opened. */
export interface Folds {
  /** By title: whether a section is open, or which tab follows from the first. */
  readonly chosen: Map<string, string | boolean>;
  /** The content of lazy sections, by the element that it goes into. */
  readonly waiting: Map<Element, HTMLElement>;
  /** Puts that element's content in, if any waits. */
  open(holder: Element): void;
}

export function grouped(title: string, help: string | undefined, content: readonly Node[]): HTMLElement {
  const group = element('fieldset', { 'data-mv-part': 'section' });
  group.append(...(title ? [element('legend', {}, title)] : []), ...helpOf(help, group), ...content);
  return group;
}

export function renderSection(section: Section, content: HTMLElement, context: RenderContext): HTMLElement {
  const { section: title, collapsed, help, lazy } = section;
  const { folds } = context;
  if (collapsed === undefined && !lazy) return grouped(title, help, [content]);
  const open = folds.chosen.get(title) ?? !(collapsed ?? lazy);
  const details = element(
    'details',
    { 'data-mv-part': 'section', open: open === true },
    element('summary', {}, title),
    ...helpOf(help),
  );
  hold(details, content, !!lazy && !details.open, context);
  details.addEventListener('toggle', () => {
    folds.chosen.set(title, details.open);
    if (details.open) folds.open(details);
  });
  return details;
}

export function renderTabs(
  sections: readonly Section[],
  layoutOf: (parts: Section['fields']) => HTMLElement,
  context: RenderContext,
): HTMLElement {
  const { folds } = context;
  const key = `tabs ${sections[0]?.section ?? ''}`;
  const value = String(folds.chosen.get(key) ?? 0);
  const tabs = sections.map((section, index) =>
    markConditional(element('button', { type: 'button', 'data-mv-select': index }, section.section), section),
  );
  const views = sections.map((section, index) => {
    const panel = markConditional(element('div', {}, ...helpOf(section.help)), section);
    hold(panel, layoutOf(section.fields), !!section.lazy && String(index) !== value, context);
    return element('div', { 'data-mv-view': index }, panel);
  });
  const tag = element(
    'mv-view-list',
    { tabs: true, post: 'all', value },
    element('div', {}, ...tabs),
    ...views,
  );
  tag.addEventListener('mv-view', (event) => {
    if (event.target !== tag) return;
    folds.chosen.set(key, tag.value);
    folds.open(views[Number(tag.value)]?.firstElementChild ?? tag);
  });
  return tag;
}

function hold(
  holder: Element,
  content: HTMLElement,
  waits: boolean,
  { detached, folds }: RenderContext,
): void {
  if (!waits) {
    holder.append(content);
    return;
  }
  folds.waiting.set(holder, content);
  detached.push(content);
}
