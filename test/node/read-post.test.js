import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as fc from 'fast-check';
import qs from 'qs';
import { z } from 'zod';
import { adapters } from '../../src/server-adapters/index.ts';
import { readPost } from '../../src/server/index.ts';

const Line = z.object({ id: z.int().optional(), name: z.string().min(1) });
const Form = z.object({ lines: z.array(Line) });
const read = (body, schema = Form, options) => readPost(body, schema, { server: 'php', ...options });
const field = (schema, body) => read(body, z.object({ x: schema }));

describe('change sets', () => {
  const posts = {
    aspnet: 'linesPost=all&lines[0].name=Rye&lines[1].id=7&lines[1].name=Tea&linesDeleted=8&linesCount=2',
    php: 'lines_post=all&lines[0][id]=&lines[0][name]=Rye&lines[1][id]=7&lines[1][name]=Tea&lines_deleted[]=8&lines_count=2',
    rails:
      'lines_attributes[0][name]=Rye&lines_attributes[1][id]=7&lines_attributes[1][name]=Tea&lines_attributes[1][_destroy]=false&lines_attributes[2][id]=8&lines_attributes[2][_destroy]=1',
    django:
      'lines-0-id=7&lines-0-name=Tea&lines-0-ORDER=2&lines-1-id=8&lines-1-DELETE=on&lines-2-name=Rye&lines-2-ORDER=1&lines-INITIAL_FORMS=2&lines-TOTAL_FORMS=3',
    json: `lines=${JSON.stringify({ post: 'all', rows: [{ name: 'Rye' }, { id: 7, name: 'Tea' }], deleted: [8] })}`,
  };
  for (const [server, body] of Object.entries(posts)) {
    test(server, () => {
      const [rye, tea] = [{ name: 'Rye' }, { id: 7, name: 'Tea' }];
      const { values, ...result } = read(body, Form, { server });
      assert.deepEqual(values.lines[1], { id: '7', name: 'Tea' });
      assert.deepEqual(result, {
        ok: true,
        data: { lines: [rye, tea] },
        changes: { lines: { inserted: [rye], updated: [tea], deleted: [{ id: 8 }], post: 'all' } },
      });
    });
  }

  test('composite keys, and new rows that have one', () => {
    const schema = z.object({ lines: z.array(z.object({ order: z.int(), code: z.string() })) });
    const body =
      'lines[0][order]=1&lines[0][code]=a&lines[1][order]=1&lines[1][code]=b&lines_deleted[0][order]=1&lines_deleted[0][code]=007&lines_inserted=1';
    assert.deepEqual(
      read(body, schema, { lists: { lines: { keyField: ['order', 'code'] } } }).changes.lines,
      {
        inserted: [{ order: 1, code: 'b' }],
        updated: [{ order: 1, code: 'a' }],
        deleted: [{ order: 1, code: '007' }],
        post: 'all',
      },
    );
  });

  test('post-original leaves unchanged rows out of updated', () => {
    const rows = (list, second) =>
      `${list}[0][id]=7&${list}[0][name]=Tea&${list}[1][id]=8&${list}[1][name]=${second}`;
    assert.deepEqual(
      read(`${rows('lines', 'Honey')}&${rows('lines_original', 'Jam')}`).changes.lines.updated,
      [{ id: 8, name: 'Honey' }],
    );
  });

  test('an emptied list is empty, and an absent one is absent if the schema lets it be', () => {
    const schema = z.object({ lines: z.array(Line).optional() });
    assert.deepEqual(read('lines_post=all&lines_count=0', schema).data, { lines: [] });
    assert.deepEqual(read('', schema).data, {});
  });

  test('a list in an object, as Rails nests them', () => {
    const result = read(
      'order[note]=Hi&order[lines_attributes][0][name]=Rye',
      z.object({ order: Form.extend({ note: z.string() }) }),
      { server: 'rails' },
    );
    assert.deepEqual(result.data, { order: { note: 'Hi', lines: [{ name: 'Rye' }] } });
    assert.equal(result.changes['order.lines'].inserted.length, 1);
  });

  test('what qs made of a post reads the same, past the 20 rows at which it stops making arrays', () => {
    const schema = z.object({
      lines: z.array(Line.extend({ paid: z.boolean(), tags: z.array(z.string()) })),
    });
    for (const count of [2, 25]) {
      const row = (_, index) =>
        `lines[${index}][id]=${index}&lines[${index}][name]=N&lines[${index}][paid]=0&lines[${index}][paid]=1&lines[${index}][tags][]=a`;
      const body = `lines_post=all&${Array.from({ length: count }, row).join('&')}&lines_deleted[]=99&lines_count=${count}`;
      assert.equal(read(body, schema).data.lines.length, count);
      assert.deepEqual(read(qs.parse(body), schema), read(body, schema));
    }
  });
});

