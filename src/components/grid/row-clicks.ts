import { dataOf } from '../../store/data.ts';
import type { RowHost } from '../rows/host.ts';
import { LEAD } from '../rows/markup.ts';
import { ownRow } from '../rows/registry.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';

const INTERACTIVE =
  'a[href], button, input, select, textarea, label, summary, [contenteditable], [tabindex], [popover], ' +
  `mv-select, mv-autocomplete, mv-date-input, mv-edit-display, [data-mv-buttons], [${LEAD}]`;

/** The user has clicked a row, outside its controls. Cancel it to keep `row-link` from opening. */
export class RowClickEvent<T = unknown> extends Event {
  readonly element: HTMLElement;
  readonly data: T;

  constructor(element: HTMLElement, data: T) {
    super('mv-row-click', { bubbles: true, composed: true, cancelable: true });
    this.element = element;
    this.data = data;
  }
}

/** Returns the row, unless the click was on a control or has ended a selection of text. */
export function clickedRow(list: RowHost, event: MouseEvent): RenderedRow | undefined {
  const row = ownRow(list, event.target);
  const path = event.composedPath();
  const isOnControl = path
    .slice(0, path.indexOf(row?.element ?? list.host))
    .some((node) => node instanceof Element && node.matches(INTERACTIVE));
  const selection = getSelection();
  const isSelecting = !!row && !!selection?.toString() && selection.containsNode(row.element, true);
  return event.defaultPrevented || isOnControl || isSelecting || row?.isOpen ? undefined : row;
}

export function followRowClicks(list: RowHost): void {
  list.host.addEventListener('click', (event) => {
    const row = event.detail < 2 && clickedRow(list, event);
    if (row && !list.host.dispatchEvent(new RowClickEvent(row.element, dataOf(row.state)))) {
      event.preventDefault();
    }
  });
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-row-click': RowClickEvent;
  }
}
