import { setAttribute } from '../../../dom/attributes.ts';
import { holdsValue } from '../../../dom/controls/control.ts';
import type { Hooks, RowHost } from '../host.ts';
import { ownRow } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { checkOrder, isDisabled, isMovable } from '../rules.ts';
import { moveByKey } from './keyboard.ts';
import { handlesOf, isSelected, Selection } from './selection.ts';

/** On the element that a row is moved by: its handle, or the row itself where it has none. */
const GRIP = 'data-mv-grip';
const INTERACTIVE = 'a[href], button, summary, audio, video, [contenteditable], [draggable=true], [tabindex]';

/** The handles whose name is the library's. */
const named = new WeakSet<Element>();

let engine: typeof import('./pointer-drag.ts') | undefined;

async function loadEngine() {
  return (engine ??= await import('./pointer-drag.ts'));
}

/** Moving rows by pointer and keyboard. SortableJS is loaded when a pointer first comes near a row. */
export class Dragging implements Hooks {
  readonly #list: RowHost;
  readonly #isOn: () => boolean;
  readonly #selection: Selection;
  /** For each row, how its grip was last set up. */
  readonly #grips = new WeakMap<RenderedRow, string>();

  constructor(list: RowHost, isOn: () => boolean, signal: AbortSignal) {
    this.#list = list;
    this.#isOn = isOn;
    this.#selection = new Selection(list);
    const { host } = list;
    host.addEventListener(
      'pointerover',
      (event) => {
        // A failure here is met again, and reported, by the press that needs it.
        if (!engine && this.#gripped(event)) loadEngine().catch(() => undefined);
      },
      { signal },
    );
    host.addEventListener('pointerdown', (event) => void this.#onPress(event), { capture: true, signal });
    host.addEventListener('click', (event) => this.#onClick(event), { signal });
    host.addEventListener('keydown', (event) => this.#onKey(event), { signal });
  }

  bindRow(row: RenderedRow): void {
    this.#grips.delete(row);
    if (row.state.owner) this.#setUp(row, this.#isOn() && isMovable(row));
  }

  languageChanged(rows: readonly RenderedRow[]): void {
    for (const row of rows) this.#grips.delete(row);
  }

  rendered(): void {
    const list = this.#list;
    const isOn =
      this.#isOn() && list.settings.operations.includes('move') && checkOrder(list) && !isDisabled(list);
    for (const row of list.rows) this.#setUp(row, isOn && row.allows('move'));
  }

  #setUp(row: RenderedRow, movable: boolean): void {
    const list = this.#list;
    const { multiple } = list.host;
    const setUp = `${String(movable)} ${String(multiple)}`;
    if (this.#grips.get(row) === setUp) return;
    this.#grips.set(row, setUp);

    const handles = handlesOf(row);
    for (const handle of handles) {
      if (handle instanceof HTMLButtonElement) setAttribute(handle, 'type', 'button');
      else Object.assign(handle, { role: 'button', tabIndex: 0 });
      // A symbol such as ⠿ is no name.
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
  }

  /** The row whose grip the event is on. A control inside a grip keeps its own clicks and keys. */
  #gripped(event: Event): RenderedRow | undefined {
    const row = ownRow(this.#list, event.target);
    for (const node of row ? event.composedPath() : []) {
      if (!(node instanceof Element)) continue;
      if (node.hasAttribute(GRIP)) return row;
      if (node === row?.element || holdsValue(node) || node.matches(INTERACTIVE)) break;
    }
    return undefined;
  }

  async #onPress(event: PointerEvent): Promise<void> {
    const row = event.button === 0 && event.isPrimary ? this.#gripped(event) : undefined;
    if (!row) return;
    if (engine) {
      new engine.PointerDrag(row, this.#selection.carriedWith(row), handlesOf(row).length > 0, event);
      return;
    }
    // A finger gives no warning, so the first press waits for the engine and is then played again.
    const waiting = new AbortController();
    const { signal } = waiting;
    for (const type of ['pointerup', 'pointercancel']) {
      addEventListener(type, () => waiting.abort(), { signal });
    }
    const [origin] = event.composedPath();
    await loadEngine();
    if (!signal.aborted) origin?.dispatchEvent(new PointerEvent(event.type, event));
    waiting.abort();
  }

  #onClick(event: MouseEvent): void {
    const row = this.#gripped(event);
    const target = event.target as Element;
    if (!row || target.closest('label')) return;
    const { multiple } = this.#list.host;
    if (multiple) this.#select(row, event);
    // A key's click counts none.
    if (event.detail === 0 || (multiple && handlesOf(row).length > 0 && !isSelected(row))) return;
    const grip = target.closest(`[${GRIP}]`) ?? row.element;
    const carried = () => this.#selection.carriedWith(row);
    import('./move-pad.ts').then(
      ({ showMovePad }) => grip.isConnected && showMovePad(row, grip, carried),
      console.error,
    );
  }

  #select(row: RenderedRow, event: MouseEvent): void {
    // A handle, or any tap, has no other use for a plain click.
    const toggles = handlesOf(row).length > 0 || (event as PointerEvent).pointerType === 'touch';
    if (event.shiftKey) this.#selection.extendTo(row);
    else if (event.ctrlKey || event.metaKey || toggles) this.#selection.toggle(row);
    else this.#selection.clear();
  }

  #onKey(event: KeyboardEvent): void {
    const { altKey, ctrlKey, metaKey, key, target } = event;
    const row = ownRow(this.#list, target);
    if (!row || ctrlKey || metaKey || event.isComposing || event.defaultPrevented || !this.#isOn()) return;
    const onGrip = (target as Element).hasAttribute(GRIP);
    // Alt with an arrow opens a select or a list of suggestions, and elsewhere moves the row.
    const fromInside =
      altKey &&
      /^Arrow(Up|Down)$/.test(key) &&
      !(target as Element).matches('select, [list], [role=combobox]');
    if (!onGrip && !fromInside) return;

    if (key === ' ' && this.#list.host.multiple && !(target instanceof HTMLButtonElement)) {
      this.#selection.toggle(row);
    } else if (
      !(key === 'Escape' ? this.#selection.clear() : moveByKey(this.#selection.carriedWith(row), key))
    ) {
      return;
    }
    event.preventDefault();
    (target as Element).scrollIntoView({ block: 'nearest' });
  }
}