describe('types', () => {
  const accepted = [
    [z.number(), 'x=2.50', 2.5],
    [z.bigint(), 'x=9007199254740993', 9007199254740993n],
    [z.string(), 'x=007', '007'],
    [z.string(), 'x=a%0D%0Ab', 'a\nb'],
    [z.number().nullable(), 'x=', null],
    [z.email().optional(), 'x=', undefined],
    [z.number().default(3), 'x=', 3],
    [z.boolean().default(true), '', false],
    [z.boolean(), 'x=true&x=false', true],
    [z.boolean(), 'x=0', false],
    [z.literal([1, 2]), 'x=2', 2],
    [z.union([z.number(), z.literal('n/a')]), 'x=4', 4],
    [z.date(), 'x=2026-03-29T02:30', new Date('2026-03-29T02:30Z')],
    [z.array(z.int()), 'x[]=&x[]=1&x[]=2', [1, 2]],
    [z.array(z.string()), '', []],
    [z.array(z.string()).nullable(), '', null],
    [z.object({ city: z.string().min(1) }).nullable(), 'x[city]=', null],
    [z.union([z.int(), z.null()]), 'x=', null],
    [z.union([z.string(), z.number()]), 'x=', ''],
    [z.string().transform((text) => text.length), 'x=abc', 3],
    [z.record(z.string(), z.int()), 'x[a]=1&x[b]=2&x[__proto__]=3', { a: 1, b: 2 }],
  ];
  for (const [schema, body, value] of accepted) {
    test(`${schema.type} reads ${body || 'nothing'}`, () =>
      assert.deepEqual(field(schema, body).data.x, value));
  }

  for (const [schema, text] of [
    [z.number(), '12abc'],
    [z.number(), '1,5'],
    [z.number(), '9007199254740993'],
    [z.number(), ''],
    [z.date(), '2026-02-30'],
    [z.boolean(), 'maybe'],
  ]) {
    test(`${schema.type} rejects "${text}" and keeps it`, () => {
      const { errors, values } = field(schema, `x=${text}`);
      assert.deepEqual([Object.keys(errors), values], [['x'], { x: text }]);
    });
  }

  test('files arrive in their rows, and an empty file input is no file', () => {
    const body = new FormData();
    const photo = new File(['…'], 'tea.png');
    body.append('lines[0][photo]', new File([], ''));
    body.append('lines[1][photo]', photo);
    const { lines } = read(body, z.object({ lines: z.array(z.object({ photo: z.file().optional() })) })).data;
    assert.deepEqual(
      lines.map((line) => line.photo?.name),
      [undefined, 'tea.png'],
    );
  });

  test('a union gives each row its own fields, and errors by path with all that was entered', () => {
    const schema = z.object({
      lines: z.array(
        z.discriminatedUnion('kind', [
          z.object({ kind: z.literal('item'), quantity: z.int() }),
          z.object({ kind: z.literal('note'), text: z.string() }),
        ]),
      ),
    });
    assert.deepEqual(
      read(
        'lines[0][kind]=item&lines[0][quantity]=2&lines[0][text]=x&lines[1][kind]=note&lines[1][text]=y',
        schema,
      ).data.lines,
      [
        { kind: 'item', quantity: 2 },
        { kind: 'note', text: 'y' },
      ],
    );
    const { errors, values, refused } = read(
      'lines[0][kind]=gift&lines[0][text]=x&lines[1][kind]=item&lines[1][quantity]=two',
      schema,
    );
    assert.deepEqual([refused, Object.keys(errors)], [false, ['lines.0.kind', 'lines.1.quantity']]);
    assert.deepEqual(values.lines, [
      { kind: 'gift', text: 'x' },
      { kind: 'item', quantity: 'two' },
    ]);
  });
});

