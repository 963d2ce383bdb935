import type { Query } from '../../../query/query.ts';
import type { GridHost } from '../grid-host.ts';
import type { QueryFields } from './query-fields.ts';
import { listRows, pageOf, type Page } from './request-page.ts';

/** A page from the grid's function or from its URL. */
export async function fetchPage(
  list: GridHost,
  query: Query,
  fields: QueryFields,
  signal: AbortSignal,
): Promise<Page> {
  const { loadRows, protocol, src = '' } = list.host;
  const asked = fields.translate(query);
  if (loadRows) return pageOf(list, await loadRows(asked, { signal }));
  // Without rows, the key is still a guess.
  const key = list.store.storedCount > 0 ? list.store.keyFields : list.settings.keyFields;
  const odata = protocol === 'odata' ? { kindOf: fields.kindOf, searched: fields.searched, key } : undefined;
  return listRows(list, src, asked, odata, signal);
}
