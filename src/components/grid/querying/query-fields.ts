/** Translates between a grid's columns and the fields of its queries. */

import { someOf, words } from '../../../dom/attributes.ts';
import { hasSource } from '../../../dom/lookups/source.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { kindOfType } from '../../../model/fields.ts';
import { wholeFilter, type FieldKind, type Filter, type Query } from '../../../query/query.ts';
import type { Fields } from '../../../query/run.ts';
import { toText } from '../../../values/field-value.ts';
import { getPath } from '../../../values/path.ts';
import { looksUp, type Displays } from '../../rows/columns/column-text.ts';
import { isComputed, valueIn, type CompiledColumn } from '../../rows/columns/columns.ts';
import type { GridHost } from '../grid-host.ts';
import { isDateType } from '../../../values/date-formats.ts';
import type { ProtocolFields } from '../../../server-adapters/protocols/protocol.ts';

export const QUERIES = ['sort', 'filter', 'search', 'group'] as const;
export type QueryKind = (typeof QUERIES)[number];

/** The suffix of a virtual field that holds a lookup's display text. */
const LOOKED_UP = '#display';

export function kindOf(column: CompiledColumn): FieldKind {
  return kindOfType(column.type);
}

export class QueryFields {
  readonly #list: GridHost;
  /** The grid has all the rows, and so can also query what only it knows: computed values and looked-up texts. */
  readonly #isLocal: boolean;

  constructor(list: GridHost, isLocal: boolean) {
    this.#list = list;

    this.#isLocal = isLocal;
  }

  /** One for each field, whichever row types have it. */
  get columns(): CompiledColumn[] {
    return this.#list.table.allColumns.filter((column) => this.column(column.field) === column);
  }

  column(field: string): CompiledColumn | undefined {
    return this.#list.table.allColumns.find((column) => column.field === field);
  }

  /** The columns that the user can sort, filter, search or group by. */
  offered(kind: QueryKind): CompiledColumn[] {
    return this.columns.filter((column) => {
      const listed = someOf("A column's queries", column.queries, QUERIES, this.#list.report);
      const text = this.#textField(column);
      if (kind === 'search' && (!text || kindOf(column) !== 'text' || isDateType(column.type))) return false;
      if (listed) return listed.includes(kind);
      if (isComputed(column) && !this.#isLocal) return false;
      // Sorting a lookup by its keys would look random.
      return kind === 'sort' ? !!text : kind !== 'search' || !column.hidden;
    });
  }

  /** Whether the column is filtered by its display text. */
  filtersByText(column: CompiledColumn): boolean {
    return !!column.queryDisplay && !!this.#textField(column);
  }

  get searched(): string[] {
    return this.offered('search').flatMap((column) => this.#textField(column) ?? []);
  }

  /** The fields that a number in a search may equal: the key, and the columns that show a number. */
  get numbers(): string[] {
    const isSearched = (column: CompiledColumn) =>
      (column.queries?.includes('search') ?? (!column.hidden && (!isComputed(column) || this.#isLocal))) &&
      !hasSource(column);
    const columns = this.columns.filter(
      (column) => kindOf(column) === 'number' && !column.displayField && isSearched(column),
    );
    const keys = this.#list.store.keyFields.filter((field) => !this.column(field));
    return [...columns.map(({ field }) => field), ...keys];
  }

  get forProtocol(): ProtocolFields {
    const { described, settings, store } = this.#list;
    // Without rows, the key is still a guess.
    const key = store.storedCount > 0 ? store.keyFields : settings.keyFields;
    return {
      kindOf: this.kindOf,
      typeOf: described?.typeOf,
      searched: this.searched,
      numbers: this.numbers,
      key,
    };
  }

  /** Returns the query with each lookup's key field replaced by its display field, where the user means the text. */
  translate(query: Query): Query {
    const { filter, sort, group } = query;
    const textOf = (field: string) => {
      const column = this.column(field);
      return (column && this.#textField(column)) ?? field;
    };
    const isByText = (field: string) => !!this.column(field)?.queryDisplay;
    const renamed = (part: Filter): Filter => {
      if ('field' in part) return isByText(part.field) ? { ...part, field: textOf(part.field) } : part;
      return 'and' in part ? { and: part.and.map(renamed) } : { or: part.or.map(renamed) };
    };
    return {
      ...query,
      ...(filter && {
        filter: filter.map(renamed),
      }),
      ...(sort && { sort: sort.map((clause) => ({ ...clause, field: textOf(clause.field) })) }),
      ...(group && { group: [...new Set(group.flatMap((field) => [textOf(field), field]))] }),
    };
  }

  /** The same for `runQuery`, which takes no search. */
  translateLocally(query: Query): Query {
    const translated = this.translate(query);
    return {
      ...translated,
      filter: wholeFilter(translated, this.searched, {
        numbers: this.numbers,
        ignoresAccents: this.#list.host.ignoreAccents,
      }),
    };
  }

  /** Returns the lookups whose items are needed to run the query and to show its groups. */
  lookedUpIn({ filter, search, sort, group }: Query): CompiledColumn[] {
    const fields = [
      ...(sort ?? []).map(({ field }) => field),
      ...(group ?? words(this.#list.host.groupRows)),
    ];
    return this.columns.filter(
      (column) =>
        looksUp(column) && (!!search || fields.includes(column.field) || (!!filter && !!column.queryDisplay)),
    );
  }

  readonly kindOf = (field: string): FieldKind | undefined => {
    const column = this.column(field);
    if (!column) {
      return this.#isLocal &&
        this.#list.store.keyFields.includes(field) &&
        typeof this.#list.store.sampleOf(field) === 'number'
        ? 'number'
        : undefined;
    }
    const isNumberKey = hasSource(column) && typeof this.#list.store.sampleOf(field) === 'number';
    return isNumberKey ? 'number' : kindOf(column);
  };

  fields(displays: Displays): Fields {
    const readerOf = (field: string) => {
      const column = this.column(field);
      if (column?.compute) return (row: unknown) => valueIn(row, column);
      if (!field.endsWith(LOOKED_UP)) return undefined;
      const key = field.slice(0, -LOOKED_UP.length);
      return (row: unknown) => displays.get(key)?.get(toText(getPath(row, key))) ?? getPath(row, key);
    };
    return { kindOf: this.kindOf, readerOf, locale: langOf(this.#list.host) };
  }

  /** The field that holds what the column shows, if there is one. */
  #textField(column: CompiledColumn): string | undefined {
    if (column.displayField ?? !hasSource(column)) return column.displayField ?? column.field;
    return this.#isLocal && looksUp(column) ? column.field + LOOKED_UP : undefined;
  }
}
