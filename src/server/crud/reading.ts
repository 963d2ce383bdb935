/** Reads lists, single rows and suggestions. */

import { QueryError, refuse } from '../../query/check.ts';
import {
  type Aggregate,
  nameOfAggregate,
  type Condition,
  type Filter,
  isTextMatch,
  mapConditions,
  type Query,
  type Scalar,
  wholeFilter,
  wholeSort,
} from '../../query/query.ts';
import { toText } from '../../values/field-value.ts';
import { keyText } from '../../values/key-text.ts';
import type { Data } from '../../values/path.ts';
import { pick, type Store, Violation } from '../stores/store.ts';
import type { Access } from './access.ts';
import type { CrudOptions } from './options.ts';
import { Problem } from './problem.ts';
import type { Resource } from './resource.ts';

const PAGE_SIZE = 50;
const SUGGESTIONS = 20;

export class RowReader {
  readonly #store: Store;
  readonly #resource: Resource;
  readonly #access: Access;
  readonly #maxPageSize: number;
  readonly #options: Pick<CrudOptions, 'ignoreAccents'>;

  constructor(
    store: Store,
    resource: Resource,
    access: Access,
    maxPageSize: number,
    options: Pick<CrudOptions, 'ignoreAccents'> = {},
  ) {
    this.#options = options;
    this.#store = store;
    this.#resource = resource;
    this.#access = access;
    this.#maxPageSize = maxPageSize;
  }

