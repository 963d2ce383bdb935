// Each target makes an input from a mutator, and runs a parser on it. It may refuse that input, but throw nothing else.
import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { z } from 'zod';
import { DefinitionError } from '../../../src/model/definition.ts';
import { withDefaults } from '../../../src/model/fields.ts';
import { checkQuery, QueryError } from '../../../src/query/check.ts';
import { runQuery } from '../../../src/query/run.ts';
import { queryText, readQuery } from '../../../src/query/url.ts';
import { toEntries } from '../../../src/server-adapters/entries.ts';
import { adapters } from '../../../src/server-adapters/index.ts';
import { readErrors } from '../../../src/server-adapters/read-errors.ts';
import { definitionOf } from '../../../src/server/definitions.ts';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { finish } from '../../../src/query/work.ts';
import { crudHandler, memoryStore, readPost } from '../../../src/server/index.ts';
import { issuesByDefinition } from '../../../src/server/issues.ts';
import { sqlStore } from '../../../src/server/stores/sql.ts';
import { dateTypes } from '../../../src/values/date-types.ts';
import { textBoxTypes } from '../../../src/values/registry.ts';
import { readClipboard, unguarded } from '../../../src/values/table-text.ts';
import { formatValue, readValue } from '../../../src/values/value-type.ts';
import { decimalMarkOf, isDayFirst } from '../../../src/workbook/notation.ts';
import { readCsvFile } from '../csv.js';
import { drivers, typesOf } from '../drivers.js';
import { validRecords } from '../schemas.js';
import { definition, queries, record, schema, table, xml } from './samples.js';
import { FileError } from '../../../src/workbook/cells.ts';
import { readWorkbook } from '../../../src/workbook/read-workbook.ts';
import { formula, styled, workbookOf } from '../workbooks.js';

/** One byte in this many of a zip file is changed. */
const ODDS = Array.from({ length: 400 }, (_, at) => at === 0);

