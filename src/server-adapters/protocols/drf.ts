import { offsetOf, type Operator } from '../../query/query.ts';
import { isObject } from '../../values/path.ts';
import { allConditions, listOf, refuseCondition, refuseGroups, setOnce, sortWithKey } from './conditions.ts';
import type { Protocol } from './protocol.ts';

const LOOKUPS: Partial<Record<Operator, string>> = {
  eq: '',
  lt: '__lt',
  le: '__lte',
  gt: '__gt',
  ge: '__gte',
  contains: '__icontains',
  startsWith: '__istartswith',
  endsWith: '__iendswith',
};
const nameOf = (field: string) => field.replaceAll('.', '__');

/** Django REST framework, with its `OrderingFilter` and `SearchFilter`, and django-filter. */
export const drf: Protocol = {
  writeQuery(query, parameters, { key }) {
    const { page = 1, pageSize, search } = query;
    refuseGroups(query);
    for (const condition of allConditions(query.filter)) {
      if (condition.op === 'in') {
        setOnce(parameters, `${nameOf(condition.field)}__in`, listOf(condition).join());
        continue;
      }
      const { field, op, value } = condition;
      const lookup = value === null ? '__isnull' : LOOKUPS[op];
      // django-filter skips a parameter that is empty.
      if (lookup === undefined || value === '') refuseCondition(condition);
      setOnce(parameters, nameOf(field) + lookup, String(value ?? op === 'eq'));
    }
    if (search) parameters.set('search', [parameters.get('search'), search].filter(Boolean).join(' '));
    const sort = sortWithKey(query, key).map(
      ({ field, direction }) => (direction === 'desc' ? '-' : '') + nameOf(field),
    );
    if (sort.length > 0) parameters.set('ordering', sort.join());
    // Each of its two paginators ignores the other's parameters.
    const paging = pageSize ? { page, page_size: pageSize, offset: offsetOf(query), limit: pageSize } : {};
    for (const [name, value] of Object.entries(paging)) parameters.set(name, String(value));
  },

  readPage: (reply) => (isObject(reply) && 'next' in reply ? { hasMore: !!reply.next } : {}),

  // A PUT would have to send each stored file again.
  updateMethod: 'PATCH',
};
