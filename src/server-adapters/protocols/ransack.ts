import { wholeFilter, withoutIn, type Condition, type Filter, type Operator } from '../../query/query.ts';
import { firstValue, isObject } from '../../values/path.ts';
import { refuseCondition, refuseGroups, sortWithKey } from './conditions.ts';
import type { Protocol } from './protocol.ts';
import { countOf } from './read-page.ts';
import { refuse } from '../../query/check.ts';

const PREDICATES: Record<Operator, string> = {
  eq: 'eq',
  ne: 'not_eq',
  lt: 'lt',
  le: 'lteq',
  gt: 'gt',
  ge: 'gteq',
  contains: 'i_cont',
  startsWith: 'start',
  endsWith: 'end',
};
const TOTAL_HEADERS = ['total', 'total-count', 'x-total-count'];
const nameOf = (field: string) => field.replaceAll('.', '_');

/** Ransack, with Kaminari or Pagy. The reply gives its total in a header or in `meta`. */
export const ransack: Protocol = {
  writeQuery(query, parameters, { key, searched }) {
    const { page = 1, pageSize, search } = query;
    refuseGroups(query);
    if (search && searched.length === 0) refuse('There is no text column to search in.');
    // Each condition has a grouping of its own, so that two can have the same name.
    const write = (filters: readonly Filter[], outer: string) => {
      for (const [index, filter] of filters.map(withoutIn).entries()) {
        const group = `${outer}[g][${index}]`;
        if ('field' in filter) {
          for (const [name, value] of entriesOf(filter)) parameters.set(`${group}[${name}]`, value);
        } else {
          if ('or' in filter) parameters.set(`${group}[m]`, 'or');
          write('or' in filter ? filter.or : filter.and, group);
        }
      }
    };
    write(wholeFilter(query, searched), 'q');
    const sort = sortWithKey(query, key);
    for (const name of sort.length > 0 ? ['q[s]', 'q[s][]'] : []) parameters.delete(name);
    for (const { field, direction } of sort) parameters.append('q[s][]', `${nameOf(field)} ${direction}`);
    if (!pageSize) return;
    parameters.set('page', String(page));
    parameters.set('per_page', String(pageSize));
  },

  readPage(reply, headers) {
    const inHeader = TOTAL_HEADERS.map((name) => headers.get(name)).find(Boolean);
    const total = countOf(inHeader ?? firstValue(reply, ['meta.total_count', 'meta.count', 'pagy.count']));
    // An array is a page here, and without a total its other pages could not be reached.
    if (Array.isArray(reply) && total === undefined) {
      throw new TypeError('The reply needs the number of rows on all pages in a Total header.');
    }
    // A Rails API usually names the list after its model.
    return {
      total,
      rows: isObject(reply) && !Array.isArray(reply) ? Object.values(reply).find(Array.isArray) : undefined,
    };
  },
};

function entriesOf(condition: Condition): [name: string, value: string][] {
  const { op, value } = condition;
  const field = nameOf(condition.field);
  // Ransack skips a condition whose value is empty.
  if (value === null || value === '') {
    if (op !== 'eq' && op !== 'ne') refuseCondition(condition);
    return [[`${field}_${value === null ? 'null' : 'blank'}`, String(op === 'eq')]];
  }
  const own: [string, string] = [`${field}_${PREDICATES[op]}`, String(value)];
  // In SQL a missing value does not differ from anything.
  return op === 'ne' ? [own, [`${field}_null`, 'true'], ['m', 'or']] : [own];
}
