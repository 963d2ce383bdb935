// JSON Schemas in the shapes that generators and hand-written files have, each with a record that is valid under it.
const text = { type: 'string' };
export const objectOf = (properties, others) => ({ type: 'object', properties, ...others });
export const listOf = (items, others) => ({ type: 'array', items, ...others });
const needing = (properties) => objectOf(properties, { required: Object.keys(properties) });

export const validRecords = {
  'an absent property with a default': [
    objectOf({ size: { type: 'integer', default: 2 }, tone: { enum: ['dark', 'light'], default: 'dark' } }),
    {},
  ],
  'a required text that is empty': [
    needing({ note: text, rows: listOf(needing({ note: text })), tags: listOf(text) }),
    { note: '', rows: [{ note: 'a' }, { note: '' }], tags: [''] },
  ],
  'blanks in optional properties': [
    objectOf({
      note: text,
      lint: objectOf({ on: { type: 'boolean' } }),
      more: objectOf({ text }, { nullable: true }),
    }),
    { note: '', lint: { on: false } },
  ],
  'an absent list with a minimum': [
    objectOf({
      tags: listOf(text, { minItems: 2 }),
      days: listOf({ enum: ['mon', 'tue'] }, { minItems: 1 }),
      plan: needing({ steps: listOf(text, { minItems: 1 }) }),
    }),
    {},
  ],
  'a union without a tag': [
    needing({
      contact: {
        anyOf: [needing({ mail: text }), needing({ street: text, floor: { type: 'integer', default: 1 } })],
      },
    }),
    { contact: { mail: 'a@example.org' } },
  ],
  'a union whose tag is a flag': [
    { oneOf: [needing({ on: { const: true }, level: text }), needing({ on: { const: false } })] },
    { on: false },
  ],
  'a union whose tag may be absent': [
    { anyOf: [objectOf({ by: { const: 'card' }, number: text }), objectOf({ by: { const: 'cash' } })] },
    { number: '7' },
  ],
  'patterns of other languages': [
    needing({ zip: { ...text, pattern: '^\\d{5}\\-\\d{4}$' }, word: { ...text, pattern: '(?i)\\Aok\\Z' } }),
    { zip: '12345-6789', word: 'OK' },
  ],
  'formats that are wider than their inputs': [
    needing({ link: { ...text, format: 'uri' }, at: { ...text, format: 'time' } }),
    { link: 'mailto:desk@example.org', at: '09:30:00+02:00' },
  ],
  'values of the second of two types': [
    objectOf({
      wait: { anyOf: [{ type: 'integer' }, text] },
      files: { type: ['string', 'array'] },
      rows: listOf({ type: ['object', 'string'], properties: { text } }),
      shell: { ...text, anyOf: [{ enum: ['sh', 'cmd'] }, { description: 'Any other' }] },
    }),
    { wait: '10s', files: ['a'], rows: [{ text: 'a' }, 'b'], shell: 'fish' },
  ],
  'properties that no control can edit': [
    objectOf({
      name: text,
      parent: { $ref: '#' },
      owner: { $ref: 'user.json' },
      'a.b': text,
      constructor: text,
    }),
    { name: 'a', parent: { name: 'b' }, owner: { id: 1 }, 'a.b': 'c', constructor: 'd' },
  ],
  'a map as the root': [{ type: 'object', additionalProperties: text }, { a: 'b' }],
  'a default of the wrong type': [objectOf({ size: { type: 'integer', default: 'auto' } }), { size: 1 }],
  'a conditionally required flag that is false': [
    objectOf({ text, paid: { type: 'boolean' } }, { dependentRequired: { text: ['paid'], gone: ['text'] } }),
    { text: 'a', paid: false },
  ],
  'choices in an order of their own': [
    objectOf({
      days: listOf({ enum: ['mon', 'tue', 'wed'] }),
      none: listOf({ enum: [1, 2] }, { nullable: true }),
    }),
    { days: ['tue', 'wed', 'mon'], none: null },
  ],
  'rows that have only an id': [objectOf({ rows: listOf(objectOf({ id: text })) }), { rows: [{ id: 'a' }] }],
};
