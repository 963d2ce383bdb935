import { firstValue, isObject } from '../../values/path.ts';
import type { Page } from './protocol.ts';
import { LIST_PROPERTIES } from './list-properties.ts';

const TOTALS = ['total', 'count', 'totalElements', 'meta.total', 'page.totalElements'];

/** Reads a page from wherever most APIs put it. An array has neither `total` nor `hasMore`. */
export function readPage(reply: unknown): Partial<Page> {
  if (Array.isArray(reply)) return { rows: reply };
  if (!isObject(reply)) return {};
  const { hasMore, totals, '@operations': operations } = reply;
  const rows = firstValue(reply, LIST_PROPERTIES);
  return {
    rows: Array.isArray(rows) ? rows : undefined,
    total: countOf(reply['@odata.count'] ?? firstValue(reply, TOTALS)),
    hasMore: typeof hasMore === 'boolean' ? hasMore : undefined,
    totals: isObject(totals) ? totals : undefined,
    operations: typeof operations === 'string' ? operations : undefined,
  };
}

/** Some servers write a count as text. */
export function countOf(value: unknown): number | undefined {
  const count = Number(value ?? NaN);
  return count >= 0 ? count : undefined;
}
