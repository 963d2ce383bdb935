/** Where focus goes when the element that had it is gone, or a new row asks for it. */

import { focusedElement, focusFirst } from '../../dom/tree.ts';
import type { DomCollection } from './list-controller.ts';
import { ownRow } from './registry.ts';
import type { DomRow } from './rendered-row.ts';

export function focusRow({ element, fields }: DomRow): boolean {
  const controls = [...fields.values()]
    .flatMap((field) => field.controls)
    .filter((control) => !control.hasAttribute('readonly'))
    .flatMap((control) => [
      control,
      control.closest('mv-edit-display')?.querySelector('[data-mv-part=display]'),
    ]);
  return focusFirst([
    ...controls,
    element,
    ...element.querySelectorAll('input, select, textarea, button, a[href], [tabindex]'),
  ]);
}

/** A row that has been opened for editing. As after Tab, typing replaces the text. */
export function focusEditor(row: DomRow): void {
  if (focusRow(row)) row.element.querySelector<HTMLInputElement>('input:focus')?.select();
}

/** The row's button for that action, if it has one. */
export function focusButton(row: DomRow, action: string): boolean {
  return focusFirst(row.parts.buttons.filter(({ dataset }) => dataset.mvAction === action)) || focusRow(row);
}

/**
 * After the row at `place` has gone: its successor's delete button, so that deleting can go on. Without a place,
 * the add button.
 */
export function focusNear(dom: DomCollection, place: number | undefined): void {
  const { host, outermost, parent, rows, surroundings } = dom;
  const row = place === undefined ? undefined : (rowAt(dom, place) ?? rows.at(-1));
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

function rowAt({ rows, window }: DomCollection, place: number): DomRow | undefined {
  return window ? rows.find((row) => row.place === place) : rows[place];
}

/** Returns a function that puts focus and caret back in the same field, should its row have been drawn anew meanwhile. */
export function rememberFocus(dom: DomCollection): () => void {
  const focused = focusedElement(dom.host);
  const row = ownRow(dom, focused);
  if (!focused || !row) return () => undefined;
  const { place } = row;
  const cell = focused instanceof HTMLTableCellElement ? focused.cellIndex : -1;
  const [name = ''] =
    [...row.fields].find(([, { controls }]) => controls.some((control) => control === focused)) ?? [];
  const { selectionStart = null, selectionEnd = null } = focused as Partial<HTMLInputElement>;

  return () => {
    if (focused.isConnected) return;
    const successor = rowAt(dom, place);
    if (!successor || focusFirst([successor.element.children[cell]])) return;
    const control = successor.fields.get(name)?.controls[0] as HTMLInputElement | undefined;
    if (!focusFirst([control])) focusRow(successor);
    else if (typeof control?.selectionStart === 'number') {
      control.setSelectionRange(selectionStart, selectionEnd);
    }
  };
}
