import { setAttribute } from '../../../dom/attributes.ts';
import { holdsValue } from '../../../dom/controls/control.ts';
import { load } from '../../../dom/lazy/load.ts';
import { consume } from '../../../dom/user-events.ts';
import type { Hooks, RowHost } from '../host.ts';
import { ownRow } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { checkOrder, isDisabled, isMovable } from '../rules.ts';
import { moveByKey } from './keyboard.ts';
import type { PointerDrag } from './pointer-drag.ts';
import { handlesOf, isSelected, Selection } from './selection.ts';

/** On the element that a row is moved by: its handle, or the row itself where it has none. */
const GRIP = 'data-mv-grip';
const INTERACTIVE = 'a[href], button, summary, audio, video, [contenteditable], [draggable=true], [tabindex]';

/** The handles that got their accessible name from the library. */
const named = new WeakSet<Element>();

let engine: typeof PointerDrag | undefined;

async function loadEngine(): Promise<void> {
  engine ??= await load(() => import('./pointer-drag.ts'), 'PointerDrag');
}

/** Moves rows by pointer and keyboard. SortableJS is loaded when a pointer first hovers over a grip. */
export function rowDragging(list: RowHost, isEnabled: () => boolean, signal: AbortSignal): Hooks {
  const selection = new Selection(list);
  const { host } = list;
  /** For each row, how its grip was last set up. */
  const grips = new WeakMap<RenderedRow, string>();

  const setUpGrips = (row: RenderedRow, movable: boolean) => {
    const { multiple } = list.host;
    const setUp = `${String(movable)} ${String(multiple)}`;
    if (grips.get(row) === setUp) return;
    grips.set(row, setUp);

    const handles = handlesOf(row);
    for (const handle of handles) {
      if (handle instanceof HTMLButtonElement) setAttribute(handle, 'type', 'button');
      else Object.assign(handle, { role: 'button', tabIndex: 0 });
      // A symbol such as ⠿ is not an accessible name.
      const isNameless =
        !handle.matches('[aria-label], [aria-labelledby]') && !/[\p{L}\p{N}]/u.test(handle.textContent);
      if (isNameless || named.has(handle)) {
        named.add(handle);
        handle.ariaLabel = list.translate('handle');
      }
      setAttribute(handle, 'aria-disabled', !movable && 'true');
      setAttribute(handle, 'aria-pressed', multiple && String(isSelected(row)));
      handle.style.setProperty('touch-action', movable ? 'none' : '');
    }
    for (const grip of handles.length > 0 ? handles : [row.element]) {
      if (grip === row.element && movable !== grip.hasAttribute(GRIP)) {
        setAttribute(grip, 'tabindex', movable && '0');
      }
      setAttribute(grip, GRIP, movable && '');
      setAttribute(grip, 'aria-description', movable && list.translate('handleHint'));
    }
  };

  /** The row whose grip the event is on. A control inside a grip keeps its own clicks and keys. */
  const gripped = (event: Event): RenderedRow | undefined => {
    const row = ownRow(list, event.target);
    for (const node of row ? event.composedPath() : []) {
      if (!(node instanceof Element)) continue;
      if (node.hasAttribute(GRIP)) return row;
      if (node === row?.element || holdsValue(node) || node.matches(INTERACTIVE)) break;
    }
    return undefined;
  };

  const onPress = async (event: PointerEvent) => {
    const row = event.button === 0 && event.isPrimary ? gripped(event) : undefined;
    if (!row) return;
    if (engine) {
      new engine(row, selection.carriedWith(row), handlesOf(row).length > 0, event);
      return;
    }
    // A touch has no hover before it, so the first press waits for SortableJS and is then replayed.
    const waiting = new AbortController();
    const { signal } = waiting;
    for (const type of ['pointerup', 'pointercancel']) {
      addEventListener(type, () => waiting.abort(), { signal });
    }
    const [origin] = event.composedPath();
    const isLoaded = await list.outermost.notices.attempt('dragging', loadEngine);
    if (isLoaded && !signal.aborted) origin?.dispatchEvent(new PointerEvent(event.type, event));
    waiting.abort();
  };

  const onClick = (event: MouseEvent) => {
    const row = gripped(event);
    const target = event.target as Element;
    if (!row || target.closest('label')) return;
    const { multiple } = list.host;
    if (multiple) select(row, event);
    // A click that comes from the keyboard has a `detail` of 0.
    if (event.detail === 0 || (multiple && handlesOf(row).length > 0 && !isSelected(row))) return;
    const grip = target.closest(`[${GRIP}]`) ?? row.element;
    const carried = () => selection.carriedWith(row);
    void list.outermost.notices.attempt('button', async () => {
      const showMovePad = await load(() => import('./move-pad.ts'), 'showMovePad');
      if (grip.isConnected) showMovePad(row, grip, carried);
    });
  };

  const select = (row: RenderedRow, event: MouseEvent) => {
    // On a handle or a touch screen, a plain click has no other meaning, so it toggles the selection.
    const toggles = handlesOf(row).length > 0 || (event as PointerEvent).pointerType === 'touch';
    if (event.shiftKey) selection.extendTo(row);
    else if (event.ctrlKey || event.metaKey || toggles) selection.toggle(row);
    else selection.clear();
  };

  const onKey = (event: KeyboardEvent) => {
    const { altKey, ctrlKey, metaKey, key, target } = event;
    const row = ownRow(list, target);
    if (!row || ctrlKey || metaKey || event.isComposing || event.defaultPrevented || !isEnabled()) return;
    const onGrip = (target as Element).hasAttribute(GRIP);
    // Alt with an arrow opens a select or a list of suggestions, and elsewhere moves the row.
    const fromInside =
      altKey &&
      /^Arrow(Up|Down)$/.test(key) &&
      !(target as Element).matches('select, [list], [role=combobox]');
    if (!onGrip && !fromInside) return;

    if (key === ' ' && list.host.multiple && !(target instanceof HTMLButtonElement)) {
      selection.toggle(row);
    } else if (!(key === 'Escape' ? selection.clear() : moveByKey(selection.carriedWith(row), key))) {
      return;
    }
    consume(event);
    (target as Element).scrollIntoView({ block: 'nearest' });
  };

  const preload = (event: Event) => {
    // If loading fails, the next press tries again and reports the error.
    if (!engine && gripped(event)) loadEngine().catch(() => undefined);
  };
  host.addEventListener('pointerover', preload, { signal });
  host.addEventListener('pointerdown', (event) => void onPress(event), { capture: true, signal });
  host.addEventListener('click', onClick, { signal });
  host.addEventListener('keydown', onKey, { signal });
  return {
    bindRow(row) {
      grips.delete(row);
      if (row.state.owner) setUpGrips(row, isEnabled() && isMovable(row));
    },
    languageChanged(rows) {
      for (const row of rows) grips.delete(row);
    },
    rendered() {
      const isOn =
        isEnabled() &&
        list.settings.operations.includes('move') &&
        checkOrder(list) &&
        !isDisabled(list) &&
        !list.listed.isQueried;
      for (const row of list.rows) setUpGrips(row, isOn && row.allows('move'));
    },
  };
}
