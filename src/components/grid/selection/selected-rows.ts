import type { Query } from '../../../query/query.ts';
import { queryText } from '../../../query/url.ts';
import type { Update } from '../../../store/change.ts';
import { originalData } from '../../../store/data.ts';
import type { RowId } from '../../../store/row-state.ts';
import { identityOf, keyIn } from '../../../values/key.ts';
import { findValue, withPath } from '../../../values/path.ts';
import type { GridHost, RowSelection, SelectedQuery } from '../grid-host.ts';
import { identityAt, identityOfState } from '../row-identity.ts';
import { sourceOf } from '../row-source.ts';

/** Rows by their identity, each with its data as last seen. */
type Rows = Map<unknown, unknown>;

/** Which rows are selected. It goes by key, so it outlasts paging, sorting and reloading. */
export class SelectedRows implements RowSelection {
  /** The data that stands for a key which a script has selected, and whose row has not been seen. */
  readonly bareKeys = new WeakSet<object>();
  readonly #list: GridHost;
  #chosen: Rows = new Map();
  /** All the rows that a query finds in the page. Listing their keys waits until something needs them. */
  #pending: { count: number; has: (id: RowId) => boolean; list: () => Rows } | undefined;
  /** All the rows that a server finds, but for the exceptions. */
  #matching: { query: Query; src: unknown; count: number; except: Rows } | undefined;
  #source: unknown;
  #generation = -1;

  constructor(list: GridHost) {
    this.#list = list;
    this.#source = sourceOf(list.host);
  }

