import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { readErrors } from '../../src/server-adapters/read-errors.ts';

const replies = {
  'RFC 9457': [
    {
      errors: [
        { pointer: '#/lines/0/a~1b', detail: 'No.' },
        { pointer: '#', detail: 'Never.' },
      ],
    },
    ['lines.0.a/b No.', ' Never.'],
  ],
  'RFC 7807': [{ title: 'Bad', 'invalid-params': [{ name: 'age', reason: 'No.' }] }, ['age No.']],
  'ASP.NET Core': [
    { title: 'Bad', errors: { 'Lines[0].Price': ['No.'], '$.day': ['Never.'], '': ['All.'] } },
    ['Lines.0.Price No.', 'day Never.', ' All.'],
  ],
  Rails: [{ title: ['No.'], status: ['Never.'], base: ['All.'] }, ['title No.', 'status Never.', ' All.']],
  'Django REST framework': [
    { lines: [{}, { price: ['No.'] }], non_field_errors: ['All.'] },
    ['lines.1.price No.', ' All.'],
  ],
  Laravel: [
    { message: 'Bad', errors: { 'lines.0.price': ['No.', 'Never.'] } },
    ['lines.0.price No.', 'lines.0.price Never.'],
  ],
  Spring: [{ error: 'Bad Request', errors: [{ field: 'price', defaultMessage: 'No.' }] }, ['price No.']],
  OData: [{ error: { message: 'Bad', details: [{ target: 'Price', message: 'No.' }] } }, ['Price No.']],
};

for (const [source, [reply, errors]] of Object.entries(replies)) {
  test(`the errors of ${source} are read`, () => {
    assert.deepEqual(
      readErrors(reply).errors.map((error) => error.join(' ')),
      errors,
    );
  });
}

test('a reply without field errors gives its summary', () => {
  assert.deepEqual(readErrors({ detail: 'Not allowed.', trace: ['a.py'] }), {
    summary: 'Not allowed.',
    errors: [],
  });
});

test('any JSON gives texts', () => {
  const givesTexts = (reply) => {
    const { summary, errors } = readErrors(reply);
    return [summary, ...errors.flat()].every((text) => typeof text === 'string');
  };
  fc.assert(fc.property(fc.oneof(fc.jsonValue(), fc.record({ errors: fc.jsonValue() })), givesTexts), {
    seed: 1,
    numRuns: 500,
  });
});

for (const [name, reply] of Object.entries({
  FastAPI: { detail: [{ type: 'missing', loc: ['body', 'lines', 0, 'name'], msg: 'Required' }] },
  'JSON:API': {
    errors: [{ title: 'Invalid', detail: 'Required', source: { pointer: '/data/attributes/lines/0/name' } }],
  },
  Symfony: {
    title: 'Validation Failed',
    detail: 'lines[0].name: Required',
    violations: [{ propertyPath: 'lines[0].name', title: 'Required' }],
  },
})) {
  test(`an error of ${name} reaches its field`, () =>
    assert.deepEqual(readErrors(reply).errors, [['lines.0.name', 'Required']]));
}

test('an error of NestJS reaches the field that it starts with, or else the row', () => {
  const message = ['lines.0.name should not be empty', 'Closed today.'];
  assert.deepEqual(readErrors({ statusCode: 400, error: 'Bad Request', message }).errors, [
    ['lines.0.name', message[0]],
    ['', message[1]],
  ]);
});
