import { type Fields, predicateOf, runQuery } from '../../query/run.ts';
import { keyText } from '../../values/key-text.ts';
import { type Data, plainData } from '../../values/path.ts';
import {
  ambiguousKey,
  pick,
  REQUEST_TTL,
  type RequestRecord,
  type StoreList,
  type Store,
  type StoreTable,
  Violation,
  type StoreWriter,
} from './store.ts';

/** Keeps a copy of `initial` for as long as the process runs. Text is sorted in the order of `locale`. */
export function memoryStore(initial: readonly object[] = [], { locale = 'en' } = {}): Store {
  let stored = initial.map((row) => withoutDates(row));
  let lastKey = 0;
  let lastRowKey = 0;
  let queue: Promise<unknown> = Promise.resolve();
  const requests = new Map<string, RequestRecord & { since: number }>();

  const fieldsOf = ({ fields }: StoreTable): Fields => ({
    kindOf: (field) => fields.get(field)?.kind,
    locale,
  });

  /** Continues from the highest key ever stored, so that the key of a deleted row is not reused. */
  function nextKey({ fields }: StoreTable, field: string): unknown {
    return fields.get(field)?.kind === 'number' ? ++lastKey : crypto.randomUUID();
  }

  /** Assigns keys to the new rows of a nested list, if its key is generated. */
  function assignKeys(table: StoreList | undefined, list: unknown, field: string): void {
    const [key = ''] = table?.key ?? [];
    if (!table?.generatesKey || !Array.isArray(list)) return;
    const rows = list as Data[];
    const all = [...stored.flatMap((row) => (row[field] ?? []) as Data[]), ...rows];
    let last = all.reduce((highest, row) => Math.max(highest, Number(row[key]) || 0), lastRowKey);
    for (const row of rows) {
      row[key] ??= table.fields.get(key)?.kind === 'number' ? ++last : crypto.randomUUID();
    }
    lastRowKey = last;
  }

  async function transact<Result>(table: StoreTable, work: (writer: StoreWriter) => Promise<Result>) {
    const idOf = (row: Data) => keyText(table.key.map((field) => row[field]));
    const rows = new Map(stored.map((row) => [idOf(row), row]));
    if (rows.size < stored.length) throw ambiguousKey(table);
    const declared = (row: Data) => pick(row, table.fields.keys());
    const find = (key: Data) => (rows.has(idOf(key)) ? declared(rows.get(idOf(key)) ?? {}) : undefined);
    const put = (row: Data) => {
      for (const field of table.fields.keys()) assignKeys(table.rowsOf?.(field), row[field], field);
      rows.set(idOf(row), row);
      trackKey(row);
      return Promise.resolve(declared(row));
    };
    const trackKey = (row: Data) =>
      (lastKey = Math.max(lastKey, ...table.key.map((field) => Number(row[field]) || 0)));
    stored.forEach(trackKey);

    for (const [id, { since }] of requests) if (Date.now() - since > REQUEST_TTL) requests.delete(id);
    const claimed: typeof requests = new Map();

    const writer: StoreWriter = {
      transaction: undefined,
      requests: {
        claim(id, digest) {
          const record = requests.get(id) ?? { digest, keys: null, since: Date.now() };
          claimed.set(id, record);
          return Promise.resolve(record);
        },
        complete: (id, keys) => Promise.resolve(void Object.assign(claimed.get(id) ?? {}, { keys })),
      },
      lock: (key) => Promise.resolve(find(key)),
      matches: (key, filter) =>
        Promise.resolve(predicateOf({ and: filter }, fieldsOf(table))(rows.get(idOf(key)))),
      has: (filter) =>
        Promise.resolve([...rows.values()].some(predicateOf({ and: filter }, fieldsOf(table)))),
      insert(values) {
        const row = { ...values };
        for (const field of table.key) row[field] ??= nextKey(table, field);
        return rows.has(idOf(row)) ? Promise.reject(new Violation('duplicate', table.key)) : put(row);
      },
      update: (key, values) => put({ ...rows.get(idOf(key)), ...values }),
      delete: (key) => Promise.resolve(void rows.delete(idOf(key))),
    };
    const written = await work(writer);
    stored = [...rows.values()];
    for (const [id, record] of claimed) requests.set(id, record);
    return written;
  }

  return {
    query(table, query) {
      const { rows, total } = runQuery(stored, query, fieldsOf(table));
      const found = rows as Data[];
      return Promise.resolve({
        rows: query.group ? found : found.map((row) => pick(row, table.fields.keys())),
        total,
      });
    },
    write(table, work) {
      const done = queue.then(() => transact(table, work));
      queue = done.catch(() => undefined);
      return done;
    },
  };
}

function withoutDates(row: object): Data {
  return Object.fromEntries(
    Object.entries(plainData(row)).map(([field, value]) => [
      field,
      value instanceof Date ? value.toISOString() : value,
    ]),
  );
}
