import { refuse } from '../../query/check.ts';
import type { Operator } from '../../query/query.ts';
import { firstValue } from '../../values/path.ts';
import { allConditions, listOf, refuseCondition, refuseGroups, setOnce } from './conditions.ts';
import type { Protocol } from './protocol.ts';
import { countOf } from './read-page.ts';

const SIGNS: Partial<Record<Operator, string>> = { eq: '', lt: '<', le: '<=', gt: '>', ge: '>=' };

/**
 * Laravel's paginators, with Spatie's query builder. It expects a partial filter for text, an exact one for booleans and
 * keys, and a dynamic operator filter for numbers and dates.
 */
export const laravel: Protocol = {
  writeQuery(query, parameters, { kindOf }) {
    const { page = 1, pageSize, search, sort = [] } = query;
    refuseGroups(query);
    if (search) refuse('It has no search.');
    for (const condition of allConditions(query.filter)) {
      if (condition.op === 'in') {
        // A partial filter would also find longer texts.
        if (kindOf(condition.field) === 'text') refuseCondition(condition);
        setOnce(parameters, `filter[${condition.field}]`, listOf(condition).join());
        continue;
      }
      const { field, op, value } = condition;
      const [name, text] = [`filter[${field}]`, String(value ?? '')];
      const isText = kindOf(field) === 'text';
      const sign = isText ? (op === 'contains' ? '' : undefined) : SIGNS[op];
      // A comma separates values. A partial or an exact filter then takes any of them, and an operator filter all.
      if (sign === undefined || text === '' || text.includes(',')) refuseCondition(condition);
      const bound = parameters.get(name);
      if (sign && bound && /^[<>]/.test(bound)) parameters.set(name, `${bound},${sign}${text}`);
      else setOnce(parameters, name, sign + text);
    }
    // The key is not added, since a sort that is not allowed is an error.
    const order = sort.map(({ field, direction }) => (direction === 'desc' ? '-' : '') + field);
    if (order.length > 0) parameters.set('sort', order.join());
    if (!pageSize) return;
    parameters.set('page', String(page));
    parameters.set('per_page', String(pageSize));
  },

  readPage(reply) {
    const next = firstValue(reply, ['next_page_url', 'links.next']);
    return {
      pageSize: countOf(firstValue(reply, ['per_page', 'meta.per_page'])),
      hasMore: next === undefined ? undefined : next !== null,
    };
  },
};