  /** `totals` asks for aggregates over all the rows that the query finds. */
  async list(query: Query, totals: readonly Aggregate[] = []): Promise<Data> {
    const access = this.#access;
    const { key, searched, searchedNumbers } = this.#resource;
    const { group, aggregate = [], sort = [] } = query;
    for (const field of group ?? sort.map((clause) => clause.field)) this.#kindOf(field);
    for (const { op, field } of [...aggregate, ...totals]) {
      const kind = field ? this.#kindOf(field) : 'number';
      if (kind === 'boolean' || (kind !== 'number' && op !== 'min' && op !== 'max')) {
        refuse(`${field ?? ''} has no ${op}.`);
      }
    }
    const visible = (fields: readonly string[]) => fields.filter((field) => access.visible.includes(field));
    const filter = wholeFilter(
      {
        search: query.search,
        filter: mapConditions(query.filter ?? [], (condition) => this.#checked(condition)),
      },
      visible(searched),
      { numbers: visible(searchedNumbers), ignoresAccents: this.#options.ignoreAccents },
    );
    const pageSize = this.#pageSize(query.pageSize ?? Math.min(PAGE_SIZE, this.#maxPageSize));
    const { rows, total } = await this.#find(
      { ...query, filter, sort: wholeSort(sort, group ?? key), pageSize },
      true,
    );
    return {
      rows: group ? rows : rows.map((row) => access.show(row)),
      total,
      ...(totals.length > 0 && { totals: await this.#totals(filter, totals) }),
      ...access.operations(['create', 'update', 'delete']),
    };
  }

  async #totals(filter: readonly Filter[], aggregate: readonly Aggregate[]): Promise<Data> {
    const [found = { count: 0 }] = (await this.#find({ filter, group: [], aggregate })).rows;
    return pick(found, aggregate.map(nameOfAggregate));
  }

  async row(key: Data): Promise<Data> {
    const filter = Object.entries(key).map(([field, value]): Filter => ({
      field,
      op: 'eq',
      value: value as Scalar,
    }));
    const { rows } = await this.#find({ filter }).catch((error: unknown) => {
      if (error instanceof QueryError) return { rows: [] };
      throw error;
    });
    if (!rows[0]) throw new Problem(404, 'notFound');
    return this.#access.show(rows[0]);
  }

  /** A search returns the best few matches, prefix matches first. Without a search, all items are returned. */
  async suggestions(query: Query, display: string | undefined, isSearch: boolean): Promise<Data[]> {
    const { key } = this.#resource;
    const isFixed = (field: string) =>
      this.#access.read.scope.some(
        (filter) => 'field' in filter && filter.field === field && filter.op === 'eq',
      );
    const [value = key[0] ?? '', other] = key.filter((field) => !isFixed(field));
    if (!display || other) {
      throw new Problem(
        404,
        'Suggestions need the option display, and a key of one field besides those that the scope fixes.',
      );
    }
    if (this.#access.hides([display])) throw new Problem(403, 'forbidden');
    const own = mapConditions(query.filter ?? [], (condition) => this.#checked(condition));
    const filter = wholeFilter({ filter: own, search: query.search }, [display], {
      ignoresAccents: this.#options.ignoreAccents,
    });
    const sort = wholeSort([{ field: display, direction: 'asc' }], key);
    const pageSize = isSearch
      ? this.#pageSize(query.pageSize ?? Math.min(SUGGESTIONS, this.#maxPageSize))
      : this.#maxPageSize + 1;

    const begins: Filter = { field: display, op: 'startsWith', value: query.search?.trim() ?? '' };
    const first = query.search
      ? (await this.#find({ filter: [...filter, begins], sort, pageSize })).rows
      : [];
    const rest = first.length < pageSize ? (await this.#find({ filter, sort, pageSize })).rows : [];
    const byKey = new Map([...first, ...rest].map((row) => [row[value], toText(row[display])]));
    // A truncated select would look complete, so this is an error.
    if (!isSearch && byKey.size === pageSize) {
      refuse(`There are over ${this.#maxPageSize} items. Add ?search=_zzz_ to the URL.`);
    }
    return Array.from(byKey, ([id, text]) => ({ value: id, display: text })).slice(0, pageSize);
  }

  /** Returns true if no row but the one with `key` has the `value`. The value counts in every scope, as in a write. */
  async isUnique(field: string, asked: URLSearchParams): Promise<boolean> {
    const resource = this.#resource;
    if (!this.#access.mayWrite) throw new Problem(403, 'forbidden');
    if (!resource.model.unique.includes(field) || !this.#access.visible.includes(field)) {
      throw new Problem(404, 'There is no such unique field.');
    }
    const filter = [
      this.#checked({ field, op: 'eq', value: asked.get('value') ?? '' }),
      ...resource.notDeleted,
    ];
    const { rows } = await this.#store
      .query(resource, { filter, pageSize: 2 }, false)
      .catch((error: unknown) => {
        if (error instanceof Violation) return { rows: [] };
        throw error;
      });
    const key = keyText(asked.getAll('key').slice(0, resource.key.length));
    if (!rows.every((row) => keyText(resource.key.map((part) => row[part])) === key)) return false;
    // Only a row that the user can read is exempt. Otherwise the answer would confirm which row has the value.
    return rows.length === 0 || (await this.#find({ filter, pageSize: 1 })).rows.length > 0;
  }

  async #find(query: Query, counts = false) {
    const filter = [...this.#access.read.scope, ...this.#resource.notDeleted, ...(query.filter ?? [])];
    try {
      return await this.#store.query(this.#resource, { ...query, filter }, counts);
    } catch (error) {
      if (error instanceof Violation) refuse('A value is not of the type of its column.');
      throw error;
    }
  }

  /** A hidden field is rejected like an unknown one, because filtering by it would reveal its values. */
  #kindOf(field: string) {
    const declared = this.#access.visible.includes(field) ? this.#resource.fields.get(field) : undefined;
    if (declared?.isNested) refuse(`${field} is a group or a list, and takes part in no query.`);
    return declared?.kind ?? refuse(`There is no field "${field}".`);
  }

  #checked(condition: Condition): Condition {
    const { field, op } = condition;
    const kind = this.#kindOf(field);
    if (isTextMatch(op) && kind !== 'text') {
      refuse(`${op} takes a field that holds text, and ${field} does not.`);
    }
    const value = this.#resource.scalarOf(field, condition.value);
    return value === undefined ? refuse(`The value for ${field} must be a ${kind}.`) : { field, op, value };
  }

  #pageSize(size: number): number {
    return size > this.#maxPageSize ? refuse(`pageSize is at most ${this.#maxPageSize}.`) : size;
  }
}
