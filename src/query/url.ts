/** Reads and writes a query as URL parameters. Users bookmark these, so later versions must keep reading them. */

import { checkQuery, QUERY_PARTS, refuse } from './check.ts';
import type { Aggregate, Query } from './query.ts';

/** Replaces the parameters of a query in `parameters`, and leaves the others. `prefix` goes before their names. */
export function writeQuery(query: Query, parameters: URLSearchParams, prefix = ''): void {
  const texts = {
    filter: query.filter?.length ? JSON.stringify(query.filter) : '',
    search: query.search,
    sort: query.sort?.map(({ field, direction }) => (direction === 'desc' ? `-${field}` : field)).join(),
    group: query.group?.join(),
    aggregate: query.aggregate && aggregatesText(query.aggregate),
    page: query.page?.toString(),
    pageSize: query.pageSize?.toString(),
  };
  for (const [part, text] of Object.entries(texts)) {
    if (text) parameters.set(prefix + part, text);
    else parameters.delete(prefix + part);
  }
}

export function aggregatesText(aggregates: readonly Aggregate[]): string {
  return aggregates.map(({ op, field }) => (field ? `${op}(${field})` : op)).join();
}

/** Reads the parameter `totals`, which is spelled like `aggregate`. */
export function readTotals(parameters: URLSearchParams): readonly Aggregate[] {
  const aggregate = parameters.get('totals') ?? '';
  return readQuery(new URLSearchParams({ aggregate, group: ' ' })).aggregate ?? [];
}

export function hasQuery(parameters: URLSearchParams, prefix = ''): boolean {
  return QUERY_PARTS.some((part) => parameters.has(prefix + part));
}

/** Throws a `QueryError` if the parameters are not a valid query. */
export function readQuery(parameters: URLSearchParams, prefix = '', holdsRows = false): Query {
  const text = (part: keyof Query) => parameters.get(prefix + part) || undefined;
  const list = (part: keyof Query) => text(part)?.split(',');
  const whole = (part: keyof Query) => text(part) && Number(text(part));
  return checkQuery(
    {
      filter: filterOf(text('filter') ?? '[]'),
      search: text('search'),
      sort: list('sort')?.map((term) => ({
        field: term.replace(/^-/, ''),
        direction: term.startsWith('-') ? 'desc' : 'asc',
      })),
      group: list('group'),
      aggregate: list('aggregate')?.map((term) => {
        const [, op = term, field] = /^(\w+)\((.*)\)$/s.exec(term) ?? [];
        return { op, field };
      }),
      page: whole('page'),
      pageSize: whole('pageSize'),
    },
    holdsRows,
  );
}

export function queryText(query: Query): string {
  const parameters = new URLSearchParams();
  writeQuery(query, parameters);
  return String(parameters);
}

function filterOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse('filter must be JSON, such as [{"field":"price","op":"gt","value":10}].');
  }
}
