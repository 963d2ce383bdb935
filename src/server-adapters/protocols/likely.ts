import { firstValue, isObject } from '../../values/path.ts';

const SIGNS = {
  odata: ['@odata.context', '@odata.count'],
  drf: ['results'],
  laravel: ['current_page', 'meta.per_page'],
  spring: ['content', '_embedded', 'totalElements'],
  ransack: ['meta.total_count', 'pagy'],
};

/** The protocol whose servers send a list in this shape. */
export function likelyProtocol(reply: unknown): string | undefined {
  if (!isObject(reply)) return undefined;
  return Object.entries(SIGNS).find(([, paths]) => firstValue(reply, paths) !== undefined)?.[0];
}