describe('posts that cannot be trusted', () => {
  const refusal = (result) => (assert.equal(result.refused, true), Object.values(result.errors).join());

  test('a post cut off after any of its fields is refused', () => {
    const fields =
      'lines_post=all&lines[0][id]=7&lines[0][name]=Tea&lines[1][name]=Rye&lines_deleted[]=8&lines_count=2'.split(
        '&',
      );
    for (let length = 1; length < fields.length; length++) {
      assert.match(refusal(read(fields.slice(0, length).join('&'))), /cut off/);
    }
  });

  test('so is the one that qs has cut at its own limit', () => {
    const rows = Array.from({ length: 1200 }, (_, index) => `lines[${index}][name]=N`);
    assert.match(refusal(read(qs.parse(`lines_post=all&${rows.join('&')}&lines_count=1200`))), /cut off/);
  });

  test('a post made without script has no markers, and is read', () => {
    assert.deepEqual(read('lines[0][id]=7&lines[0][name]=Tea').data.lines, [{ id: 7, name: 'Tea' }]);
  });

  test('broken JSON, a wrong count and an invalid deleted key are refused', () => {
    assert.match(
      refusal(read('lines={"post":"all","rows":[', Form, { server: 'json' })),
      /not complete JSON/,
    );
    assert.match(refusal(read('lines={"rows":1}', Form, { server: 'json' })), /must be JSON with/);
    assert.match(refusal(read('lines[0][name]=Tea&lines_count=999999999')), /1 rows arrived/);
    assert.match(refusal(read('lines_deleted[]=1 OR 1')), /no valid "id"/);
  });

  test('JSON read with another adapter is refused, not taken for an empty list', () => {
    assert.match(refusal(read('lines={"post":"all","rows":[],"deleted":[]}')), /Set server/);
  });

  test('a huge index makes one row', () => {
    assert.deepEqual(read('lines[999999999999][name]=Tea').data.lines, [{ name: 'Tea' }]);
  });

  test('names that the schema lacks never become properties', () => {
    const names = [
      '__proto__[polluted]',
      'lines[0][__proto__][polluted]',
      'constructor[prototype][polluted]',
      `a${'[b]'.repeat(1000)}`,
    ];
    const body = `lines[0][name]=Tea&${names.map((name) => `${name}=1`).join('&')}`;
    const json = `lines=${'{"post":"all","deleted":[],"rows":[{"name":"Tea","__proto__":{"polluted":1}}]}'}`;
    assert.deepEqual(read(body).data, { lines: [{ name: 'Tea' }] });
    assert.deepEqual(read(json, Form, { server: 'json' }).data, { lines: [{ name: 'Tea' }] });
    assert.equal({}.polluted, undefined);
  });

  test('a tree is read 60 levels deep and refused at 100', () => {
    const Node = z.object({
      name: z.string().optional(),
      get children() {
        return z.array(Node);
      },
    });
    const body = (depth) => `children[0]${'[children][0]'.repeat(depth - 1)}[name]=leaf`;
    assert.equal(read(body(60), Node).ok, true);
    assert.match(refusal(read(body(100), Node)), /more than 128 levels/);
    assert.match(refusal(read(body(10_000), Node)), /longer than 4096/);
    const nested = `lines={"post":"all","deleted":[],"rows":[${'{"a":'.repeat(10_000)}1${'}'.repeat(10_000)}]}`;
    assert.match(refusal(read(nested, Form, { server: 'json' })), /more than 128 levels/);
  });

  test('JSON whose long keys would multiply in its flattened names is refused', () => {
    const row = { ['k'.repeat(4000)]: Array(100_000).fill(1) };
    assert.match(
      refusal(
        read([['lines', JSON.stringify({ post: 'all', deleted: [], rows: [row] })]], Form, {
          server: 'json',
        }),
      ),
      /too long in all/,
    );
  });

  test('JSON carries composite keys of deleted rows', () => {
    const body = { lines: JSON.stringify({ post: 'all', rows: [], deleted: [{ id: 1, name: 'a' }] }) };
    const { changes } = read(body, Form, { server: 'json', lists: { lines: { keyField: ['id', 'name'] } } });
    assert.deepEqual(changes.lines.deleted, [{ id: 1, name: 'a' }]);
  });

  test('too many fields are refused, in any form', () => {
    for (const body of ['a=1&b=2&c=3', new URLSearchParams('a=1&b=2&c=3'), { a: [1, 2, 3] }]) {
      assert.match(refusal(read(body, Form, { maxFields: 2 })), /more than 2 fields/);
    }
  });

  test('no post makes it throw', () => {
    const piece = fc.constantFrom(
      'lines',
      '[',
      ']',
      '.',
      '-',
      '0',
      '1',
      'id',
      'name',
      '_deleted',
      '_count',
      'Deleted',
      '_original',
      '_attributes',
      'DELETE',
    );
    const name = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
    const list = fc.record(
      {
        post: fc.constant('all'),
        rows: fc.array(fc.jsonValue()),
        deleted: fc.array(fc.jsonValue()),
        inserted: fc.jsonValue(),
        original: fc.jsonValue(),
      },
      { requiredKeys: ['post', 'rows', 'deleted'] },
    );
    const entry = fc.oneof(
      fc.tuple(name, fc.oneof(fc.string(), fc.constantFrom('1', 'on'))),
      fc.tuple(fc.constant('lines'), list.map(JSON.stringify)),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(adapters)),
        fc.array(entry),
        (server, entries) => typeof read(entries, Form, { server }).ok === 'boolean',
      ),
      { seed: 5, numRuns: 2000 },
    );
  });

  test('the programmer’s own mistakes throw, with the remedy', () => {
    assert.throws(() => read('', Form, { server: 'rials' }), /no adapter "rials"/);
    assert.throws(() => read('', z.array(Line)), /schema of the whole form/);
    assert.throws(() => read(undefined), /takes FormData/);
    assert.throws(
      () => read('', Form, { lists: { lines: { keyField: 'code' } } }),
      /"code" is not in the schema/,
    );
  });
});
