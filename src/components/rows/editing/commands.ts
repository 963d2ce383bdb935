import { shownFor } from '../../../dom/controls/errors.ts';
import { focusedElement, focusFirst } from '../../../dom/tree.ts';
import { shortcutOf } from '../../../dom/user-events.ts';
import type { Direction } from '../../../store/history.ts';
import { ask } from '../../dialog/ask.ts';
import { focusNear, focusRow } from '../focus.ts';
import type { Feature, RowHost } from '../host.ts';
import { currentState } from '../keys.ts';
import { placeAfter, type Place } from '../new-row-place.ts';
import { nearestRow, rowHosts } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { revealRow } from '../reveal-row.ts';
import { rowName } from '../row-name.ts';
import { ROW_TYPE } from '../row-type.ts';
import { canDelete, checkOrder, whyNoRoom, whyTooFew } from '../rules.ts';
import { addRow, deleteRow, moveRows, stepHistory } from './operations.ts';
import { load } from '../../../dom/lazy/load.ts';

const TEXT_ENTRY =
  'textarea, input:not([type=checkbox], [type=radio], [type=button], [type=file], [type=range], [type=color])';

/** Handles the buttons and keys that add, delete, move, undo and redo, and moves the focus afterwards. */
export const commands: Feature = (list, signal) => {
  const onKey = (event: KeyboardEvent) => {
    const key = shortcutOf(event);
    const [origin] = event.composedPath();
    // A spreadsheet's cell has keys of its own.
    if ((key !== 'z' && key !== 'y') || origin instanceof HTMLTableCellElement || event.defaultPrevented) {
      return;
    }
    const isTyping =
      origin instanceof HTMLElement && (origin.matches(TEXT_ENTRY) || origin.isContentEditable);
    // Without `undo-edits`, undoing what was typed is the browser's job.
    const takesTyping =
      !!list.host.undoEdits && !!nearestRow(event.target) && !(origin as HTMLElement).isContentEditable;
    if (isTyping && !takesTyping) return;
    if (undoOrRedo(list, key === 'y' || event.shiftKey ? 'redo' : 'undo') || isTyping) event.preventDefault();
  };
  list.host.addEventListener('keydown', onKey, { signal });
  return [
    {
      act(action, row, button) {
        if (action === 'add') {
          const below = row && nearestRow(button) === row ? placeAfter(row) : undefined;
          add(list, button.getAttribute(ROW_TYPE) ?? undefined, below);
        } else if (action === 'undo' || action === 'redo') undoOrRedo(list, action, button);
        else if (action === 'delete' && row) remove(row);
        else if (action === 'duplicate' && row) duplicate(row);
        else if (action.startsWith('move') && row && checkOrder(list)) {
          moveRows([row], list, row.storeIndex + (action === 'move-up' ? -1 : 1));
        } else return false;
        return true;
      },
    },
  ];
};

export function add(list: RowHost, rowType: string | undefined, place: Place | undefined): void {
  const row = addRow(list, undefined, rowType, place);
  if (row) focusRow(row);
  else explain(list, whyNoRoom(list));
}

/** `stored` is the whole row, if the list does not have it. */
export function duplicate(row: RenderedRow, stored?: unknown): void {
  const { state } = row;
  void row.list.notices.attempt('button', async () => {
    const copy = await load(() => import('./duplicate.ts'), 'duplicate');
    // Meanwhile the element may have been given to another row.
    if (row.state === state) copy(row, stored);
  });
}

export function remove(row: RenderedRow): void {
  if (row.list.host.confirmDelete && canDelete(row)) void confirmDelete(row, removeNow);
  else removeNow(row);
}

/** Asks the user to confirm, and then calls back with the row, which may have been rendered again meanwhile. */
export async function confirmDelete(
  asked: RenderedRow,
  confirmed: (row: RenderedRow) => unknown,
): Promise<void> {
  const { list, state } = asked;
  const name = rowName(asked);
  state.isPinned = true;
  if (!(await ask(list.host, () => list.translate('confirmDelete', { name }), name))) return;
  const row = revealRow(list, currentState(list, state));
  if (row) confirmed(row);
}

function removeNow(row: RenderedRow): void {
  const { list, position } = row;
  const hadFocus = row.element.contains(focusedElement(row.element));
  if (!deleteRow(row)) {
    explain(list, whyTooFew(list));
    return;
  }
  if (!list.host.confirmDelete) list.outermost.notices.offerUndo(list.translate('deleted'));
  if (hadFocus) focusNear(list, position);
}

function undoOrRedo(list: RowHost, direction: Direction, button?: HTMLElement): boolean {
  const focused = focusedElement(list.host);
  const position = nearestRow(focused)?.position ?? 0;
  const update = stepHistory(list, direction).at(-1);
  const [state] = update?.rows ?? [];
  const owner = update && rowHosts.get(update.store);
  if (!state || !owner) return !!update;
  const row = revealRow(owner, state);
  const controls =
    update.edited.get(state)?.flatMap((field) => shownFor(row?.fields.get(field)?.controls ?? [])) ?? [];
  (controls[0] ?? row?.element)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  // A toolbar's button keeps the focus, to be pressed again. The notice's button is gone.
  if (button?.isConnected) return true;
  if (controls.some((control) => control === focused) || focusFirst(controls)) return true;
  if (row && !row.element.contains(focused)) focusRow(row);
  else if (!focused?.isConnected || button) focusNear(owner, position);
  return true;
}

function explain(list: RowHost, reason: string | undefined): void {
  if (reason) list.announce(reason);
}
