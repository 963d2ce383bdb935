// Valid input, with one of everything, for the fuzz targets to change.
import { z } from 'zod';

const is = (field, value) => ({ field, op: 'eq', value });

export const definition = {
  version: 1,
  key: ['id'],
  fields: [
    { field: 'id', type: 'integer', readonly: true },
    { field: 'name', required: true, maxLength: 20, pattern: '^\\S', default: 'Tea' },
    { field: 'price', type: 'decimal', min: 0, max: 1e6, step: 0.01, rules: [{ op: 'ne', value: 13 }] },
    { field: 'sold', type: 'boolean' },
    { field: 'day', type: 'date', min: '2000-01-01', showIf: { or: [is('sold', true), is('price', 1)] } },
    { field: 'at', type: 'datetime', withOffset: true, timeZone: 'Europe/Berlin', minField: 'day' },
    { field: 'tags', multiple: true, items: ['a', 'b'] },
    {
      field: 'pay',
      type: 'group',
      optional: true,
      fields: [
        {
          field: 'by',
          variants: [
            {
              value: 'card',
              fields: [
                { field: 'until', type: 'month' },
                { field: 'limit', visibleTo: ['boss'] },
              ],
            },
            { value: 'cash', fields: [] },
          ],
        },
      ],
    },
    {
      section: 'Lines',
      fields: [
        {
          field: 'lines',
          type: 'list',
          fields: [
            { field: 'id', type: 'integer' },
            { field: 'share', type: 'percent', decimals: 1 },
            { field: 'weeks', type: 'list', max: 5, item: { type: 'week' } },
          ],
        },
      ],
    },
  ],
};

export const schema = z.object({
  name: z.string().min(1),
  price: z.number().nullable(),
  sold: z.boolean(),
  day: z.iso.date().nullable(),
  at: z.iso.datetime().nullable(),
  tags: z.array(z.enum(['a', 'b'])),
  pay: z
    .discriminatedUnion('by', [
      z.object({ by: z.literal('card'), until: z.string() }),
      z.object({ by: z.literal('cash') }),
    ])
    .nullable(),
  lines: z.array(
    z.object({
      id: z.int().optional(),
      share: z.number().nullable(),
      weeks: z.array(z.string()),
      more: z.record(z.string(), z.int()).optional(),
    }),
  ),
});

export const record = {
  name: 'Tea',
  price: 1.5,
  sold: true,
  day: '2026-03-01',
  at: '2026-03-01T10:00:00Z',
  tags: ['a'],
  pay: { by: 'card', until: '2030-01' },
  lines: [
    { id: 1, share: 0.5, weeks: ['2026-W10'] },
    { id: 2, share: 0.25, weeks: [] },
  ],
};

export const queries = [
  {
    filter: [
      { or: [is('price', 1.5), { and: [is('sold', true), { field: 'name', op: 'contains', value: 'e' }] }] },
      { field: 'at', op: 'ge', value: record.at },
      { field: 'day', op: 'lt', value: '2030-01-01' },
    ],
    search: 'te a',
    sort: [{ field: 'name', direction: 'desc' }],
    page: 1,
    pageSize: 5,
  },
  {
    group: ['day', 'sold'],
    aggregate: [
      { op: 'sum', field: 'price' },
      { op: 'average', field: 'id' },
      { op: 'max', field: 'at' },
      { op: 'count' },
    ],
    sort: [{ field: 'day', direction: 'asc' }],
  },
];

export const xml = `<?xml version="1.0" encoding="UTF-8"?>
<form version="1" key="id">
  <field name="id" type="integer" min="1" max="9" default="2"><rule op="gt" value="0"><when field="size" value="s"/></rule></field>
  <section title="More" collapsed="true">
    <field name="size" visible-to="a b" pattern="^[a-z]$"><option value="s">Größe &amp; &#233;</option></field>
    <list name="tags"><item max-length="3"/><show-if><or><condition field="size" op="ne" value="s"/></or></show-if></list>
    <group name="pay"><field name="by"><variant value="card"><field name="until" type="month"/></variant></field></group>
  </section>
</form>`;

export const table = 'Name;Price;Day\r\n"Tea; ""green""";1.234,50;31/12/2026\r\n"Two\nlines";-3;1.2.26\r\n';
