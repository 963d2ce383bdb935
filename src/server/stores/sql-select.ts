/** Converts a query to SQL. Every value is a parameter, and every name is a declared field. */

import { type QueryExecutorProvider, sql } from 'kysely';
import {
  type Condition,
  type Filter,
  isTextMatch,
  nameOfAggregate,
  offsetOf,
  type Query,
  withoutIn,
} from '../../query/query.ts';
import { totalOf } from '../../query/run.ts';
import { toText } from '../../values/field-value.ts';
import { parseJson } from '../../values/json.ts';
import { exactNumber } from '../../values/number.ts';
import type { Data } from '../../values/path.ts';
import { type Dialect, fromExact, type Sql } from './sql-dialects.ts';
import type { StoreField, StoreTable } from './store.ts';

const SIGNS = { lt: '<', le: '<=', gt: '>', ge: '>=' };

interface Selected extends StoreField {
  value: Sql;
  /** For a sum or an average: its count and its summands. `value` is then only used to sort. */
  exact?: { op: 'sum' | 'average'; value: Sql };
}

/** Reads the rows of `source`, a table or a subquery. */
export class Selector {
  readonly #dialect: Dialect;
  readonly #table: StoreTable;
  readonly #source: Sql;

  constructor(dialect: Dialect, table: StoreTable, source: Sql) {
    this.#dialect = dialect;
    this.#table = table;
    this.#source = source;
  }

  async rows(db: QueryExecutorProvider, query: Query): Promise<Data[]> {
    const selected = this.#selected(query);
    const dialect = this.#dialect;
    const columns = [...selected.values()].map(({ value, exact, kind }, index) => ({
      value: exact?.value ?? value,
      kind,
      // Columns are aliased by position, because a plug-in may change the case of names.
      alias: sql.id(`c${index}`),
    }));
    const listOf = (valueOf: (column: (typeof columns)[number]) => Sql) =>
      sql`${dialect.verb('select', this.#table)} ${sql.join(columns.map((column) => sql`${valueOf(column)} as ${column.alias}`))}`;
    const page = query.pageSize ? sql`limit ${sql.lit(query.pageSize)} offset ${offsetOf(query)}` : sql``;
    const rest = sql`${this.#from(query)} ${this.#order(query, selected)} ${page}`;
    // Without an outer select, PostgreSQL would also convert every row that the offset skips. With one, MySQL drops the order.
    const statement =
      dialect.name === 'mysql'
        ? sql<Data>`${listOf(({ value, kind }) => dialect.exact(value, kind))} ${rest}`
        : sql<Data>`${listOf(({ alias, kind }) => dialect.exact(alias, kind))} from (${listOf(({ value }) => value)} ${rest}) as p`;
    const { rows } = await statement.execute(db);
    const entries = [...selected];
    const trimmed = (value: unknown, { kind }: Selected) =>
      kind === 'datetime' && typeof value === 'string' ? (dialect.trimTime?.(value) ?? value) : value;
    return rows.map((row) =>
      Object.fromEntries(
        entries.map(([name, each], index) => [name, fromSql(trimmed(row[`c${index}`], each), each)]),
      ),
    );
  }

  async count(db: QueryExecutorProvider, query: Query): Promise<number> {
    const from = query.group ? sql`from (select 1 ${this.#from(query)}) as g` : this.#from(query);
    const { rows } = await sql<{
      total: unknown;
    }>`${this.#dialect.verb('select', this.#table)} count(*) as total ${from}`.execute(db);
    return Number(rows[0]?.total);
  }

