import { setAttribute } from '../../../dom/attributes.ts';
import { element } from '../../../dom/element.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { dataOf } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import type { Feature } from '../../rows/host.ts';
import { AWAY, EXTRA } from '../../rows/markup.ts';
import { moveBefore } from '../../rows/placement.ts';
import { detailOwners } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import { revealRow } from '../../rows/reveal-row.ts';
import { CustomContent } from '../custom-content.ts';
import type { GridHost } from '../grid-host.ts';
import { leadOf } from '../lead-cells.ts';
import { identityAt, identityOfState } from '../row-identity.ts';
import { holderBelow } from '../row-notes.ts';
import { titleOfState } from '../row-title.ts';
import { workOn } from '../row-work.ts';
import { sourceOf } from '../row-source.ts';
import { widthOf } from '../table.ts';
import { contentFor } from './content.ts';
import { ExpandEvent } from './events.ts';

const BUTTON = '[data-mv-action=expand]';

interface Detail {
  readonly root: HTMLElement;
  readonly content: HTMLElement;
  isOpen: boolean;
  /** The row that it was last rendered for. */
  state: RowState;
}

/**
 * The details below rows. Once rendered, a detail stays in the page, hidden while it is closed or its row is out of
 * view. So what was typed in it is kept, and is posted with the form.
 */
export const expanding: Feature<GridHost> = (list, signal) => {
  const { host, store } = list;
  const details = new Map<unknown, Detail>();
  const custom = new CustomContent(list, signal);
  let source = sourceOf(host);

  const open = (row: RenderedRow) =>
    workOn(list, row.state, ['loading', 'showDetailFailed'], async (state) => {
      const [data, from] = [dataOf(state), source];
      const nodes = host.renderDetail ? new DocumentFragment() : await contentFor(list, data);
      list.announce('');
      if (signal.aborted || from !== source) return;
      const [root, content] = holderBelow(row.element);
      root.dataset.mvPart = 'detail';
      root.setAttribute(EXTRA, 'wide');
      content.append(nodes);
      details.set(identityOfState(store, state), { root, content, isOpen: true, state });
      list.render();
      // A grid in it changes its height when its rows arrive.
      resizing.observe(root);
      host.dispatchEvent(new ExpandEvent(content, data));
    });
  const resizing = new ResizeObserver(() => requestAnimationFrame(() => list.view.measure?.()));

  const remove = (identity: unknown) => {
    const { root } = details.get(identity) ?? {};
    details.delete(identity);
    if (root) resizing.unobserve(root);
    ownWrites(() => root?.remove());
    custom.cleanUp();
  };

  /** Where the grid has all the rows, the details of a row that is gone must not be posted. */
  const removeOrphans = () => {
    if (details.size === 0 || store.isPage || (list.isFetched && store.length === 0)) return;
    const listed = new Set(store.order.toArray().map((id) => identityAt(store, id)));
    for (const identity of details.keys()) if (!listed.has(identity)) remove(identity);
  };

  const showButton = (row: RenderedRow, isOpen: boolean) => {
    const lead = leadOf(row.element);
    const button =
      lead?.querySelector(BUTTON) ??
      lead?.appendChild(
        element('button', { type: 'button', 'data-mv-action': 'expand', 'data-mv-part': 'expander' }),
      );
    if (!button) return;
    setAttribute(button, 'aria-expanded', String(isOpen));
    setAttribute(button, 'aria-label', say(host, 'expandRow', { name: titleOfState(list, row.state) }));
  };

  const place = ({ content, root }: Detail, { element: row }: RenderedRow) => {
    const note = row.nextElementSibling?.matches('[data-mv-part=note]') && row.nextElementSibling;
    const before = note || row;
    if (before.nextElementSibling !== root && row.parentElement) {
      moveBefore(row.parentElement, root, before.nextSibling);
    }
    if (content instanceof HTMLTableCellElement && row instanceof HTMLTableRowElement) {
      setAttribute(content, 'colspan', String(widthOf(row)));
    }
  };

  const renderByFunction = ({ content, state }: Detail) => {
    const { renderDetail } = host;
    if (!renderDetail) return;
    try {
      custom.fill(content, state, [state.source, renderDetail], (options) =>
        renderDetail(dataOf(state) as never, options),
      );
    } catch (error) {
      // An error in the page's function must not stop the other rows.
      reportError(error);
    }
  };

  // The browser cannot point at a hidden control, and would block the submit silently.
  const onInvalid = ({ target }: Event) => {
    const [identity, detail] =
      [...details].find(([, { root }]) => root.hidden && root.contains(target as Node)) ?? [];
    const id = detail && store.order.toArray().find((each) => identityAt(store, each) === identity);
    if (!detail || id === undefined) return;
    detail.isOpen = true;
    revealRow(list, store.get(id));
    list.render();
  };
  host.addEventListener('invalid', onInvalid, { capture: true, signal });
  signal.addEventListener('abort', () => {
    for (const identity of details.keys()) remove(identity);
    ownWrites(() => list.rows.forEach((row) => leadOf(row.element)?.querySelector(BUTTON)?.remove()));
  });

  return [
    {
      act(action, row, button) {
        if (action !== 'expand' || !row || button.dataset.mvPart === 'branch') return false;
        const detail = details.get(identityOfState(store, row.state));
        if (detail) {
          detail.isOpen = !detail.isOpen;
          list.render();
        } else void open(row);
        return true;
      },
      loaded() {
        // The same key is another row in another source.
        if (source !== (source = sourceOf(host))) for (const identity of details.keys()) remove(identity);
        removeOrphans();
      },
      update({ cause, inserted, isReset, removed, stored }) {
        // A save gives a new row its key, and a row without a key new data.
        for (const [identity, detail] of [...details].filter(([, { state }]) => stored.has(state))) {
          details.delete(identity);
          details.set(identityOfState(store, detail.state), detail);
        }
        if (isReset) removeOrphans();
        const isGone = (state: RowState) => !inserted.has(state) && cause !== 'edit';
        for (const state of details.size > 0 ? removed : []) {
          if (isGone(state)) remove(identityOfState(store, state));
        }
      },
      placed() {
        const shown = new Set<Detail>();
        for (const row of list.shown) {
          const detail = details.size > 0 ? details.get(identityOfState(store, row.state)) : undefined;
          showButton(row, !!detail?.isOpen);
          if (detail) detail.state = row.state;
          if (!detail?.isOpen || row.element.hasAttribute(AWAY)) continue;
          shown.add(detail);
          detailOwners.set(detail.root, row.state);
          place(detail, row);
          renderByFunction(detail);
        }
        for (const detail of details.values()) {
          // Hiding it would take the focus away.
          const isAway =
            !shown.has(detail) &&
            detail.isOpen &&
            list.view.isVirtual &&
            detail.root.matches(':focus-within');
          setAttribute(detail.root, AWAY, isAway && '');
          detail.root.hidden = !shown.has(detail) && !isAway;
        }
      },
    },
  ];
};
