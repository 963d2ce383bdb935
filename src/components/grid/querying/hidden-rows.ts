import { setAttribute } from '../../../dom/attributes.ts';
import { ROW } from '../../../dom/markup.ts';
import type { Hooks, RowHost } from '../../rows/host.ts';
import { POSITION } from '../../rows/markup.ts';
import { ownRow } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';

/** On a row that is hidden for the query's sake, and not by the page. */
const ASIDE = 'data-mv-aside';

/** In a batch that renders every row, hides those that are not listed. They are still validated and posted. */
export class HiddenRows implements Hooks {
  readonly #list: RowHost;

  constructor(list: RowHost, signal: AbortSignal) {
    this.#list = list;
    // The browser cannot point at a hidden control, and would refuse the submit without a word.
    list.host.addEventListener('invalid', ({ target }) => this.#reveal([ownRow(list, target)]), {
      capture: true,
      signal,
    });
  }

  placed(): void {
    const { hasEveryRow, listed, rows } = this.#list;
    const isQueried = hasEveryRow && listed.isQueried;
    for (const [index, { element, position }] of rows.entries()) {
      if (!isQueried && !element.hasAttribute(POSITION)) continue;
      setAttribute(element, POSITION, isQueried && String(index));
      const isAside = isQueried && position < 0;
      if (isAside !== element.hasAttribute(ASIDE)) element.hidden = element.toggleAttribute(ASIDE, isAside);
    }
  }

  /** An error that the server has found must be seen. */
  rendered(): void {
    const list = this.#list;
    const errors =
      list.hasEveryRow && list.listed.isQueried
        ? list.host.querySelectorAll(`[${ROW}][${ASIDE}] [data-mv-error]`)
        : [];
    this.#reveal(Array.from(errors, (error) => ownRow(list, error)));
  }

  #reveal(rows: readonly (RenderedRow | undefined)[]): void {
    const hidden = rows.flatMap((row) => (row?.element.hasAttribute(ASIDE) ? row : []));
    for (const { state } of hidden) this.#list.listed.include(state.id);
    if (hidden.length > 0) this.#list.render();
  }
}
