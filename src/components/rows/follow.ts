/** Following what the user and other scripts do inside a collection. */

import { ChangeEvent } from '../../dom/change-event.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import { NAMED } from '../../dom/controls/field-name.ts';
import { ROW } from '../../dom/markup.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import type { Feature } from './feature.ts';
import type { DomCollection } from './list-controller.ts';
import { nearestCollection, nearestRow, ownRow } from './registry.ts';
import type { DomRow } from './rendered-row.ts';

export class Follower implements Feature {
  constructor(dom: DomCollection) {
    const read = ({ target }: Event) => {
      const row = nearestRow(target);
      if (row?.home === dom && row.row.owner) follow(row, row.read());
    };
    for (const type of ['input', 'change', 'focusout']) {
      // Capturing makes the post right before any other listener runs. A custom element may have its value only later.
      dom.host.addEventListener(type, read, { capture: true });
      dom.host.addEventListener(type, read);
    }
    // The collection tells of an edit in its fields itself, and listeners must not hear of it twice.
    dom.host.addEventListener('mv-change', (event) => {
      const { target } = event;
      const isField = target instanceof Element && inputTags.has(target) && target.querySelector(NAMED);
      if (!isField || !dom.ownsFields || !nearestRow(target)) return;
      event.stopImmediatePropagation();
      read(event);
    });
  }

  rowScanned(row: DomRow): void {
    for (const tag of row.parts.pending) void customElements.whenDefined(tag).then(() => rescan(row));
  }
}

/** Updates the marks and the post of `row`, and of the rows that hold it. */
export function settle(row: DomRow | undefined): void {
  for (let current = row; current?.row.owner; current = current.home.parent) {
    const { home } = current;
    if (home.post.update(current)) for (const feature of home.features) feature.rowStateChanged?.(current);
    else home.render();
  }
}

export function rescan(row: DomRow): void {
  if (!row.row.owner) return;
  ownWrites(() => {
    row.scan();
    row.home.notify((feature) => feature.rowScanned?.(row));
  });
  const edited = row.read();
  if (edited.length > 0) follow(row, edited);
  else ownWrites(() => settle(row));
}

/** Catches up with values that a script has set without firing an event. Returns whether there were any. */
export function readAll(dom: DomCollection): boolean {
  /** Inner collections come before the outer ones, whose post depends on theirs. */
  const stale: DomCollection[] = [];
  const read = (current: DomCollection) => {
    const before = stale.length;
    let isEdited = false;
    for (const row of current.rows) {
      const edited = row.read();
      if (edited.length > 0) ownWrites(() => current.notify((feature) => feature.rowEdited?.(row, edited)));
      isEdited ||= edited.length > 0;
      for (const nested of row.parts.nested.keys()) read(nested);
    }
    if (isEdited || stale.length > before) stale.push(current);
  };
  read(dom);
  if (stale.length === 0) return false;
  ownWrites(() => {
    for (const collection of stale) collection.render();
    settle(dom.parent);
  });
  return true;
}

function follow(row: DomRow, edited: readonly string[]): void {
  if (edited.length === 0) return;
  const { home } = row;
  ownWrites(() => {
    home.notify((feature) => feature.rowEdited?.(row, edited));
    settle(row);
  });
  home.host.dispatchEvent(new ChangeEvent('edit'));
}

export function followMutations(records: MutationRecord[]): void {
  const collections = new Set<DomCollection>();
  const rows = new Set<DomRow>();
  for (const { type, target, attributeName, addedNodes, removedNodes } of records) {
    const dom = nearestCollection(target);
    const isTextOnly =
      type === 'childList' && ![...addedNodes, ...removedNodes].some((node) => node instanceof Element);
    if (!dom || isTextOnly) continue;
    const row =
      attributeName === ROW
        ? undefined
        : (ownRow(dom, target) ?? (dom.ownsFields ? undefined : nearestRow(target)));
    if (row) rows.add(row);
    else if (type === 'childList' || attributeName === ROW) collections.add(dom);
  }
  // Outer collections first: if one is read afresh, so is everything in it.
  for (const dom of [...collections].sort((a, b) => a.depth - b.depth)) dom.host.resync();
  for (const row of rows) rescan(row);
}
