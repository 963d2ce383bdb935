// Prints the handler's figures in docs/performance.md, which gives the method.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { sql } from 'kysely';
import { crudHandler } from '../dist/lib/server/index.js';
import { sqlStore } from '../dist/lib/server/sql.js';
import { z } from 'zod';
import { connect } from '../examples/demo/database/connect.js';
import { createDatabase, engines } from '../test/support/databases.js';
import { median, ms, table } from './report.js';

const RUNS = 101;
const PAGE_SIZE = 50;
const pages = {
  'first page by a number': ['price', 1],
  'first page by a text': ['name', 1],
  'page 10,000 by a number': ['price', 10_000],
};
const asSorted = (engine, field) => (engine === 'SQLite' && field === 'name' ? 'name collate nocase' : field);

async function fill(engine, address, count) {
  const db = connect(address);
  const statements = `
    create table items (id integer primary key, name text not null, price integer not null, note text);
    with recursive n(i) as (select cast(1 as bigint) union all select i + 1 from n where i < ${count})
      insert into items select i, 'Item ' || (i * 7919 % 1000003), i * 104729 % 100003, 'Note ' || i from n;
    create index by_price on items (price, id);
    create index by_name on items (${asSorted(engine, 'name')}, id);
    ${engine === 'SQLite' ? 'analyze' : 'vacuum analyze'}`;
  for (const statement of statements.split(';')) await sql.raw(statement).execute(db);
  await db.destroy();
}

async function timed(times, work) {
  const start = performance.now();
  const result = await work();
  times.push(performance.now() - start);
  return result;
}

/** Runs in a process of its own, so that its memory is the handler's and not the filling's. */
async function measure(engine, address) {
  const db = connect(address);
  const schema = z.object({ name: z.string(), price: z.int(), note: z.string().nullable() });
  const handler = crudHandler({
    path: '/items',
    store: sqlStore(db, 'items'),
    schema,
    authorize: () => true,
  });
  const results = {};
  for (const [label, [field, page]] of Object.entries(pages)) {
    const select = `select * from items order by ${asSorted(engine, field)} desc, id desc limit ${PAGE_SIZE} offset ${(page - 1) * PAGE_SIZE}`;
    const run = (text) => sql.raw(text).execute(db);
    const url = `http://localhost/items?sort=-${field}&page=${page}&pageSize=${PAGE_SIZE}`;
    const times = { page: [], bare: [], handler: [] };
    for (let turn = 0; turn < RUNS; turn++) {
      await timed(times.page, () => run(select));
      const [{ rows }] = await timed(times.bare, () =>
        Promise.all([select, 'select count(*) from items'].map(run)),
      );
      const text = await timed(times.handler, async () => (await handler(new Request(url))).text());
      assert.deepEqual(
        JSON.parse(text).rows.map(({ id }) => id),
        rows.map(({ id }) => id),
      );
    }
    results[label] = Object.fromEntries(Object.entries(times).map(([kind, all]) => [kind, median(all)]));
  }
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  await db.destroy();
  return { results, heapUsed, rss };
}

async function report() {
  const [times, memory] = [[], []];
  const mib = (bytes) => `${(bytes / 2 ** 20).toFixed(0)} MiB`;
  for (const engine of engines) {
    for (const count of [10_000, 1_000_000]) {
      const { address, drop } = await createDatabase(engine);
      await fill(engine, address, count);
      const { results, heapUsed, rss } = JSON.parse(
        execFileSync(process.execPath, ['--expose-gc', import.meta.filename, engine, address]),
      );
      await drop();
      memory.push([`${engine}, ${count.toLocaleString('en')} rows`, mib(heapUsed), mib(rss)]);
      if (count < 1_000_000) continue;
      for (const [label, { page, bare, handler }] of Object.entries(results)) {
        times.push([`${engine}, ${label}`, ms(page), ms(bare), ms(handler), (handler / bare).toFixed(2)]);
      }
    }
  }
  table(['1,000,000 rows', 'page alone', 'page and count', 'handler', 'ratio'], ...times);
  table(['after those requests', 'heap', 'process'], ...memory);
}

if (process.argv[2]) console.log(JSON.stringify(await measure(...process.argv.slice(2))));
else await report();