function unless(Refusal, work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** A model that is accepted must also work. */
function useModel([source, data = record]) {
  const accepted = unless(DefinitionError, () => definitionOf(source));
  if (!accepted) return;
  for (const each of [data, withDefaults(accepted.fields)]) issuesByDefinition(accepted, each, {}, data);
  readPost(data, accepted, { server: 'express' });
}

function valuesOf(types, samples) {
  const locales = ['en', 'de', 'fr', 'ar-EG', 'hi', 'ja', 'th', 'fa', 'de-CH'];
  return {
    make({ pick, text }) {
      const [name, value] = pick(Object.entries(samples));
      const format = {
        locale: pick(locales),
        currency: 'EUR',
        timeZone: 'America/Sao_Paulo',
        withOffset: pick([true, false]),
      };
      return [name, text(pick([value, formatValue(types[name], value, format)])), format];
    },
    run([name, text, format]) {
      const type = types[name];
      for (const value of [
        type.parse(text, format),
        readValue(type, text),
        readValue(type, text, format.locale),
      ]) {
        if (!value || value.error) continue;
        assert.equal(typeof formatValue(type, value, format), 'string');
        assert.ok(!Number.isNaN(type.compare?.(value, samples[name], format)));
      }
    },
  };
}

/** `address` is that of an empty database. Without it the rows are kept in memory. */
async function requests(address) {
  const engine = { postgres: 'PostgreSQL', mysql: 'MySQL' }[/^postgres|^mysql/.exec(address)] ?? 'SQLite';
  const db = address && drivers.find(({ name }) => name === engine).connect(address);
  if (db) {
    const { id, instant } = typesOf(engine);
    await sql`create table items (
      ${sql.raw(id + (engine === 'PostgreSQL' ? ' (start with 2)' : ''))}, name text, price ${sql.raw(engine === 'MySQL' ? 'double' : 'numeric')},
      sold boolean, day date, at ${sql.raw(instant)}, tags text, pay text, ${sql.id('lines')} text
    )`.execute(db);
  }
  let failure;
  const options = {
    path: '/items',
    display: 'name',
    authorize: () => true,
    onError: (error) => (failure = error),
  };
  const stored = { id: 1, ...record };
  const row = { ...stored, '@etag': '*' };
  const at = engine === 'MySQL' ? stored.at.replace('Z', '') : stored.at;
  const inColumns = Object.entries({ ...stored, at }).map(([name, value]) => [
    name,
    typeof value === 'object' ? JSON.stringify(value) : value === true ? 1 : value,
  ]);
  let store;
  const shared = { query: (...given) => store.query(...given), write: (...given) => store.write(...given) };
  const handlers = [schema, definition].map((own) => crudHandler({ ...options, store: shared, schema: own }));
  return {
    make({ pick, below, text, json, data }) {
      const query = pick(queries);
      const parts = {
        ...Object.fromEntries(new URLSearchParams(queryText(query))),
        filter: json(queries[0].filter),
      };
      return [
        below(2),
        ...pick([
          () => ['GET', `?${text(queryText(query))}`],
          () => ['GET', `${pick(['', '/$suggestions'])}?${new URLSearchParams(parts)}`],
          () => [
            pick(['GET', 'DELETE']),
            `/${text(pick(['1', '$unique/name?value=Tea&key=1', '$definition']))}`,
          ],
          () => ['POST', '', json(record)],
          () => ['PUT', '/1', json(row)],
          () => [
            'PATCH',
            '/1',
            JSON.stringify({ [pick(Object.keys(record))]: data(pick(Object.values(record))) }),
          ],
          () => ['POST', '/$batch', json({ inserted: [record], updated: [row], deleted: pick([[], [row]]) })],
        ])(),
      ];
    },
    async run([model, method, path, body]) {
      store = db ? (store ?? sqlStore(db, 'items')) : memoryStore([stored]);
      if (db) {
        await db.deleteFrom('items').execute();
        await db.insertInto('items').values(Object.fromEntries(inColumns)).execute();
      }
      const headers = { 'content-type': 'application/json', 'if-match': '*' };
      const send = (rest, init) => handlers[model](new Request(`http://localhost/items${rest}`, init));
      const replies = [await send(path, { method, headers, body })];
      // What was stored must be readable.
      if (body && replies[0].ok) replies.push(await send(''), await send(`?${queryText(queries[1])}`));
      if (replies.some(({ status }) => status >= 500)) throw failure;
      assert.ok(
        replies.slice(1).every(({ ok }) => ok),
        'The list is refused after this write.',
      );
    },
    close: () => db?.destroy(),
  };
}

export const targets = {
  requests,

  posts: () => ({
    make({ pick, below, text, json, data }) {
      const server = pick(Object.keys(adapters));
      const { lines, ...head } = record;
      const markers = adapters[server].markers('lines');
      const marked = Object.entries({ post: 'changes', count: '2', deleted: '7', inserted: '1' }).flatMap(
        ([name, value]) => (markers[name] && below(2) ? [[markers[name], value]] : []),
      );
      const list = { post: 'all', rows: lines, deleted: [7], inserted: [1], original: lines };
      const entries =
        server === 'json'
          ? [...toEntries(adapters.json, '', head), ['lines', json(list)]]
          : [...toEntries(adapters[server], '', record), ...marked];
      const post = pick([
        () => text(entries.map((entry) => entry.join('=')).join('&')),
        () =>
          String(
            new URLSearchParams(
              entries.map(([name, value]) => [
                below(12) ? name : text(name),
                below(12) ? value : text(value),
              ]),
            ),
          ),
        () => ({ ...head, lines: data(below(2) ? list : lines), pay: data(head.pay) }),
      ])();
      return [post, below(2), server];
    },
    run([post, model, server]) {
      const { ok, errors } = readPost(post, [schema, definition][model], { server });
      assert.ok(ok || Object.keys(errors).length > 0);
    },
  }),

  queries: () => ({
    make: ({ pick, below, text, data }) =>
      below(2) ? [text(decodeURIComponent(queryText(pick(queries))))] : [undefined, data(pick(queries))],
    run([text, given]) {
      const query = unless(QueryError, () =>
        text === undefined ? checkQuery(given) : readQuery(new URLSearchParams(text)),
      );
      if (query) runQuery([record, {}], query, { kindOf: () => undefined, locale: 'en' });
    },
  }),

  'error replies': () => ({
    make: ({ pick, data }) =>
      data(
        pick([
          { errors: [{ pointer: '#/lines/0/a~1b', detail: 'No.' }] },
          { title: 'No.', errors: { 'Lines[0].A': ['No.'] } },
          { lines: [{ a: ['No.'] }] },
        ]),
      ),
    run: readErrors,
  }),

  'definitions in JSON': () => ({
    make: ({ json, bytes, below }) => [below(9) ? json(definition) : bytes(json(definition))],
    run: useModel,
  }),

  'definitions in XML': () => ({ make: ({ text, bytes }) => [bytes(text(xml))], run: useModel }),

  'JSON Schemas': () => ({
    make({ pick, json }) {
      const [source, data] = pick([...Object.values(validRecords), [z.toJSONSchema(schema), record]]);
      return [json(source), data];
    },
    run: useModel,
  }),

  'numbers and texts': () =>
    valuesOf(Object.fromEntries(textBoxTypes), {
      integer: '-1234567',
      decimal: '1234.5',
      currency: '-1234.50',
      percent: '0.155',
      email: 'a@b.example',
      url: 'https://b.example/a',
      tel: '+1 (555) 0100 x12',
    }),

  dates: () =>
    valuesOf(dateTypes, {
      date: '2026-03-01',
      time: '14:30:15',
      datetime: '2026-03-01T14:30:15.5+01:00',
      month: '2026-12',
      week: '2026-W53',
    }),

  'clipboard texts': () => ({
    make: ({ text }) => text(table.replaceAll(';', '\t')),
    run: (text) => assert.ok(readClipboard(text).flat().map(unguarded).length > 0),
  }),

  'CSV files': () => ({
    make: ({ text, bytes, pick }) => bytes(text(table.replaceAll(';', pick([';', ',', '\t'])))),
    run(bytes) {
      const { error, rows, delimiter } = readCsvFile(bytes, [['Name'], ['Price'], ['Day']]);
      if (error) return;
      const cells = rows.flat().map((cell) => unguarded(cell ?? ''));
      decimalMarkOf(cells, delimiter);
      isDayFirst(cells);
    },
  }),

  workbooks: () => {
    const rows = [
      ['Name', 'Day'],
      [{ xml: 't="s"><v>0</v>' }, styled(1, 46110.5)],
      [true, formula('SUM(B2:B2)', 2)],
    ];
    const whole = workbookOf([{ rows, merged: ['A2:A3'] }], {
      formats: ['dd.mm.yyyy'],
      texts: '<si><t>a&amp;</t></si>',
    });
    const parts = unzipSync(whole);
    return {
      make({ pick, text }) {
        const path = pick([undefined, ...Object.keys(parts)]);
        const changed = path && { [path]: strToU8(text(strFromU8(parts[path]))) };
        return changed
          ? zipSync({ ...parts, ...changed }, { level: 0 })
          : whole.map((byte) => (pick(ODDS) ? pick([0, 127, 255]) : byte));
      },
      run: (bytes) =>
        unless(FileError, () => finish(readWorkbook(bytes)).map((sheet) => finish(sheet.read()))),
    };
  },
};
