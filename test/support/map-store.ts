// A custom store that uses only what the package exports. It keeps rows with a counted key in a Map, and cannot group.
import { type Filter, type RequestRecord, type Store, type StoreTable, Violation } from 'mv-controls/server';

type Row = Record<string, unknown>;

/** All that a transaction can change. Hooks get it, and may add to `log`. */
export interface State {
  rows: Map<unknown, Row>;
  requests: Map<string, RequestRecord>;
  log: string[];
  lastId: number;
}

function compare(a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  return typeof a === 'string' ? a.localeCompare(String(b), 'en') : Number(a) - Number(b);
}

function passes(row: Row, filter: Filter): boolean {
  if ('and' in filter) return filter.and.every((part) => passes(row, part));
  if ('or' in filter) return filter.or.some((part) => passes(row, part));
  const { field, op, value } = filter;
  const own = row[field] ?? null;
  if (op === 'in') throw new Error('The handler spells `in` as `or`.');
  if (op === 'eq' || op === 'ne') return (own === value) === (op === 'eq');
  if (own === null) return false;
  const order = compare(own, value);
  if (op === 'lt' || op === 'le') return op === 'lt' ? order < 0 : order <= 0;
  if (op === 'gt' || op === 'ge') return op === 'gt' ? order > 0 : order >= 0;
  return String(own).toLowerCase()[op === 'contains' ? 'includes' : op](String(value).toLowerCase());
}

const declared = ({ fields }: StoreTable, row: Row) =>
  Object.fromEntries([...fields.keys()].map((field) => [field, row[field] ?? null]));

/** No two rows may have the same value in the field `unique`. */
export function mapStore(unique: string): Store<State> & { log(): string[] } {
  let committed: State = { rows: new Map(), requests: new Map(), log: [], lastId: 0 };
  let queue: Promise<unknown> = Promise.resolve();

  return {
    log: () => committed.log,

    async query(table, { filter = [], sort = [], group, page = 1, pageSize }) {
      if (group) throw new Error('This store cannot group.');
      const found = [...committed.rows.values()]
        .map((row) => declared(table, row))
        .filter((row) => passes(row, { and: filter }));
      for (const { field, direction } of [...sort].reverse()) {
        found.sort((a, b) => compare(a[field], b[field]) * (direction === 'asc' ? 1 : -1));
      }
      return {
        rows: pageSize ? found.slice((page - 1) * pageSize, page * pageSize) : found,
        total: found.length,
      };
    },

    // Transactions take turns, so no row needs a lock. Each works on a copy, which is kept if it succeeds.
    write(table, work) {
      const done = queue.then(async () => {
        const state = structuredClone(committed);
        const { rows, requests } = state;
        const put = (row: Row) => {
          const isTaken = [...rows.values()].some(
            (other) => other.id !== row.id && other[unique] === row[unique],
          );
          if (isTaken) throw new Violation('duplicate', [unique]);
          rows.set(row.id, row);
          return declared(table, row);
        };
        const result = await work({
          transaction: state,
          requests: {
            async claim(id, digest) {
              const record = requests.get(id) ?? { digest, keys: null };
              requests.set(id, record);
              return record;
            },
            complete: async (id, keys) => void Object.assign(requests.get(id)!, { keys }),
          },
          lock: async ({ id }) => (rows.has(id) ? declared(table, rows.get(id)!) : undefined),
          matches: async ({ id }, filter) => passes(rows.get(id)!, { and: filter }),
          has: async (filter) => [...rows.values()].some((row) => passes(row, { and: filter })),
          insert: async (values) => put({ ...values, id: ++state.lastId }),
          update: async ({ id }, values) => put({ ...rows.get(id), ...values }),
          delete: async ({ id }) => void rows.delete(id),
        });
        committed = state;
        return result;
      });
      queue = done.catch(() => {});
      return done;
    },
  };
}
