import { isTruthy } from '../../../../dom/binding.ts';
import { asFailure } from '../../../../dom/http/failure.ts';
import type { Query } from '../../../../query/query.ts';
import { findRows } from '../../../../query/run.ts';
import { finish } from '../../../../query/work.ts';
import type { Page } from '../../../../server-adapters/protocols/protocol.ts';
import { savedRows } from '../../../../store/data.ts';
import type { RowId } from '../../../../store/row-state.ts';
import { toText } from '../../../../values/field-value.ts';
import { identityOf } from '../../../../values/key.ts';
import { findPath, findValue } from '../../../../values/path.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { identityAt } from '../../row-identity.ts';
import { servedTotal } from '../../total-of.ts';
import type { Listing } from '../listing.ts';
import { treeOf } from './local-tree.ts';
import { equals, loadAncestors, loadBlock, newBranch, type Branch } from './remote-branches.ts';
import type { Entry, Group, More, Openness, Shape } from './shape.ts';

/** What a server has sent of its groups or its tree, for one query. Its rows are all in the grid's store. */
export class RemoteOutline {
  readonly top: Branch;
  readonly #listing: Listing;
  readonly #columns: readonly CompiledColumn[];
  readonly #branches = new Map<string, Branch>();
  /** A filtered tree lists its matches, and the rows above them. */
  readonly #isFiltered: boolean;
  #ancestors: unknown[] = [];
  readonly #requests = new AbortController();

  constructor(listing: Listing, columns: readonly CompiledColumn[]) {
    const { current, grid } = listing;
    this.#listing = listing;
    this.#columns = columns;
    this.#isFiltered = columns.length === 0 && !!(current.filter ?? current.search);
    const isRoots = columns.length === 0 && !this.#isFiltered;
    this.top = newBranch('', isRoots ? [equals(grid.parentField ?? '', null)] : [], columns[0]);
  }

