// JSON Schemas as generators write them, and mistakes in definitions.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { z } from 'zod';
import { fieldsOf, labelOf, mapFields } from '../../src/model/fields.ts';
import { regexOf } from '../../src/model/pattern.ts';
import { tidy } from '../../src/model/tidy.ts';
import { definitionOf } from '../../src/server/definitions.ts';
import { issuesByDefinition } from '../../src/server/issues.ts';
import { crudHandler, memoryStore, readPost } from '../../src/server/index.ts';
import { clientOf, refusal } from '../support/client.js';
import { listOf, objectOf, validRecords } from '../support/schemas.js';

const text = { type: 'string' };
const fieldOf = (a) => definitionOf(objectOf({ a })).fields[0];
const invalidIn = (schema, data, stored) =>
  issuesByDefinition(definitionOf(schema), data, {}, stored).map(({ path }) => path.join('.'));

for (const [name, [schema, record]] of Object.entries(validRecords)) {
  test(`a stored record with ${name} is valid, and stays as it is`, () => {
    assert.deepEqual(invalidIn(schema, record, record), []);
    assert.deepEqual(tidy(definitionOf(schema).fields, record, true, record), record);
  });
}

test('what a schema refuses is still refused in a stored record', () => {
  const schema = objectOf(
    {
      name: { ...text, minLength: 1 },
      size: { type: 'integer' },
      tags: listOf(text, { minItems: 2 }),
      note: text,
    },
    { required: ['name', 'note'] },
  );
  const record = { name: '', size: 'big', tags: ['a'] };
  assert.deepEqual(invalidIn(schema, record, record), ['name', 'size', 'tags', 'note']);
});

test('a required text may stay empty, but cannot become so', async () => {
  const schema = objectOf({ a: text, b: text }, { required: ['a', 'b'] });
  const store = memoryStore([{ id: 1, a: '', b: 'x' }]);
  const api = clientOf(crudHandler({ path: '/rows', schema, store, authorize: () => true }));
  assert.equal((await api.update(await api.read(1), { b: 'y' })).status, 200);
  assert.deepEqual(refusal(await api.update(await api.read(1), { b: '' })), [422, '#/b Fill in this field.']);
});

test('a post may leave out an optional property that has a default', () => {
  assert.deepEqual(readPost('size=', objectOf({ size: { type: 'integer', default: 2 } })).data, {});
});

test('an edited row keeps the blanks that it was stored with, and loses those that were entered', () => {
  const { fields } = definitionOf(objectOf({ rows: listOf(objectOf({ a: text, b: text })) }));
  const stored = { rows: [{ a: 'kept' }, { a: '', b: 'x' }] };
  const edited = { rows: [{ a: '', b: '' }, stored.rows[0]] };
  assert.deepEqual(tidy(fields, edited, false, stored), { rows: [{ a: '' }, { a: 'kept' }] });
});

test('a union without a tag requires only what all its options do', () => {
  const option = (own) => objectOf({ name: text, [own]: text }, { required: ['name', own] });
  const schema = { anyOf: [option('mail'), option('phone')] };
  assert.deepEqual(definitionOf(schema).fields.map(labelOf), ['Name', 'Mail', 'Phone']);
  assert.deepEqual(invalidIn(schema, {}), ['name']);
});

test('a number that may be written as a string is a number, with its bounds', () => {
  assert.equal(fieldOf({ type: ['string', 'number'], pattern: '^-?\\d+(\\.\\d+)?$' }).type, 'decimal');
  assert.equal(fieldOf({ type: ['string', 'integer', 'null'], pattern: '^-?\\d+$' }).type, 'integer');
  assert.equal(fieldOf({ type: ['string', 'number'], pattern: '^\\d+px$' }).type, undefined);
  assert.partialDeepStrictEqual(
    fieldOf({ anyOf: [{ type: 'number', minimum: 0, maximum: 9 }, text, { type: 'null' }] }),
    { type: 'decimal', min: 0, max: 9, nullable: true },
  );
});

test("a type's title is not the label of its properties", () => {
  const [Address, code] = [objectOf({ text }, { title: 'Address' }), { ...text, title: 'Country code' }];
  const to = (name) => ({ $ref: `#/$defs/${name}` });
  const labels = (properties) => definitionOf({ properties, $defs: { Address, code } }).fields.map(labelOf);
  assert.deepEqual(labels({ billing: to('Address'), country: to('code') }), ['Billing', 'Country code']);
  assert.deepEqual(labels({ from: to('code'), to: { anyOf: [to('code'), { type: 'null' }] } }), [
    'From',
    'To',
  ]);
});

