import { setAttribute } from '../../../dom/attributes.ts';
import { element } from '../../../dom/element.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { RowId } from '../../../store/row-state.ts';
import type { Hooks } from '../../rows/host.ts';
import { nearestList, ownRow } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { GridHost } from '../grid-host.ts';
import { leadOf } from '../lead-cells.ts';
import { identityAt } from '../row-identity.ts';
import { titleOfState } from '../row-title.ts';
import type { SelectAll } from './select-all.ts';
import type { SelectedRows } from './selected-rows.ts';

const BOX = '[data-mv-part=select]';
const CHECKED = 'data-mv-checked';
/** Up to this many listed rows are looked at one by one, to tell the state of the header's checkbox. */
const FEW = 2000;

/** The checkbox of each row, and the header's. */
export function checkboxes(
  list: GridHost,
  selected: SelectedRows,
  selectAll: SelectAll,
  changed: () => void,
  signal: AbortSignal,
): Hooks {
  const { host, store, table } = list;
  /** The row at which a range starts. */
  let anchor: unknown;

  const idsBetween = (start: number, end: number): RowId[] =>
    Array.from({ length: end - start }, (_, offset) => list.listed.at(start + offset)).filter(
      (id) => id !== undefined,
    );
  const loadedIds = () => idsBetween(0, list.listed.length).filter((id) => store.has(id));

  const toggleRow = ({ position, state }: RenderedRow, isRange: boolean) => {
    const isSelected = !selected.has(state.id);
    const from = isRange ? loadedIds().find((id) => identityAt(store, id) === anchor) : undefined;
    const other = from === undefined || host.selection === 'single' ? position : list.listed.positionOf(from);
    const ids =
      position < 0 ? [state.id] : idsBetween(Math.min(position, other), Math.max(position, other) + 1);
    if (!ids.every((id) => store.has(id))) {
      list.notices.alert(tell(host, 'notLoaded'));
      return;
    }
    if (host.selection === 'single') selected.clear();
    selected.set(ids, isSelected);
    state.isPinned ||= state.source === undefined;
    anchor = identityAt(store, state.id);
  };

  const toggleAll = () => {
    const isSelected = headerState() !== 'all';
    const { isPaged = false, matching = 0 } = list.source ?? {};
    if (!isSelected && (!isPaged || selected.all)) selected.clear();
    else if (isPaged || (store.isPage && !matching)) selected.set(loadedIds(), isSelected);
    else {
      selectAll.start();
      return;
    }
    changed();
  };

  const headerState = (): 'none' | 'some' | 'all' => {
    const { count, isComplete } = selected;
    if (count === 0 || isComplete) return count === 0 ? 'none' : 'all';
    const { isPaged, matching = store.length } = list.source ?? {};
    if (!isPaged && (count < matching || selected.all)) return 'some';
    if (!isPaged && list.listed.length > FEW) return count === store.length ? 'all' : 'some';
    const ids = loadedIds();
    const chosen = ids.filter((id) => selected.has(id)).length;
    return chosen === 0 && isPaged ? 'none' : chosen === ids.length ? 'all' : 'some';
  };

  const onClick = ({ shiftKey, target }: MouseEvent) => {
    if (!(target as Element).matches(BOX) || nearestList(target) !== list) return;
    const row = ownRow(list, target);
    if (!row) {
      toggleAll();
      return;
    }
    toggleRow(row, shiftKey);
    changed();
  };
  host.addEventListener('click', onClick, { signal });
  // Shift would also select the text in between.
  const onPress = (event: MouseEvent) =>
    event.shiftKey && (event.target as Element).matches(BOX) && getSelection()?.removeAllRanges();
  host.addEventListener('mousedown', onPress, { signal });

  const boxIn = (root: Element | undefined) => leadOf(root)?.querySelector<HTMLInputElement>(BOX);
  const show = (root: Element | undefined, label: string, isChecked: boolean) => {
    // It belongs to no form, so that a reset leaves it alone.
    if (!boxIn(root)) {
      leadOf(root)?.prepend(element('input', { type: 'checkbox', form: '', 'data-mv-part': 'select' }));
    }
    const box = boxIn(root);
    if (box) setAttribute(Object.assign(box, { checked: isChecked }), 'aria-label', label);
    return box;
  };
  signal.addEventListener('abort', () =>
    ownWrites(() => {
      for (const root of [table.headerRow, ...list.rows.map((row) => row.element)]) {
        boxIn(root)?.remove();
        root?.removeAttribute(CHECKED);
      }
    }),
  );

  return {
    placed() {
      for (const { element: root, state } of list.shown) {
        const isChecked = root.toggleAttribute(CHECKED, selected.has(state.id));
        show(root, say(host, 'selectRow', { name: titleOfState(list, state) }), isChecked);
      }
      const state = headerState();
      const box =
        host.selection === 'multiple' && show(table.headerRow, say(host, 'selectAll'), state === 'all');
      if (box) box.indeterminate = state === 'some';
      else boxIn(table.headerRow)?.remove();
    },
  };
}