  /** All the rows that have been loaded. */
  get rows(): unknown[] {
    const branches = [this.top, ...this.#branches.values()];
    return this.#distinct([
      ...this.#ancestors,
      ...branches.flatMap(({ column, items }) => (column ? [] : items)),
    ]);
  }

  stop(): void {
    this.#requests.abort();
  }

  /**
   * Loads the top level, and the branches that the user has opened as far as `earlier` had them, so that nothing
   * jumps when a query is run again. Resolves to the first reply.
   */
  async load(openness: Openness, earlier: RemoteOutline | undefined): Promise<Page> {
    const { current } = this.#listing;
    const fill = async (branch: Branch) => {
      const before = earlier && (branch === this.top ? earlier.top : earlier.#branches.get(branch.key));
      while (branch.hasMore && branch.pages < Math.max(before?.pages ?? 0, 1)) await this.#loadBlock(branch);
      const inner = this.#isFiltered
        ? []
        : branch.items.map((item) => [this.#keyIn(branch, item), item] as const);
      const open = inner.filter(([key]) => key && openness.isChosen(key) && !this.#branches.has(key));
      await Promise.all(open.map(([, item]) => fill(this.#branchOf(branch, item))));
    };
    const first = await this.#loadBlock(this.top, current.pageSize ? current : undefined);
    if (first.total !== undefined) await fill(this.top);
    return first;
  }

  /** Returns the shape of what has been loaded, and the rows of the store that have no place in it. */
  shape(): [Shape, loose: RowId[]] {
    const { grid, list } = this.#listing;
    const { store } = list;
    const ids = new Map(store.order.toArray().map((id) => [identityAt(store, id), id]));
    const idOf = (row: unknown) => ids.get(identityOf(store.keyFields, row));
    const { rows } = this;
    const placed = new Set(rows.map(idOf));
    const loose = [...ids.values()].filter((id) => !placed.has(id));
    if (!this.#isFiltered) return [this.#shapeOf(idOf), loose];

    const present = rows.filter((row) => idOf(row) !== undefined);
    const isMatch = new Set(this.top.items.map(idOf));
    const tree = treeOf({
      rows: present,
      ids: present.map((row) => idOf(row) ?? -1),
      keyField: store.keyFields[0] ?? '',
      parentField: findPath(present[0], grid.parentField ?? ''),
      order: this.#orderOf(present),
      matches: [...present.keys()].filter((index) => isMatch.has(idOf(present[index]))),
      // The filter of `src` itself may keep a parent out.
      report: () => undefined,
    });
    return [{ ...tree, roots: [...tree.roots, ...this.#moreOf(this.top)] }, loose];
  }

  /** Ancestors come from requests of their own, so their places among the matches are found here. */
  #orderOf(rows: readonly unknown[]): Iterable<number> {
    if (this.#ancestors.length === 0) return rows.keys();
    const { current, fields, runner } = this.#listing;
    const { sort = [] } = fields.translate(current);
    const query: Query = { sort: [...sort, { field: this.#keyField, direction: 'asc' }] };
    const order = finish(findRows(rows, query, fields.fields(runner.displays)));
    return rows.map((_, position) => order.at(position));
  }

  #shapeOf(idOf: (row: unknown) => RowId | undefined): Shape {
    const { grid, list } = this.#listing;
    /** Each entry's branch, its item there, and the entry that holds it. */
    const homes = new Map<Entry, [Branch, item: unknown, parent: Entry | undefined]>();
    const lists = new Map<Branch, Entry[]>();
    const entriesOf = (branch: Branch, parent?: Entry): Entry[] => {
      const entries = branch.items.flatMap((item): Entry[] => {
        const entry = branch.column ? this.#groupOf(branch, branch.column, item) : idOf(item);
        // A row that has moved on the server may have come in two branches.
        if (entry === undefined || homes.has(entry)) return [];
        homes.set(entry, [branch, item, parent]);
        return [entry];
      });
      for (const entry of entries) {
        const inner = this.#branches.get(keyOf(entry));
        if (inner) lists.set(inner, entriesOf(inner, entry));
      }
      return [...entries, ...this.#moreOf(branch)];
    };
    const keyOf = (entry: Entry) => {
      const [branch, item] = homes.get(entry) ?? [];
      return branch ? this.#keyIn(branch, item) : '';
    };
    return {
      roots: entriesOf(this.top),
      keyOf,
      isBranch: (entry) => {
        const [branch, item] = homes.get(entry) ?? [];
        if (!branch || this.#columns.length > 0) return !!branch?.column;
        const known = this.#branches.get(keyOf(entry));
        if (known?.pages) return known.items.length > 0;
        return !grid.hasChildrenField || isTruthy(findValue(item, grid.hasChildrenField));
      },
      childrenOf: (entry) => {
        const [branch, item] = homes.get(entry) ?? [];
        const inner = branch && this.#branchOf(branch, item);
        return inner ? (lists.get(inner) ?? this.#moreOf(inner)) : [];
      },
      pathTo(id) {
        const path: Entry[] = [];
        for (let parent = homes.get(id)?.[2]; parent !== undefined; parent = homes.get(parent)?.[2]) {
          path.unshift(parent);
        }
        return homes.has(id) ? path : undefined;
      },
      found: () => list.store.order.toArray().filter((id) => homes.has(id)),
    };
  }

  #groupOf(branch: Branch, column: CompiledColumn, item: unknown): Group {
    const count = Number(findValue(item, 'count') ?? NaN);
    return {
      kind: 'group',
      key: this.#keyIn(branch, item),
      column,
      sample: item,
      count: count >= 0 ? count : undefined,
      totalOf: (each) => servedTotal(this.#listing.list, each, item),
    };
  }

  #moreOf(branch: Branch): More[] {
    const more: More = {
      kind: 'more',
      key: `${branch.key}\0more`,
      get isLoading() {
        return branch.isLoading;
      },
      get error() {
        return branch.error;
      },
      isFirst: branch.pages === 0,
      load: () => void this.#loadMore(branch),
    };
    return branch.hasMore ? [more] : [];
  }

  async #loadMore(branch: Branch): Promise<void> {
    const { grid, list, loadsOnScroll } = this.#listing;
    if (branch.isLoading || !branch.hasMore) return;
    Object.assign(branch, { isLoading: true, error: '' });
    list.requestRender();
    try {
      await this.#loadBlock(branch);
      // An earlier block may still be waiting for the grid's update.
      grid.flush();
      list.takePage(this.#distinct([...savedRows(list.store), ...this.rows]), loadsOnScroll);
    } catch (error) {
      if (this.#requests.signal.aborted) return;
      branch.error = asFailure(error).describe(grid, 'rowsFailed');
      list.requestRender();
    } finally {
      branch.isLoading = false;
    }
  }

  async #loadBlock(branch: Branch, paging?: Listing['current']): Promise<Page> {
    const { signal } = this.#requests;
    // The branch shows nothing of a block until the block's ancestors are there too.
    const loaded = { ...branch };
    const page = await loadBlock(this.#listing, loaded, signal, paging);
    if (this.#isFiltered && page.total !== undefined) {
      this.#ancestors = [
        ...this.#ancestors,
        ...(await loadAncestors(this.#listing, [...this.#ancestors, ...loaded.items], signal)),
      ];
    }
    signal.throwIfAborted();
    Object.assign(branch, loaded);
    return page;
  }

  /** The key of the branch that `item` opens to. It is empty for a row in a group. */
  #keyIn({ column, key }: Branch, item: unknown): string {
    if (column) {
      // A server has one group for `null` and another for an empty text.
      const value = findValue(item, column.field);
      return `${key}\0${column.field}\0${value === '' ? '\0' : toText(value)}`;
    }
    return this.#columns.length > 0 ? '' : toText(findValue(item, this.#keyField));
  }

  #branchOf(outer: Branch, item: unknown): Branch {
    const { fields, grid } = this.#listing;
    const { column, conditions } = outer;
    const key = this.#keyIn(outer, item);
    const valueOf = (each: CompiledColumn) =>
      findValue(item, (fields.filtersByText(each) && each.displayField) || each.field);
    const branch =
      this.#branches.get(key) ??
      (column
        ? newBranch(
            key,
            [...conditions, equals(column.field, valueOf(column))],
            this.#columns[conditions.length + 1],
          )
        : newBranch(key, [equals(grid.parentField ?? '', findValue(item, this.#keyField))]));
    this.#branches.set(key, branch);
    return branch;
  }

  get #keyField(): string {
    const { settings, store } = this.#listing.list;
    return settings.keyFields[0] ?? store.keyFields[0] ?? 'id';
  }

  /** Keeps the first of the rows that have one key. */
  #distinct(rows: readonly unknown[]): unknown[] {
    const { settings, store } = this.#listing.list;
    const keyFields = settings.keyFields.length > 0 ? settings.keyFields : store.keyFields;
    const seen = new Set<unknown>();
    return rows.filter(
      (row) => !seen.has(identityOf(keyFields, row)) && seen.add(identityOf(keyFields, row)),
    );
  }
}
