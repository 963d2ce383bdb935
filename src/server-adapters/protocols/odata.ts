import { odataKey, odataOptions } from '../../query/odata.ts';
import { wholeFilter, wholeSort } from '../../query/query.ts';
import { getPath } from '../../values/path.ts';
import type { Protocol } from './protocol.ts';

/** An OData v4 entity set. */
export const odata: Protocol = {
  writeQuery(query, parameters, { key, kindOf, searched }) {
    const fixed = parameters.get('$filter') ?? undefined;
    // Before the first rows, a grid without columns does not know which fields to search.
    const search =
      searched.length > 0 ? undefined : query.search?.match(/[^\s"\\]+/g)?.map((word) => `"${word}"`);
    const filter = search ? query.filter : wholeFilter(query, searched);
    const sort = query.sort || query.group ? wholeSort(query.sort, query.group ?? key) : undefined;
    const options = odataOptions({ ...query, filter, sort }, kindOf, fixed);
    if (search) options.push(['$search', search.join(' ')]);
    for (const name of ['$filter', ...options.map(([each]) => each)]) parameters.delete(name);
    for (const [name, value] of options) parameters.append(name, value);
  },

  readPage(reply) {
    const rest = getPath(reply, '@odata.nextLink');
    return { rest: typeof rest === 'string' ? rest : undefined };
  },

  writeKey: (key) => odataKey(key, () => undefined),
  updateMethod: 'PATCH',
  writeHeaders: { prefer: 'return=representation' },
  takesFiles: false,
  hasWeakTags: true,
};
