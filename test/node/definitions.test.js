import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { parseXml } from '@rgrove/parse-xml';
import * as fc from 'fast-check';
import { z } from 'zod';
import { DefinitionError, LIMITS } from '../../src/model/definition.ts';
import { toXml } from '../../src/model/to-xml.ts';
import { validate } from '../../src/model/validate.ts';
import { definitionOf } from '../../src/server/definitions.ts';
import { crudHandler, memoryStore, readPost } from '../../src/server/index.ts';
import { order, orderDefinition } from '../support/order.js';

const seeded = { seed: 7, numRuns: 200 };
const of = (...fields) => ({ version: 1, fields });
/** Without the settings that are undefined. */
const read = (source) => JSON.parse(JSON.stringify(definitionOf(source)));
const faultsOf = (definition, data) =>
  validate(definitionOf(definition).fields, data, { locale: 'en' }).map(
    ({ path, error }) => `${path} ${error}`,
  );

function faultOf(source) {
  try {
    definitionOf(source);
  } catch (error) {
    if (error instanceof DefinitionError) return error.message;
    throw error;
  }
}

describe('a faulty definition', () => {
  const nest = (depth) => (depth ? { field: 'a', type: 'group', fields: [nest(depth - 1)] } : { field: 'a' });
  for (const [source, message] of [
    [{ version: 2, fields: [] }, /^version: Expected 1, the only version/],
    [
      of({ field: 'a' }, { field: 'b', cols: 13 }),
      /^fields\[1\]\.cols: Expected a whole number from 1 to 12, and found 13/,
    ],
    [of({ field: 'a', lable: 'A' }), /^fields\[0\]\.lable: Expected one of the settings .*label/],
    [of({ field: 'a', type: 'decimal', step: 0 }), /^fields\[0\]\.step: Expected a number above zero/],
    [of({ field: 'a', currency: 'EURO' }), /^fields\[0\]\.currency: Expected an ISO 4217 code/],
    [of({ field: 'a', timeZone: 'Berlin' }), /^fields\[0\]\.timeZone: Expected an IANA zone/],
    [of({ field: 'a', type: 'list', item: { pinned: true } }), /^fields\[0\]\.item: .* has no pinned/],
    [of({ field: 'a' }, { field: 'a' }), /^fields\[1\]\.field: Expected a name that no other field has/],
    [
      of({ field: 'a', variants: [1, '1'].map((value) => ({ value, fields: [] })) }),
      /^fields\[0\]\.variants\[1\]\.value: Expected a value that no other variant has/,
    ],
    [{ properties: { a: { type: 'array', minItems: {} } } }, /^#\/properties\/a\/minItems: Expected a whole/],
    [of({ field: '__proto__' }), /^fields\[0\]\.field: Expected a name/],
    [
      of({ field: 'a', showIf: { field: 'b', op: 'eq', value: 1 } }),
      /^fields\[0\]\.showIf: Expected one of the fields a/,
    ],
    [of({ field: 'a', showIf: 'a > 1' }), /^fields\[0\]\.showIf: Expected a condition/],
    [of({ field: 'a', type: 'date', min: '1/2/2020' }), /^fields\[0\]\.min: Expected a canonical value/],
    [of({ field: 'a', type: 'list' }), /^fields\[0\]: Expected either fields or item/],
    [of(nest(LIMITS.depth + 1)), /Expected at most 16 levels/],
    [
      of(...Array.from({ length: 5001 }, (_, index) => ({ field: `f${index}` }))),
      /Expected at most 5000 fields/,
    ],
    [' '.repeat(LIMITS.bytes + 1), /Expected at most 2 MiB/],
    [new Uint8Array(), /^Expected JSON or XML, and found nothing/],
    ['{"version": 1,', /^Expected JSON or XML/],
    ['<form version="1">\n<field name="a"></form>', /^line 2, column \d+: Expected well-formed XML/],
    ['<form version="1"><feild name="a"/></form>', /^form\/feild\[1\]: Expected one of the elements field/],
    [{ type: 'object', properties: { a: { $ref: '#/none' } } }, /^#\/properties\/a/],
  ]) {
    test(`gives ${message.source.slice(0, 70)}`, () => assert.match(faultOf(source), message));
  }

  test('never gives another kind of error', () => {
    const names = fc.constantFrom(
      'field',
      'type',
      'fields',
      'section',
      'showIf',
      'items',
      'item',
      'variants',
      'rules',
      'key',
      'min',
    );
    const keywords = fc.constantFrom(
      'type',
      'properties',
      'items',
      'enum',
      'oneOf',
      'allOf',
      '$ref',
      'required',
      'if',
      'then',
      'x-mv',
      'dependentRequired',
    );
    const values = fc.constantFrom('a', 'list', 'group', 'object', 'array', 'string', '#', null, 1, true);
    const tree = (key) => fc.anything({ key, values: [values], maxDepth: 4 });
    fc.assert(
      fc.property(tree(names), tree(keywords), (part, schema) => {
        for (const source of [of(part), { type: 'object', properties: { a: schema } }, schema]) {
          assert.ok(faultOf(source) ?? definitionOf(source).fields);
        }
      }),
      { ...seeded, numRuns: 3000 },
    );
  });
});

test('a null is a setting that is not set', () => {
  assert.deepEqual(
    read({ ...of({ field: 'a', label: null, section: null, fields: null }), key: null }),
    of({ field: 'a' }),
  );
});

describe('a definition in XML', () => {
  const xml = (label, head = '') => `${head}<form version="1"><field name="a" label="${label}"/></form>`;
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;

  test('says what its JSON does', () => {
    const source = `<form version="1" key="id">
      <field name="id" type="integer" readonly="true"/>
      <section title="More" collapsed="true">
        <field name="size" default="s" visible-to="a b"><option value="s">Small</option></field>
        <list name="tags"><item max-length="3"/><show-if field="size" value="s"/></list>
      </section>
    </form>`;
    const size = {
      field: 'size',
      default: 's',
      visibleTo: ['a', 'b'],
      items: [{ value: 's', display: 'Small' }],
    };
    const tags = {
      field: 'tags',
      type: 'list',
      item: { maxLength: 3 },
      showIf: { field: 'size', op: 'eq', value: 's' },
    };
    assert.deepEqual(read(source), {
      ...of(
        { field: 'id', type: 'integer', readonly: true },
        { section: 'More', collapsed: true, fields: [size, tags] },
      ),
      key: ['id'],
    });
  });

  test('is read in its declared encoding', () => {
    const wide = Buffer.from(`\ufeff${xml('Größe', declared('UTF-16'))}`, 'utf16le');
    const latin = Buffer.from(xml('Größe', declared('ISO-8859-1')), 'latin1');
    for (const bytes of [wide, Buffer.from(wide).swap16(), latin, Buffer.from(`\ufeff${xml('Größe')}`)]) {
      assert.equal(read(bytes).fields[0].label, 'Größe');
    }
    assert.match(faultOf(Buffer.from(xml('Größe'), 'latin1')), /Expected text in UTF-8/);
  });

  test('expands no entity', () => {
    assert.match(
      faultOf(xml('&word;', '<!DOCTYPE form [<!ENTITY word "Size">]>')),
      /Expected well-formed XML/,
    );
    assert.equal(read(xml('&lt;&#233;')).fields[0].label, '<é');
  });
});

describe('a schema', () => {
  test('gives types, bounds, groups, lists and variants', () => {
    const { fields } = read(
      z.object({
        mail: z.email().meta({ title: 'E-mail', 'x-mv': { cols: 6 } }),
        count: z.int().min(1).nullable(),
        home: z.object({ city: z.string() }).optional(),
        rows: z.array(z.object({ on: z.boolean() })).max(3),
        pay: z.discriminatedUnion('by', [z.object({ by: z.literal('a') }), z.object({ by: z.literal('b') })]),
      }),
    );
    assert.partialDeepStrictEqual(fields, [
      { field: 'mail', type: 'email', label: 'E-mail', cols: 6, required: true },
      { field: 'count', type: 'integer', min: 1, nullable: true },
      { field: 'home', type: 'group', optional: true, fields: [{ field: 'city', required: true }] },
      { field: 'rows', type: 'list', max: 3, fields: [{ field: 'on', type: 'boolean' }] },
      { field: 'pay', fields: [{ field: 'by', variants: [{ value: 'a' }, { value: 'b' }] }] },
    ]);
  });

  test('follows references, and its conditional demands', () => {
    const schema = {
      $defs: { code: { type: 'string', maxLength: 2 } },
      properties: { country: { $ref: '#/$defs/code' }, state: { type: 'string' } },
      if: { properties: { country: { const: 'US' } } },
      then: { required: ['state'] },
    };
    assert.deepEqual(
      [{ country: 'US' }, { country: 'FR' }, { country: 'FRA' }].map((data) => faultsOf(schema, data)),
      [['state required'], [], ['country tooLong']],
    );
  });

  test('judges numbers and texts as zod does', () => {
    const schema = z.object({ n: z.int().gt(-5).max(40).multipleOf(5), s: z.string().min(2).max(4) });
    const data = fc.record({
      n: fc.integer({ min: -40, max: 200 }).map((n) => n / 4),
      s: fc.string({ maxLength: 6 }),
    });
    fc.assert(
      fc.property(data, (each) => {
        const refused = schema.safeParse(each).error?.issues.map(({ path }) => path[0]) ?? [];
        assert.deepEqual(
          faultsOf(schema, each).map((fault) => fault[0]),
          [...new Set(refused)],
        );
      }),
      seeded,
    );
  });
});

describe('the rules of a definition', () => {
  test('find each fault at its path', () => {
    assert.deepEqual(faultsOf(orderDefinition, order), []);
    const lines = [order.lines[0], { product: '', quantity: 0 }];
    assert.deepEqual(
      faultsOf(orderDefinition, { ...order, status: 'lost', urgent: true, lines }).map(
        (fault) => fault.split(' ')[0],
      ),
      ['status', 'reason', 'lines.1.product', 'lines.1.quantity'],
    );
  });

  test('compare one field with another', () => {
    const stay = of(
      { field: 'from', type: 'date' },
      { field: 'to', type: 'date', rules: [{ op: 'gt', other: 'from' }] },
    );
    assert.deepEqual(
      ['2024-05-01', '2024-05-02', null].map((to) => faultsOf(stay, { from: '2024-05-01', to })),
      [['to mustBeAfter'], [], []],
    );
  });

  test('make readPost leave out what was switched off, and take an undeclared id for the key', () => {
    const showIf = { field: 'gift', op: 'eq', value: true };
    const fields = [
      { field: 'gift', type: 'boolean' },
      { field: 'to', showIf },
    ];
    const definition = of(...fields, { field: 'rows', type: 'list', fields });
    const { data, changes } = readPost(
      'rows[0][id]=1&rows[0][gift]=on&rows[0][to]=&rows[1][id]=3&rows_deleted[]=2',
      definition,
      { server: 'express' },
    );
    assert.deepEqual(data, {
      gift: false,
      rows: [
        { id: 1, gift: true, to: null },
        { id: 3, gift: false },
      ],
    });
    assert.deepEqual([changes.rows.updated.length, changes.rows.deleted], [2, [{ id: 2 }]]);
  });

  test('hold in readPost, which leaves out what the user may not write', () => {
    const post = (text, roles) =>
      readPost(new URLSearchParams(text), orderDefinition, { server: 'express', roles });
    const text = 'code=A&status=new&margin=1&discount=2';
    assert.deepEqual(
      [post(text).data.margin, post(text).data.discount, post(text, ['boss']).data.discount],
      [undefined, undefined, 2],
    );
    assert.deepEqual(Object.keys(post('code=TOO+LONG+A+CODE&status=new&urgent=true').errors), [
      'code',
      'reason',
    ]);
  });
});

test('an export as XML gives any name and text back', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a<>&"\' \n\r\t]é😀') });
  fc.assert(
    fc.property(text, text, (name, value) => {
      const field = parseXml(toXml({ [name]: value }, 'record')).root.children.find((child) => child.name);
      assert.deepEqual([field.attributes.name ?? field.name, field.text], [name, value]);
    }),
    seeded,
  );
});

describe('a value is judged as its input would judge it', () => {
  const schemaOf = (a) => ({ type: 'object', properties: { a } });
  const datetime = { field: 'a', type: 'datetime' };
  const choices = schemaOf({ type: 'array', items: { enum: ['x', 'y', 'z'] }, minItems: 2, maxItems: 2 });
  for (const [name, definition, good, bad, fault] of [
    [
      'a day as the latest time',
      of({ ...datetime, max: '2026-03-01' }),
      '2026-03-01T08:30',
      '2026-03-02T00:00',
      'a tooLate',
    ],
    [
      'a day in another field',
      of({ ...datetime, maxField: 'day' }, { field: 'day', type: 'date' }),
      '2026-03-01T08:30',
      '2026-03-02T00:00',
      'a mustNotBeAfter',
    ],
    [
      'a bound in the field’s zone',
      of({ ...datetime, timeZone: 'Asia/Tokyo', min: '2026-03-01T09:00' }),
      '2026-03-01T00:30:00Z',
      '2026-02-28T23:30:00Z',
      'a tooEarly',
    ],
    [
      'a time without seconds',
      of({ field: 'a', type: 'time', minField: 'time' }, { field: 'time', type: 'time' }),
      '09:00',
      '08:59',
      'a mustNotBeBefore',
    ],
    [
      'a rule on a list’s items',
      schemaOf({ type: 'array', items: { type: 'number', exclusiveMinimum: 0 } }),
      [1],
      [1, 0],
      'a.1 mustBeMore',
    ],
    ['too many choices', choices, ['x', 'y'], ['x', 'y', 'z'], 'a chooseAtMost'],
    ['too few choices', choices, ['x', 'y'], ['x'], 'a chooseAtLeast'],
  ]) {
    test(name, () => {
      const others = { day: '2026-03-01', time: '09:00:00' };
      assert.deepEqual(
        [good, bad].map((a) => faultsOf(definition, { ...others, a })),
        [[], [fault]],
      );
    });
  }
});

test('a long number is read whole, or refused in words', () => {
  const definition = of({ field: 'a', type: 'integer', dataType: 'bigint' }, { field: 'b', type: 'decimal' });
  const post = (text) => readPost(new URLSearchParams(text), definition);
  assert.equal(post('a=9007199254740993&b=1').data.a, 9007199254740993n);
  assert.deepEqual(post('a=1&b=12345678901234567.89').errors, { b: ['Use at most 15 digits.'] });
});

test('a handler takes Id for the key, as the page does', async () => {
  const schema = of({ field: 'Id', type: 'integer', readonly: true }, { field: 'Name' });
  const store = memoryStore([{ Id: 7, Name: 'Tea' }]);
  const handler = crudHandler({ path: '/p', schema, store, authorize: () => true });
  const reply = await handler(new Request('http://localhost/p/7'));
  assert.partialDeepStrictEqual(await reply.json(), { Id: 7, Name: 'Tea' });
});
