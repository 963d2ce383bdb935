/** Moves the focus into a new row, or elsewhere when the focused element is removed. */

import { shownControl } from '../../dom/controls/control.ts';
import { focusedElement, focusFirst } from '../../dom/tree.ts';
import type { RowHost } from './host.ts';
import { ownRow, renderedRows } from './registry.ts';
import type { RenderedRow } from './rendered-row.ts';

export function focusRow({ element, fields }: RenderedRow): boolean {
  const controls = [...fields.values()]
    .flatMap((field) => field.controls)
    .filter((control) => !control.hasAttribute('readonly'))
    .flatMap((control) => [
      shownControl(control),
      control.closest('mv-edit-display')?.querySelector('[data-mv-part=display]'),
    ]);
  return focusFirst([
    ...controls,
    element,
    ...element.querySelectorAll('input, select, textarea, button, a[href], [tabindex]'),
  ]);
}

/** Focuses a row that was opened for editing. Its text is selected, as after Tab, so that typing replaces it. */
export function focusEditor(row: RenderedRow): void {
  if (focusRow(row)) row.element.querySelector<HTMLInputElement>('input:focus')?.select();
}

/** Focuses the row's button for that action, or else the row. */
export function focusButton(row: RenderedRow, action: string): boolean {
  return focusFirst(row.parts.buttons.filter(({ dataset }) => dataset.mvAction === action)) || focusRow(row);
}

/**
 * Focuses the delete button of the row that is now at `position`, so that deleting can go on, or else the add button. */
export function focusNear(list: RowHost, position: number | undefined): void {
  const { host, outermost, parent, surroundings } = list;
  const row = position === undefined ? undefined : rowNear(list, position);
  if (row && focusButton(row, 'delete')) return;
  const outside = (host.getRootNode() as ParentNode).querySelector(
    `[data-mv-action=add][data-mv-for="${CSS.escape(host.id)}"]`,
  );
  if (
    focusFirst([
      ...surroundings.filter(({ dataset }) => dataset.mvAction?.startsWith('add')),
      host.querySelector(':scope > mv-chrome [data-mv-action^=add]'),
      outside,
    ])
  ) {
    return;
  }
  if (!parent || !focusRow(parent)) outermost.notices.anchor?.focus();
}

function rowNear({ shown }: RowHost, position: number): RenderedRow | undefined {
  return shown.find((row) => row.position === position) ?? shown.at(-1);
}

/** Returns a function that restores the focus and the caret to the same field, if the row's element was replaced. */
export function rememberFocus(list: RowHost): () => void {
  const focused = focusedElement(list.host);
  const row = ownRow(list, focused);
  if (!focused || !row) return () => undefined;
  const { position, state } = row;
  const action = focused.getAttribute('data-mv-action');
  const isHandle = focused.hasAttribute('data-mv-handle');
  const cell = focused instanceof HTMLTableCellElement ? focused.cellIndex : -1;
  const [name = ''] =
    [...row.fields].find(([, { controls }]) => controls.some((control) => control === focused)) ?? [];
  const { selectionStart = null, selectionEnd = null } = focused as Partial<HTMLInputElement>;

  return () => {
    if (focused.isConnected) return;
    const same = renderedRows.get(state);
    const successor = same?.element.isConnected ? same : rowNear(list, position);
    if (
      !successor ||
      focusFirst([successor.element.children[cell]]) ||
      (isHandle && focusFirst([successor.element.querySelector('[data-mv-handle]')])) ||
      (action && focusButton(successor, action))
    ) {
      return;
    }
    const control = successor.fields.get(name)?.controls[0] as HTMLInputElement | undefined;
    if (!focusFirst([control])) focusRow(successor);
    else if (typeof control?.selectionStart === 'number') {
      control.setSelectionRange(selectionStart, selectionEnd);
    }
  };
}
