/** Headings over fields: plain, collapsible, or tabs. */

import type { Section } from '../../model/definition.ts';
import { element } from '../../dom/element.ts';
import { markConditional } from '../rows/models/conditions.ts';
import { helpOf } from './render-field.ts';
import type { RenderContext } from './field-renderer.ts';

/** Which sections the user has opened, kept across renders, and the lazy content that is not inserted yet. */
export interface SectionState {
  /** By title: whether a section is open, or which tab of a group is selected. */
  readonly chosen: Map<string, string | boolean>;
  /** The content of lazy sections, by the element that it goes into. */
  readonly waiting: Map<Element, HTMLElement>;
  /** Inserts that element's lazy content, if it has any. */
  open(holder: Element): void;
}

export function grouped(title: string, help: string | undefined, content: readonly Node[]): HTMLElement {
  const group = element('fieldset', { 'data-mv-part': 'section' });
  group.append(...(title ? [element('legend', {}, title)] : []), ...helpOf(help, group), ...content);
  return group;
}

export function renderSection(section: Section, content: HTMLElement, context: RenderContext): HTMLElement {
  const { section: title, collapsed, help, lazy } = section;
  const { sectionState } = context;
  if (!title && section.fields.length === 0) return textOf(section)[0] ?? content;
  content.prepend(...textOf(section));
  if (collapsed === undefined && !lazy) return grouped(title, help, [content]);
  const open = sectionState.chosen.get(title) ?? !(collapsed ?? lazy);
  const details = element(
    'details',
    { 'data-mv-part': 'section', open: open === true },
    element('summary', {}, title),
    ...helpOf(help),
  );
  hold(details, content, !!lazy && !details.open, context);
  details.addEventListener('toggle', () => {
    sectionState.chosen.set(title, details.open);
    if (details.open) sectionState.open(details);
  });
  return details;
}

export function renderTabs(
  sections: readonly Section[],
  layoutOf: (parts: Section['fields']) => HTMLElement,
  context: RenderContext,
): HTMLElement {
  const { sectionState } = context;
  const key = `tabs ${sections[0]?.section ?? ''}`;
  const value = String(sectionState.chosen.get(key) ?? 0);
  const tabs = sections.map((section, index) =>
    markConditional(element('button', { type: 'button', 'data-mv-select': index }, section.section), section),
  );
  const views = sections.map((section, index) => {
    const panel = markConditional(
      element('div', { class: section.class }, ...helpOf(section.help), ...textOf(section)),
      section,
    );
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
    sectionState.chosen.set(key, tag.value);
    sectionState.open(views[Number(tag.value)]?.firstElementChild ?? tag);
  });
  return tag;
}

function textOf({ text }: Section): HTMLElement[] {
  return text ? [element('p', { 'data-mv-part': 'text' }, text)] : [];
}

function hold(
  holder: Element,
  content: HTMLElement,
  waits: boolean,
  { detached, sectionState }: RenderContext,
): void {
  if (!waits) {
    holder.append(content);
    return;
  }
  sectionState.waiting.set(holder, content);
  detached.push(content);
}
