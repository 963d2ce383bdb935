import { setAttribute } from '../../../dom/attributes.ts';
import { ROW } from '../../../dom/markup.ts';
import type { Hooks, RowHost } from '../../rows/host.ts';
import { POSITION } from '../../rows/markup.ts';
import { ownRow } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';

/** Marks a row that the query has hidden, as opposed to one that the page has hidden. */
const ASIDE = 'data-mv-aside';

/** In a batch that renders every row, hides those that are not listed. They are still validated and posted. */
export function hiddenRows(list: RowHost, signal: AbortSignal): Hooks {
  const reveal = (rows: readonly (RenderedRow | undefined)[]) => {
    const hidden = rows.flatMap((row) => (row?.element.hasAttribute(ASIDE) ? row : []));
    for (const { state } of hidden) list.listed.include(state.id);
    if (hidden.length > 0) list.render();
  };

  // The browser cannot report an error at a hidden control, and would block the submit silently.
  list.host.addEventListener('invalid', ({ target }) => reveal([ownRow(list, target)]), {
    capture: true,
    signal,
  });
  return {
    placed() {
      const { hasEveryRow, listed, rows } = list;
      const isQueried = hasEveryRow && listed.isQueried;
      for (const [index, { element, position }] of rows.entries()) {
        if (!isQueried && !element.hasAttribute(POSITION)) continue;
        setAttribute(element, POSITION, isQueried && String(index));
        const isAside = isQueried && position < 0;
        if (isAside !== element.hasAttribute(ASIDE)) element.hidden = element.toggleAttribute(ASIDE, isAside);
      }
    },
    /** Rows with a server error are always shown. */
    rendered() {
      const errors =
        list.hasEveryRow && list.listed.isQueried
          ? list.host.querySelectorAll(`[${ROW}][${ASIDE}] [data-mv-error]`)
          : [];
      reveal(Array.from(errors, (error) => ownRow(list, error)));
    },
  };
}
