import { refuse } from '../../query/check.ts';
import { firstValue, getPath, isObject } from '../../values/path.ts';
import { allConditions, listOf, refuseCondition, refuseGroups, setOnce, sortWithKey } from './conditions.ts';
import type { Protocol } from './protocol.ts';
import { countOf } from './read-page.ts';

/** Spring Data's `Pageable`, with the equality that a `@QuerydslPredicate` binds by default. */
export const spring: Protocol = {
  writeQuery(query, parameters, { key }) {
    const { page = 1, pageSize, search } = query;
    refuseGroups(query);
    if (search) refuse('It has no search.');
    for (const condition of allConditions(query.filter)) {
      const { field, op, value } = condition;
      // A field of one of these names would be read as paging.
      if ((op !== 'eq' && op !== 'in') || /^(page|size|sort)$/.test(field)) refuseCondition(condition);
      // Querydsl reads a repeated parameter as "one of".
      const [first = '', ...others] = listOf({ field, op: 'in', value: [value].flat() }, false);
      setOnce(parameters, field, first);
      for (const other of others) parameters.append(field, other);
    }
    const sort = sortWithKey(query, key);
    if (sort.length > 0) parameters.delete('sort');
    for (const { field, direction } of sort) parameters.append('sort', `${field},${direction}`);
    if (!pageSize) return;
    parameters.set('page', String(page - 1));
    parameters.set('size', String(pageSize));
  },

  readPage(reply) {
    const [last, embedded] = [getPath(reply, 'last'), getPath(reply, '_embedded')];
    // Spring Data REST names the list after its entity, and leaves it out of an empty page.
    const isHal = isObject(getPath(reply, '_links'));
    return {
      rows: isHal ? (Object.values(embedded ?? {}).find(Array.isArray) ?? []) : undefined,
      pageSize: countOf(firstValue(reply, ['size', 'page.size'])),
      hasMore: typeof last === 'boolean' ? !last : undefined,
    };
  },
};
