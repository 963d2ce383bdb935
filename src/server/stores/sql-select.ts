/** Converts a query to SQL. Every value is a parameter, and every name is a declared field. */

import { type QueryExecutorProvider, sql } from 'kysely';
import { type Filter, isTextMatch, nameOfAggregate, offsetOf, type Query } from '../../query/query.ts';
import { totalOf } from '../../query/run.ts';
import { toText } from '../../values/field-value.ts';
import { parseJson } from '../../values/json.ts';
import { exactNumber } from '../../values/number.ts';
import type { Data } from '../../values/path.ts';
import type { Dialect, Sql } from './sql-dialects.ts';
import type { Field, Table } from './store.ts';

const SIGNS = { eq: '=', ne: '<>', lt: '<', le: '<=', gt: '>', ge: '>=' };

interface Selected extends Field {
  value: Sql;
  /** For a sum or an average: its count and its summands. `value` is then only used to sort. */
  exact?: { op: 'sum' | 'average'; value: Sql };
}

/** Reads the rows of `source`, a table or a subquery. */
export class Selector {
  readonly #dialect: Dialect;
  readonly #table: Table;
  readonly #source: Sql;

  constructor(dialect: Dialect, table: Table, source: Sql) {
    this.#dialect = dialect;
    this.#table = table;
    this.#source = source;
  }

  async rows(db: QueryExecutorProvider, query: Query): Promise<Data[]> {
    const selected = this.#selected(query);
    // Columns are aliased by position, because a plug-in may change the case of names.
    const list = [...selected.values()].map(
      ({ value, exact }, index) => sql`${exact?.value ?? value} as ${sql.id(`c${index}`)}`,
    );
    const page = query.pageSize ? sql`limit ${sql.lit(query.pageSize)} offset ${offsetOf(query)}` : sql``;
    const found = sql`select ${sql.join(list)} ${this.#from(query)} ${this.#order(query, selected)} ${page}`;
    // This is an outer select, because PostgreSQL would also convert every row that the offset skips.
    const exact = list.map(
      (_, index) => sql`${this.#dialect.exact(sql.id(`c${index}`))} as ${sql.id(`c${index}`)}`,
    );
    const { rows } = await sql<Data>`select ${sql.join(exact)} from (${found}) as p`.execute(db);
    const entries = [...selected];
    return rows.map((row) =>
      Object.fromEntries(entries.map(([name, each], index) => [name, fromSql(row[`c${index}`], each)])),
    );
  }

  async count(db: QueryExecutorProvider, query: Query): Promise<number> {
    const from = query.group ? sql`from (select 1 ${this.#from(query)}) as g` : this.#from(query);
    const { rows } = await sql<{ total: unknown }>`select count(*) as total ${from}`.execute(db);
    return Number(rows[0]?.total);
  }

  where(filter: Filter): Sql {
    if (!('field' in filter)) {
      const [parts, word, ofNone] =
        'and' in filter ? [filter.and, sql` and `, sql`1 = 1`] : [filter.or, sql` or `, sql`1 = 0`];
      return parts.length > 0
        ? sql`(${sql.join(
            parts.map((part) => this.where(part)),
            word,
          )})`
        : ofNone;
    }
    const { op, value } = filter;
    const { value: column, kind } = this.#column(filter.field);
    if (value === null) return op === 'eq' ? sql`${column} is null` : sql`${column} is not null`;
    if (isTextMatch(op)) return this.#dialect.matches(column, op, String(value));
    const left = this.#dialect[op === 'eq' || op === 'ne' ? 'compared' : 'ordered'](column, kind);
    const test = sql`${left} ${sql.raw(SIGNS[op])} ${this.#dialect.parameter(value, kind)}`;
    return op === 'ne' ? sql`(${test} or ${column} is null)` : test;
  }