  where(part: Filter): Sql {
    const filter = withoutIn(part);
    if (!('field' in filter)) {
      const [parts, word, ofNone] =
        'and' in filter ? [filter.and, sql` and `, sql`1 = 1`] : [filter.or, sql` or `, sql`1 = 0`];
      return parts.length > 0
        ? sql`(${sql.join(
            parts.map((each) => this.where(each)),
            word,
          )})`
        : ofNone;
    }
    const { op, value } = filter;
    const { value: column, kind } = this.#column(filter.field);
    if (value === null) return op === 'eq' ? sql`${column} is null` : sql`${column} is not null`;
    if (isTextMatch(op)) return this.#dialect.matches(column, op, String(value), filter.ignoresAccents);
    const [ordered, given] = [this.#dialect.ordered(column, kind), this.#parameter(filter)];
    if (op !== 'eq' && op !== 'ne') return sql`${ordered} ${sql.raw(SIGNS[op])} ${given}`;
    const compared = this.#dialect.compared(column, kind);
    if (kind === 'text' && compared !== column) {
      const isSame = sql`${compared} = ${this.#dialect.compared(given, kind)}`;
      // Only the test by the column's collation can use an index.
      return op === 'eq'
        ? sql`(${column} = ${given} and ${isSame})`
        : sql`(not ${isSame} or ${column} is null)`;
    }
    return op === 'eq' ? sql`${compared} = ${given}` : sql`(${compared} <> ${given} or ${column} is null)`;
  }

  #parameter({ field, value }: Condition): Sql {
    const { kind } = this.#column(field);
    return kind === 'date' || kind === 'datetime'
      ? this.#dialect.compared(this.#dialect.time(String(value)), kind)
      : this.#dialect.parameter(value, kind);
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
        exact: op === 'sum' || op === 'average' ? { op, value: this.#dialect.summands(value) } : undefined,
      });
    }
    return selected;
  }

  #from({ filter = [], group }: Query): Sql {
    // With even a constant condition, SQLite counts a table row by row.
    const where = filter.length > 0 ? sql`where ${this.where({ and: filter })}` : sql``;
    const terms = group
      ?.map((field) => this.#column(field))
      .flatMap(({ value, kind }) => {
        const compared = this.#dialect.compared(value, kind);
        // MySQL selects a column only if it is grouped by as it is.
        return kind === 'text' && compared !== value ? [value, compared] : compared;
      });
    const groups = terms?.length ? sql`group by ${sql.join(terms)}` : sql``;
    return sql`from ${this.#source} as t ${where} ${groups}`;
  }

  #order({ sort = [], group }: Query, selected: ReadonlyMap<string, Selected>): Sql {
    const terms = sort.flatMap(({ field, direction }) => {
      const { value, kind, isNullable } = selected.get(field) ?? this.#column(field);
      // Only nullable columns get this clause, because it keeps PostgreSQL from using a plain index.
      const nulls = isNullable ? this.#dialect.nulls(direction) : '';
      const ordered = this.#dialect.ordered(value, kind);
      // A tie-breaker must distinguish `a` from `A`.
      const exact = group ? this.#dialect.compared(value, kind) : value;
      const breaksTies = kind === 'text' && ordered !== exact && (group ?? this.#table.key).includes(field);
      return [ordered, ...(breaksTies ? [exact] : [])].map(
        (term) => sql`${term} ${sql.raw(direction + nulls)}`,
      );
    });
    return terms.length > 0 ? sql`order by ${sql.join(terms)}` : sql``;
  }
}

/** Converts what `exact` of the dialect has selected. */
export function fromSql(
  selected: unknown,
  { kind, exact, isInstant, isNested }: Omit<Selected, 'value'>,
): unknown {
  const value = fromExact(selected);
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

/** PostgreSQL writes an instant in the zone of the connection, and the others have a space for the `T`. */
function isoTime(text: string, isInstant = false): string {
  const [, day, time, fraction = '', offset = isInstant ? 'Z' : ''] =
    /^([\d-]{10})[T ]([\d:]{8})(\.\d+)? ?(Z|[+-]\d\d:\d\d)?$/.exec(text) ?? [];
  if (!day || !time) return text;
  const clock = `${day}T${time}`;
  return offset.length > 1
    ? new Date(clock + offset).toISOString().replace('.000', fraction)
    : clock + fraction + offset;
}
