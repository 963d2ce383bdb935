import { ownWrites } from '../../../../dom/own-writes.ts';
import { consume, keyOf } from '../../../../dom/user-events.ts';
import type { Hooks } from '../../../rows/host.ts';
import { nearestList } from '../../../rows/registry.ts';
import type { Listing } from '../listing.ts';
import { OutlineView } from './outline-view.ts';
import { Outliner } from './outliner.ts';

/** `group-rows` and `parent-field`: the query, the rows between the rows, and the keys of an ARIA treegrid. */
export function startOutline(listing: Listing, signal: AbortSignal): Hooks[] {
  const { grid, list, runner } = listing;
  const outliner = new Outliner(listing);
  const { listed } = outliner;
  const view = new OutlineView(listing, listed);
  runner.outliner = Object.assign(outliner, { extraAt: (position: number) => view.extraAt(position) });
  if (outliner.isActive) runner.clear();

  const setOpen = (position: number, isOpen?: boolean): boolean => {
    const entry = listed.placeAt(position)?.entry;
    const was = entry === undefined ? undefined : listed.isOpen(entry);
    if (entry === undefined || was === undefined || was === isOpen) return false;
    listed.setOpen(entry, !was);
    list.render();
    return true;
  };
  const focus = (wanted: number) => {
    const position = Math.min(Math.max(wanted, 0), listed.length - 1);
    const row = list.view.reveal(position);
    (row?.element ?? view.extraAt(position))?.focus();
    list.render();
  };
  const parentOf = (position: number) => {
    const level = listed.placeAt(position)?.level ?? 1;
    let above = position;
    while (level > 1 && (listed.placeAt(above)?.level ?? 0) >= level) above--;
    return above;
  };

  const onKey = (event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    const isOnRow = target.parentElement === list.container || target.dataset.mvPart === 'branch';
    const position = isOnRow && runner.outline && nearestList(target) === list ? view.positionOf(target) : -1;
    const entry = listed.placeAt(position)?.entry;
    if (entry === undefined) return;
    const [inward, outward] =
      getComputedStyle(target).direction === 'rtl'
        ? ['ArrowLeft', 'ArrowRight']
        : ['ArrowRight', 'ArrowLeft'];
    const press = (selector: string) => target.querySelector<HTMLElement>(selector)?.click();
    const keys: Record<string, (() => unknown) | undefined> = {
      ArrowDown: () => focus(position + 1),
      ArrowUp: () => focus(position - 1),
      Home: () => focus(0),
      End: () => focus(Infinity),
      PageDown: () => focus(position + 10),
      PageUp: () => focus(position - 10),
      [inward]: () => setOpen(position, true) || (listed.isOpen(entry) && focus(position + 1)),
      [outward]: () => setOpen(position, false) || focus(parentOf(position)),
      '*': () => outliner.expandAll(true),
    };
    // A button takes these two by itself.
    if (target.parentElement === list.container) {
      keys.Enter = () =>
        target.querySelector('[data-mv-row-link][href]')
          ? press('[data-mv-row-link]')
          : setOpen(position) || press('[data-mv-part=more], [data-mv-part=retry]');
      keys[' '] = () => (typeof entry === 'number' ? press('[data-mv-part=select]') : setOpen(position));
    }
    const act = keys[keyOf(event)];
    if (!act) return;
    consume(event);
    act();
  };
  const onClick = (event: MouseEvent) => {
    const group = (event.target as Element).closest('[data-mv-part=group]');
    if (group?.parentElement === list.container && group && !event.defaultPrevented) {
      setOpen(view.positionOf(group));
    }
  };
  grid.addEventListener('keydown', onKey, { signal });
  grid.addEventListener('click', onClick, { signal });
  signal.addEventListener('abort', () => {
    outliner.stop();
    runner.outliner = undefined;
    ownWrites(() => view.clear());
    listing.refresh();
  });

  return [
    view,
    {
      query: () => runner.outline ?? outliner.stop(),
      act(action, _, button) {
        const isOwn = action === 'expand' && button.dataset.mvPart === 'branch';
        if (isOwn) setOpen(view.positionOf(button));
        return isOwn;
      },
    },
  ];
}
