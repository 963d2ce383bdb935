import type { FieldSettings } from '../../model/definition.ts';
import type { FieldKind, Query, Scalar } from '../../query/query.ts';

/** How an API spells its queries, pages, keys and bodies. */
export interface Protocol {
  /**
   * Adds the query to the parameters of `src`. It throws for a query that the API cannot run, and the grid then does
   * not offer that.
   */
  writeQuery(query: Query, parameters: URLSearchParams, fields: ProtocolFields): void;
  /** Reads a list's reply. What it leaves out is looked for where most APIs put it. */
  readPage?(reply: unknown, headers: Headers): Partial<Page>;
  /** What follows `src` in the URL of a row. By default a step for each part of the key: `/7`. */
  writeKey?(key: readonly (readonly [field: string, value: Scalar])[], fields: ProtocolFields): string;
  /** Converts a row to the JSON body of a write. By default it is sent as it is. */
  writeBody?(data: unknown, fields: ProtocolFields): unknown;
  /** With `PATCH`, an update sends only the changed fields. By default `PUT`. */
  updateMethod?: 'PUT' | 'PATCH';
  /** Headers for each create and update. */
  writeHeaders?: Readonly<Record<string, string>>;
  /** False if the API takes no multipart body, so that a chosen file is refused. */
  takesFiles?: boolean;
  /** True if `writeQuery` takes an `aggregate` without a `group`, and the reply then has one row with the totals. */
  hasTotals?: boolean;
  /** @internal Its ETags are weak by design, and are sent back as they came. */
  hasWeakTags?: boolean;
  /** @internal Where a reply says that its OData `$metadata` is, and the way to its rows there. */
  findMetadata?(reply: unknown, src: URL): { url: URL; steps: string[] } | undefined;
}

/** What a grid knows about the fields of its queries. */
export interface ProtocolFields {
  kindOf: (field: string) => FieldKind | undefined;
  /** The fields that a search looks in. */
  searched: readonly string[];
  /** The fields that a number in a search may equal. */
  numbers?: readonly string[];
  /** The key fields. Sorting by them last keeps equal rows from moving between pages. */
  key: readonly string[];
  /** @internal The API's own name for a field's type, if it has said. */
  typeOf?: Description['typeOf'];
  /** @internal The server has refused a query, so a protocol that has a plainer spelling should use that. */
  wasRefused?: boolean;
}

export type DescribedColumn = FieldSettings & { items?: readonly unknown[] };

/** What an API says about its rows. */
export interface Description {
  readonly key: readonly string[];
  readonly columns: readonly DescribedColumn[];
  readonly typeOf: (field: string) => string | undefined;
}

export interface Page<T = unknown> {
  rows: readonly T[];
  /** The number of rows on all pages, if the server counts them. */
  total?: number;
  /** In place of `total`: whether there is another page. */
  hasMore?: boolean;
  /** The size of a full page, if the reply says. */
  pageSize?: number;
  /** The URL of the rest of this page, where the server sends it in parts. */
  rest?: string;
  /** Totals over all pages, under names such as `price_sum` and `count`. */
  totals?: Readonly<Record<string, unknown>>;
  /** What may be done to the rows, where the server has said. */
  operations?: string;
}
