import { setAttribute } from '../../../dom/attributes.ts';
import { ROW } from '../../../dom/markup.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import type { QueryResult } from '../../../query/query.ts';
import { DataReader } from '../../../store/data.ts';
import type { Feature } from '../../rows/feature.ts';
import type { DomCollection } from '../../rows/list-controller.ts';
import { POSITION } from '../../rows/markup.ts';
import { ownRow } from '../../rows/registry.ts';
import type { DomRow } from '../../rows/rendered-row.ts';

/** On a row that is hidden for the query's sake, and not by the page. */
const ASIDE = 'data-mv-aside';

/**
 * A query on rows that are all being edited. It orders and hides their elements, and leaves the collection alone: so
 * every row is still validated and posted, under its own index.
 */
export class RowView implements Feature {
  readonly #dom: DomCollection;
  #found: DomRow[] = [];
  /** The rows that the query has seen. Any other was added since, and is shown whatever it holds. */
  #judged = new Set<DomRow>();

  constructor(dom: DomCollection) {
    this.#dom = dom;
    // The browser cannot point at a hidden control, and would refuse the submit without a word.
    dom.host.addEventListener('invalid', ({ target }) => this.#reveal([ownRow(dom, target)]), {
      capture: true,
    });
  }

  /** Rows stay where they are while they are edited, until the query is run again. */
  run(query: (rows: readonly unknown[]) => QueryResult): QueryResult {
    const dom = this.#dom;
    const reader = new DataReader(dom.collection);
    const { rows } = dom;
    // A copy for each, since two rows may hold the same plain value.
    const byData = new Map(rows.map((row) => [Object(reader.current(row.row)) as unknown, row]));
    const result = query([...byData.keys()]);
    this.#found = result.rows.flatMap((data) => byData.get(data) ?? []);
    this.#judged = new Set(rows);
    dom.view = (all) => [
      ...this.#found.filter(({ row }) => row.owner === dom.collection),
      ...all.filter((row) => !this.#judged.has(row)),
    ];
    return result;
  }

  clear(): void {
    this.#dom.view = undefined;
    this.#found = [];
    this.#judged.clear();
  }

  placed(): void {
    const { rows, view } = this.#dom;
    const listed = new Set(view?.(rows));
    for (const [position, row] of rows.entries()) {
      const { element } = row;
      if (!view && !element.hasAttribute(POSITION)) continue;
      setAttribute(element, POSITION, view && String(position));
      const isAside = !!view && !listed.has(row);
      if (isAside !== element.hasAttribute(ASIDE)) element.hidden = element.toggleAttribute(ASIDE, isAside);
    }
  }

  /** An error that the server has found must be seen. */
  rendered(): void {
    const dom = this.#dom;
    const errors = dom.view ? dom.host.querySelectorAll(`[${ROW}][${ASIDE}] [data-mv-error]`) : [];
    this.#reveal(Array.from(errors, (error) => ownRow(dom, error)));
  }

  #reveal(rows: readonly (DomRow | undefined)[]): void {
    const hidden = rows.filter((row) => row?.element.hasAttribute(ASIDE) && this.#judged.delete(row));
    if (hidden.length === 0) return;
    // A new function, since it now gives other rows.
    this.#dom.view = this.#dom.view?.bind(undefined);
    ownWrites(() => this.#dom.render());
  }
}
