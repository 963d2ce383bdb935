import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { QueryError } from '../../src/query/check.ts';
import { odataOptions } from '../../src/query/odata.ts';
import { Metadata } from '../../src/server-adapters/protocols/odata-metadata.ts';
import { odata } from '../../src/server-adapters/protocols/odata.ts';
import { metadata } from '../support/odata-metadata.js';

const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
const is = (field, op, value) => ({ field, op, value });
const items = new Metadata(metadata).describe(['Items']);

test('$metadata gives the key, and a column for each property that a cell can edit', () => {
  assert.deepEqual(items.key, ['code']);
  assert.deepEqual(
    items.columns.map(({ field, type, readonly, required, maxLength }) => [
      field,
      type,
      readonly,
      required,
      maxLength,
    ]),
    [
      ['code', 'text', false, true, 40],
      ['version', 'integer', true, false, undefined],
      ['name', 'text', false, false, undefined],
      ['size', 'text', false, true, undefined],
      ['made', 'datetime', true, false, undefined],
    ],
  );
  assert.deepEqual(items.columns[3].items, ['Small', 'Large']);
  assert.deepEqual(['address.since', 'parts', 'none', 'name.length'].map(items.typeOf), [
    'Edm.Date',
    'Collection(self.Part)',
    undefined,
    undefined,
  ]);
});

test('a context URL leads to its entity type, on the origin of src', () => {
  const find = (context, src = 'https://app.test/api/Items') => {
    const { steps, url } = odata.findMetadata({ '@odata.context': context }, new URL(src));
    return [url.href, ...new Metadata(metadata).describe(steps).key];
  };
  const own = 'https://app.test/api/$metadata';
  assert.deepEqual(find('$metadata#Items(name,parts(partId))'), [own, 'code']);
  assert.deepEqual(find(`${own}#Items/$entity`), [own, 'code']);
  assert.deepEqual(find(`${own}#Collection(Shop.Model.Part)`), [own, 'partId']);
  assert.deepEqual(find('http://inner:5000/$metadata#Items', 'https://app.test/api/Items/'), [own, 'code']);
  assert.deepEqual(
    find("http://inner/$metadata#Items('a%29/b')/parts", "https://app.test/api/Items('a')/parts"),
    [own, 'partId'],
  );
  assert.throws(() => find('$metadata#Others'), /does not describe Others/);
  assert.equal(odata.findMetadata({ value: [] }, new URL(own)), undefined);
});

test('a damaged $metadata gives an error or a description, and never hangs', () => {
  const names = fc.constantFrom(
    'self.Item',
    'self.Record',
    'self.Size',
    'self.Code',
    'Collection(self.Item)',
    '',
  );
  fc.assert(
    fc.property(fc.array(fc.option(names, { freq: 2 }), { minLength: 14 }), (others) => {
      let index = 0;
      const xml = metadata.replace(/(?<=Type=")[^"]*/g, (name) => others[index++] ?? name);
      try {
        const { columns, typeOf } = new Metadata(xml).describe(['Items']);
        for (const { field } of columns) assert.ok(typeOf(field));
      } catch (error) {
        assert.match(error.message, /does not describe/);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a value is written in its property’s type, and stays inside its literal', () => {
  const kinds = { text: 'string', guid: 'guid', time: 'time', span: 'duration', size: { enum: 'self.Size' } };
  const spell = (...condition) => odataOptions({ filter: [is(...condition)] }, (field) => kinds[field])[0][1];
  assert.equal(spell('text', 'eq', GUID), `text eq '${GUID}'`);
  assert.equal(spell('text', 'eq', 7), "text eq '7'");
  assert.equal(spell('guid', 'eq', GUID), `guid eq ${GUID}`);
  assert.equal(spell('time', 'lt', '1 or true'), "time lt '1 or true'");
  assert.equal(spell('span', 'gt', 'PT1H'), "span gt duration'PT1H'");
  assert.equal(spell('size', 'eq', "a' or true"), "size eq self.Size'a'' or true'");
  assert.equal(spell('size', 'eq', null), 'size eq null');
  assert.throws(() => spell('guid', 'eq', '1 or true'), QueryError);
  assert.throws(() => spell('size', 'contains', 'a'), QueryError);
});