  get count(): number {
    const matching = this.#matching;
    return matching
      ? Math.max(matching.count - matching.except.size, 0)
      : (this.#pending?.count ?? this.#chosen.size);
  }

  /** Whether every row that the query finds is known to be selected. */
  get isComplete(): boolean {
    return !!this.#pending || this.#matching?.except.size === 0;
  }

  get all(): SelectedQuery | undefined {
    const matching = this.#matching;
    return matching && { query: matching.query, except: this.#keysOf(matching.except.values()) };
  }

  get keys(): unknown[] {
    return this.#keysOf(this.entries.values());
  }

  set keys(keys: readonly unknown[]) {
    this.#list.host.flush();
    this.select(keys);
    this.#list.render();
  }

  select(keys: readonly unknown[]): void {
    const { host, report, store } = this.#list;
    if (store.keyFields.length === 0 && keys.length > 0) {
      report('selectedKeys needs rows with a key. Set key-field.');
    }
    if (host.selection === 'single' && keys.length > 1) {
      report('selection="single" takes one key. Use selection="multiple".');
    }
    this.clear();
    for (const key of store.keyFields.length === 0
      ? []
      : host.selection === 'single'
        ? keys.slice(0, 1)
        : keys) {
      const parts: unknown[] = [key].flat();
      const data = store.keyFields.reduce<unknown>(
        (row, field, index) => withPath(row, field, parts[index]),
        {},
      ) as object;
      this.bareKeys.add(data);
      this.#chosen.set(identityOf(store.keyFields, data), data);
    }
    this.#refresh();
  }

  get rows(): unknown[] {
    return [...this.entries.values()];
  }

  /** Of all that a server finds, these are only the loaded ones. */
  get entries(): ReadonlyMap<unknown, unknown> {
    const { store } = this.#list;
    if (!this.#matching) return this.#rows;
    const ids = store.order.toArray().filter((id) => store.has(id) && this.has(id));
    return new Map(ids.map((id) => this.#entry(id)));
  }

  has(id: RowId): boolean {
    if (this.#pending) return this.#pending.has(id);
    const { store } = this.#list;
    const identity = identityAt(store, id);
    const isStored = store.states.get(id)?.storedIn === store || !store.states.has(id);
    return this.#matching ? isStored && !this.#matching.except.has(identity) : this.#chosen.has(identity);
  }

  includes(data: unknown, id: RowId | undefined): boolean {
    if (id !== undefined) return this.has(id);
    return this.#matching
      ? !this.isExcepted(data)
      : this.#rows.has(identityOf(this.#list.store.keyFields, data));
  }

  /** Whether the user has taken this row out of all that the server finds. */
  isExcepted(data: unknown): boolean {
    return !!this.#matching?.except.has(identityOf(this.#list.store.keyFields, data));
  }

  set(ids: readonly RowId[], isSelected: boolean): void {
    const rows = this.#matching?.except ?? this.#rows;
    for (const [identity, data] of ids.map((id) => this.#entry(id))) {
      if (isSelected === !this.#matching) rows.set(identity, data);
      else rows.delete(identity);
    }
    if (this.count === 0) this.clear();
  }

  /** Selects just these rows. */
  replace(rows: Iterable<readonly [identity: unknown, data: unknown]>): void {
    const chosen = new Map(rows);
    this.clear();
    this.#chosen = chosen;
  }

  selectAll(): void {
    const { host, listed, source, store } = this.#list;
    if (store.isPage) {
      this.clear();
      this.#matching = { query: this.query, src: host.src, count: source?.matching ?? 0, except: new Map() };
      return;
    }
    const [ids, { data, keyFields }, earlier] = [listed.all(false), store, this.#rows];
    // The store may be loaded again before the keys are needed.
    const touched = new Map([...store.states.keys()].map((id) => [id, this.#entry(id)]));
    const entryOf = (id: RowId) => touched.get(id) ?? ([identityOf(keyFields, data[id]), data[id]] as const);
    // A tree also shows the ancestors of a match, and those are not selected.
    const found = ids.length < store.length ? new Set(ids) : undefined;
    this.#pending = {
      count: ids.length,
      has: (id) => found?.has(id) ?? true,
      list: () => new Map([...earlier, ...ids.map(entryOf)]),
    };
    // Rows that another filter has found stay selected.
    if (earlier.size > 0 && ids.length < store.length) this.settle();
  }

  clear(): void {
    this.#chosen = new Map();
    this.#pending = this.#matching = undefined;
  }

  /** Lists the keys of all the selected rows. Call this before other rows are listed. */
  settle(): void {
    if (this.#pending) [this.#chosen, this.#pending] = [this.#pending.list(), undefined];
  }

  /** Drops rows that have been deleted, and takes the newer data of those that have been saved. */
  follow({ inserted, isStructural, removed, stored }: Update): void {
    const { store } = this.#list;
    if (!isStructural) return;
    this.settle();
    for (const row of removed) if (!inserted.has(row)) this.#chosen.delete(identityOfState(store, row));
    for (const row of stored.keys()) {
      const identity = identityOfState(store, row);
      // A new row has got its key.
      if (this.#chosen.delete(row) || this.#chosen.has(identity)) this.#chosen.set(identity, row.source);
    }
  }

  /** Takes the newer data of rows that have been saved, on whichever page. */
  takeSaved(saved: readonly (readonly [before: unknown, after: unknown])[]): void {
    for (const [before, after] of saved) {
      const identityIn = (data: unknown) => identityOf(this.#list.store.keyFields, data);
      if (this.#rows.delete(identityIn(before))) this.#chosen.set(identityIn(after), after);
    }
  }

  /** Catches up with a new source, new rows or a new query. */
  check(): void {
    const { host, source, store } = this.#list;
    const matching = this.#matching;
    const isOtherQuery =
      matching && (queryText(matching.query) !== queryText(this.query) || matching.src !== host.src);
    if (this.#source !== (this.#source = sourceOf(host)) || isOtherQuery) this.clear();
    else if (matching && source?.matching === 0) this.clear();
    else if (matching) matching.count = source?.matching ?? matching.count;
    if (host.selection === 'single' && this.count > 1) this.replace([...this.entries].slice(0, 1));
    if (this.#generation !== (this.#generation = store.generation)) this.#refresh();
  }

  /** Takes the loaded data of the selected rows. Where the grid has all the rows, the others are gone. */
  #refresh(): void {
    const { isFetched, store } = this.#list;
    const rows = this.#rows;
    const missing = new Set(rows.keys());
    for (const id of rows.size > 0 ? store.order.toArray() : []) {
      if (store.has(id) && missing.delete(identityAt(store, id))) rows.set(...this.#entry(id));
    }
    const isWaiting = store.length === 0 && (isFetched || !this.#list.isLoaded);
    for (const identity of store.isPage || isWaiting ? [] : missing) rows.delete(identity);
  }

  get #rows(): Rows {
    this.settle();
    return this.#chosen;
  }

  /** What decides which rows match. */
  get query(): Query {
    const { filter, search } = this.#list.source?.query ?? {};
    return { ...(filter && { filter }), ...(search && { search }) };
  }

  #entry(id: RowId): [identity: unknown, data: unknown] {
    const { store } = this.#list;
    const state = store.states.get(id);
    return [identityAt(store, id), state ? originalData(state) : store.data[id]];
  }

  /** A new row has no key yet. */
  #keysOf(rows: Iterable<unknown>): unknown[] {
    const { keyFields } = this.#list.store;
    const keyed = [...rows].filter((row) => keyIn(keyFields, row));
    return keyed.map((row) =>
      keyFields.length > 1
        ? keyFields.map((field) => findValue(row, field))
        : findValue(row, keyFields[0] ?? ''),
    );
  }
}
