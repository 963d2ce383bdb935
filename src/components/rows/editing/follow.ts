import { inputTags } from '../../../dom/controls/editors.ts';
import { NAMED } from '../../../dom/controls/field-name.ts';
import { isWriting } from '../../../dom/own-writes.ts';
import { focusedElement, nearest } from '../../../dom/tree.ts';
import type { Feature } from '../host.ts';
import { beginUsersTurn, beginVisit, readRow, rescan } from '../read-controls.ts';
import { nearestRow } from '../registry.ts';

/** Reports what the user types to the store. */
export const following: Feature = (list, signal) => {
  const { host } = list;
  const read = ({ target, type }: Event) => {
    const row = nearestRow(target);
    if (row?.list !== list) return;
    if (type !== 'focusout') beginUsersTurn();
    readRow(row);
  };
  for (const type of ['input', 'change', 'focusout']) {
    // Capturing updates the post before any other listener runs. A custom element may have its value only later.
    host.addEventListener(type, read, { capture: true, signal });
    host.addEventListener(type, read, { signal });
  }
  // A tag's suggestions and its calendar are part of its field.
  const fieldAt = (target: EventTarget | null) =>
    nearest(target, (each) =>
      inputTags.has(each) && each.localName !== 'mv-view-list' ? each : undefined,
    ) ?? target;
  const enter = (to: EventTarget | null, from: EventTarget | null) =>
    fieldAt(to) === fieldAt(from) || beginVisit();
  host.addEventListener('focusin', (event) => isWriting() || enter(event.target, event.relatedTarget), {
    signal,
  });
  // Safari gives a checkbox no focus.
  host.addEventListener('pointerdown', ({ target }) => enter(target, focusedElement(host)), {
    signal,
  });
  // The list fires its own event for an edit in its fields, and listeners must not get two.
  const onTagChange = (event: Event) => {
    const { target } = event;
    const isField = target instanceof Element && inputTags.has(target) && target.querySelector(NAMED);
    if (!isField || !list.ownsFields || !nearestRow(target)) return;
    event.stopImmediatePropagation();
    read(event);
  };
  host.addEventListener('mv-change', onTagChange, { signal });
  return [
    {
      bindRow(row) {
        for (const tag of row.parts.pending) void customElements.whenDefined(tag).then(() => rescan(row));
      },
    },
  ];
};
