import { html, nothing } from 'lit';
import { load } from '../../../dom/lazy/load.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import type { Feature } from '../../rows/host.ts';
import { isDisabled } from '../../rows/rules.ts';
import type { GridHost } from '../grid-host.ts';
import { oneAtATime } from '../lazy-feature.ts';
import { checkboxes } from './checkboxes.ts';
import { SelectionEvent } from './events.ts';
import { posting } from './posting.ts';
import { SelectAll } from './select-all.ts';
import { SelectedRows } from './selected-rows.ts';

const NEEDS_SELECTION = '[data-mv-needs-selection]';

export const selecting: Feature<GridHost> = (list, signal) => {
  const { host } = list;
  const selected = new SelectedRows(list);

  const changed = () => {
    selectAll.stop();
    list.render();
    list.announce(say(host, 'selectedCount', { count: selected.count }));
    host.dispatchEvent(new SelectionEvent(selected));
  };
  const selectAll: SelectAll = new SelectAll(list, selected, changed);
  const isActionable = () => selected.count > 0 && !selectAll.isLoading;
  /** Runs `follow` in the middle of an update, and tells the page afterwards if that has dropped any rows. */
  const following = (follow: () => void) => {
    const { count } = selected;
    follow();
    if (selected.count !== count) queueMicrotask(() => host.dispatchEvent(new SelectionEvent(selected)));
  };

  /** The button is about to go, so the focus moves to a checkbox. */
  const barButton = (label: string, act: () => void) => {
    const onClick = () => {
      host.querySelector<HTMLElement>('[data-mv-part=select]')?.focus({ preventScroll: true });
      act();
    };
    return html`<button type="button" @click=${onClick}>${label}</button>`;
  };
  const bar = () => {
    const { count } = selected;
    const { matching = 0 } = list.source ?? {};
    const offersAll = host.selection === 'multiple' && !selected.isComplete && count < matching;
    return [
      html`<span>${say(host, 'selectedCount', { count })}</span>`,
      offersAll
        ? barButton(say(host, 'selectMatching', { count: matching }), () => selectAll.start())
        : nothing,
      barButton(say(host, 'clearSelection'), () => {
        selected.clear();
        changed();
      }),
    ];
  };

  const runBulk = oneAtATime(async (action: 'edit-selected' | 'delete-selected') => {
    const bulk = await load(() => import('./bulk-actions.ts'), 'bulkActions');
    await bulk[action]({ list, selected, changed });
  });

  signal.addEventListener('abort', () => {
    selectAll.stop();
    list.selection = { keys: [], count: 0 };
  });
  return [
    {
      loaded() {
        // The key fields are known only once there are rows.
        const keys = list.selection === selected ? undefined : list.selection.keys;
        if (!keys || (keys.length > 0 && list.store.length === 0)) return;
        list.selection = selected;
        selected.select(keys);
      },
      query() {
        selectAll.check();
        following(() => selected.check());
      },
      beforeQuery: () => selected.settle(),
      update: (update) => following(() => selected.follow(update)),
      // The bar is always there, so that the rows do not move under the pointer when it fills.
      toolbar: (place) =>
        place === 'header'
          ? [html`<span data-mv-part="selection">${selected.count > 0 ? bar() : nothing}</span>`]
          : [],
      rendered() {
        const root = host.getRootNode() as ParentNode;
        const outside = host.id
          ? root.querySelectorAll(`${NEEDS_SELECTION}[data-mv-for="${CSS.escape(host.id)}"]`)
          : [];
        const inside = list.surroundings.filter((each) =>
          each.matches(`${NEEDS_SELECTION}:not([data-mv-for])`),
        );
        for (const button of [...inside, ...outside]) {
          button.toggleAttribute('disabled', !isActionable());
        }
      },
      act(action) {
        if (action !== 'edit-selected' && action !== 'delete-selected') return false;
        const isPossible =
          isActionable() &&
          !isDisabled(list) &&
          list.settings.operations.includes(action === 'edit-selected' ? 'edit' : 'delete');
        if (isPossible) void list.notices.attempt('button', () => runBulk(action));
        return true;
      },
    },
    checkboxes(list, selected, selectAll, changed, signal),
    posting(list, signal),
  ];
};