test('a URI has any scheme that runs no script, and matches its own pattern too', () => {
  const passes = (a, pattern) =>
    invalidIn(objectOf({ a: { ...text, format: 'uri', pattern } }), { a }).length === 0;
  assert.deepEqual(
    ['mailto:a@example.org', 'urn:x:1', 'JavaScript:go()', 'a b'].map((a) => passes(a)),
    [true, true, false, false],
  );
  assert.deepEqual(
    ['tel:1', 'urn:x', 'tel'].map((a) => passes(a, '^tel')),
    [true, false, false],
  );
});

test('a pattern is read as its author meant it, or not at all', () => {
  assert.deepEqual(
    ['é-1', 'p-1x'].map((each) => regexOf('^\\p{L}\\-\\d$').test(each)),
    [true, false],
  );
  assert.equal(regexOf('^[\\w-.]+}$').test('a-b}'), true);
  assert.deepEqual(['\\Aa', '[[:alpha:]]', '('].map(regexOf), [undefined, undefined, undefined]);
});

test('types that all refer to each other lose their deepest levels, and not the form', () => {
  const names = [...'abcdefgh'];
  const type = () =>
    objectOf({ text, ...Object.fromEntries(names.map((name) => [name, { $ref: `#/$defs/${name}` }])) });
  const { fields } = definitionOf({
    ...type(),
    $defs: Object.fromEntries(names.map((name) => [name, type()])),
  });
  const paths = [];
  mapFields(fields, (field, path) => paths.push(path) && field);
  assert.deepEqual([fieldsOf(fields).length, paths.includes('h.a.text')], [9, true]);
});

test('a posted instant is converted for z.iso.datetime(), which takes only Z', () => {
  const read = (at) => readPost({ at: '2026-03-01T10:00:00+01:00' }, z.object({ at })).data.at;
  assert.deepEqual(
    [read(z.iso.datetime()), read(z.iso.datetime({ offset: true }))],
    ['2026-03-01T09:00:00Z', '2026-03-01T10:00:00+01:00'],
  );
});

describe('XML is refused, with the line and the field, for', () => {
  const shown = '<show-if field="a" value="1"/>';
  for (const [attributes, content, message, line] of [
    ['', `${shown}\n${shown}`, 'only one <show-if>', 6],
    ['', '<show-if><not><condition field="a" value="1"/></not></show-if>', 'To negate a condition', 5],
    ['', '<show-if field="a" vaule="1"/>', 'found vaule', 5],
    ['', '<show-if field="a">1</show-if>', 'in the attribute value', 5],
    ['', '<show-if field="a"><condition field="a"/></show-if>', 'either attributes or conditions', 5],
    ['', '<show-if field="a" value="one"/>', 'a value of the type of a', 5],
    ['', '<option vaule="1">One</option>', 'only the attributes value', 5],
    ['type="integer" min="10" max="9"', '', 'at most the max of 9', 4],
    ['type="date" min="2026-02-01" max="2026-01-31"', '', 'at most the max of 2026-01-31', 4],
    ['min-length="3" max-length="2"', '', 'at most the maxLength', 4],
    ['type="integer" default="1.5"', '', 'a value of the type integer', 4],
    ['type="boolean" default="yes"', '', 'a value of the type boolean', 4],
    ['type="date"', '<rule op="gt" value="today"/>', 'a value of the type date', 5],
  ]) {
    test(`${attributes} ${content}`.replace('\n', ''), () => {
      const xml = `\n<form version="1">\n<field name="a" type="integer"/>\n<field name="b" ${attributes}>\n${content}</field></form>`;
      assert.throws(() => definitionOf(xml), {
        message: new RegExp(`${message}.* See line ${line}, in the field "b"\\.$`),
      });
    });
  }
});

test('a day as the max of a datetime includes a min on that day', () => {
  const field = {
    field: 'a',
    type: 'datetime',
    min: '2026-03-01T09:00',
    max: '2026-03-01',
    default: '2026-03-01T10:00',
  };
  assert.deepEqual(definitionOf({ version: 1, fields: [field] }).fields, [field]);
});