  #column(field: string): Selected {
    const declared = this.#table.fields.get(field);
    if (!declared) throw new TypeError(`The field "${field}" is not declared.`);
    return { ...declared, value: sql.id('t', field) };
  }

  #selected({ group, aggregate = [] }: Query): Map<string, Selected> {
    const selected = new Map(
      [...(group ?? this.#table.fields.keys())].map((field) => [field, this.#column(field)]),
    );
    for (const each of aggregate) {
      const { op, field } = each;
      const { value, kind } = field ? this.#column(field) : { value: sql`*`, kind: 'number' as const };
      selected.set(nameOfAggregate(each), {
        value:
          op === 'min' || op === 'max'
            ? this.#dialect.extreme(op, value, kind)
            : op === 'count'
              ? sql`count(${value})`
              : this.#dialect.total(op === 'sum' ? op : 'avg', value),
        kind,
        isInstant: this.#table.fields.get(field ?? '')?.isInstant,
        isNullable: true,
        exact:
          op === 'sum' || op === 'average'
            ? { op, value: sql`count(${value}) || ' ' || ${this.#dialect.summands(value)}` }
            : undefined,
      });
    }
    return selected;
  }

  #from({ filter = [], group }: Query): Sql {
    // With even a constant condition, SQLite counts a table row by row.
    const where = filter.length > 0 ? sql`where ${this.where({ and: filter })}` : sql``;
    const terms = group
      ?.map((field) => this.#column(field))
      .map(({ value, kind }) => this.#dialect.compared(value, kind));
    const groups = terms ? sql`group by ${sql.join(terms)}` : sql``;
    return sql`from ${this.#source} as t ${where} ${groups}`;
  }

  #order({ sort = [], group }: Query, selected: ReadonlyMap<string, Selected>): Sql {
    const terms = sort.flatMap(({ field, direction }) => {
      const { value, kind, isNullable } = selected.get(field) ?? this.#column(field);
      // Only nullable columns get this clause, because it keeps PostgreSQL from using a plain index.
      const nulls = isNullable ? (direction === 'asc' ? ' nulls first' : ' nulls last') : '';
      const ordered = this.#dialect.ordered(value, kind);
      // A tie-breaker must distinguish `a` from `A`.
      const breaksTies = kind === 'text' && ordered !== value && (group ?? this.#table.key).includes(field);
      return [ordered, ...(breaksTies ? [value] : [])].map(
        (term) => sql`${term} ${sql.raw(direction + nulls)}`,
      );
    });
    return terms.length > 0 ? sql`order by ${sql.join(terms)}` : sql``;
  }
}

function fromSql(value: unknown, { kind, exact, isInstant, isNested }: Selected): unknown {
  if (value === null || value === undefined) return null;
  if (isNested) return parseJson(toText(value));
  if (exact) {
    const [count, ...summands] = toText(value).split(' ');
    const terms = summands.map((term) => (term.startsWith('f') ? Number(term.slice(1)) : term));
    return Number(count) > 0 ? totalOf(exact.op, terms, Number(count)) : null;
  }
  if (kind === 'boolean') return value === 'true' || Number(value) === 1;
  if (kind === 'number') {
    return typeof value === 'number' ? value : (exactNumber(toText(value)) ?? toText(value));
  }
  return kind === 'datetime' ? isoTime(toText(value), isInstant) : toText(value);
}

/** PostgreSQL writes an instant in the zone of the connection, and SQLite's own times have a space for the `T`. */
function isoTime(text: string, isInstant = false): string {
  const [, day, time, fraction = '', offset = isInstant ? 'Z' : ''] =
    /^([\d-]{10})[T ]([\d:]{8})(\.\d+)?([+-]\d\d:\d\d)?$/.exec(text) ?? [];
  if (!day || !time) return text;
  const clock = `${day}T${time}`;
  return offset.length > 1
    ? new Date(clock + offset).toISOString().replace('.000', fraction)
    : clock + fraction + offset;
}
