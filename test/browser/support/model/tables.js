// The columns and rows of the random runs. Any three seeds in a row cover all value types.
import { blankOf } from '../modes.js';

const sample = (value, shown = String(value), exported = shown) => ({ value, shown, exported });
const samples = (...values) => values.map((value) => sample(value));
const dateSample = (value, shown) => sample(value, shown, value);

function lookup(field, items, settings) {
  return { field, items, samples: items.map(({ value, display }) => sample(value, display)), ...settings };
}

/** Beside a column's settings, `samples` are its valid values, and `invalid` is a text that it refuses. */
const commonColumns = [
  { field: 'name', required: true, default: 'New', samples: samples('New', 'Tea', 'Jam', 'Oil', 'Rice') },
  {
    field: 'amount',
    type: 'unsigned',
    default: 1,
    total: 'sum',
    samples: samples(0, 1, 5, 12, 20),
    invalid: '-5',
  },
  { field: 'note', nullable: true, samples: samples('007', 'a, b', 'say "hi"') },
  {
    field: 'paid',
    type: 'boolean',
    default: true,
    samples: [sample(true, 'Yes'), sample(false, 'No')],
  },
  lookup(
    'country',
    [
      { value: 'DE', display: 'Germany' },
      { value: 'FR', display: 'France' },
    ],
    { default: 'DE', invalid: 'Deutschland' },
  ),
  lookup(
    'province',
    [
      { value: 1, display: 'Bavaria', country: 'DE' },
      { value: 2, display: 'Saxony', country: 'DE' },
      { value: 3, display: 'Alsace', country: 'FR' },
    ],
    { dependsOn: 'country' },
  ),
];

const keyColumns = [
  { field: 'order', type: 'integer', required: true, default: 9, isKey: true },
  { field: 'line', type: 'integer', required: true, isKey: true },
];

const variants = [
  {
    key: ['id'],
    post: 'all',
    columns: [
      ...commonColumns,
      { field: 'remark', samples: samples('Fresh', 'Dry') },
      {
        field: 'weight',
        type: 'decimal',
        decimals: 2,
        total: 'sum',
        samples: [sample(0.1, '0.10'), sample(2.5, '2.50'), sample(1234.5, '1,234.50', '1234.50')],
        invalid: '12abc',
      },
      {
        field: 'due',
        type: 'date',
        default: '2026-03-04',
        samples: [dateSample('2026-03-04', '03/04/2026'), dateSample('2025-12-31', '12/31/2025')],
        invalid: '2/30/2026',
      },
      {
        field: 'email',
        type: 'email',
        samples: samples('a@example.org', 'b@example.org'),
        invalid: 'nobody',
      },
      {
        field: 'week',
        type: 'week',
        samples: [dateSample('2026-W10', 'Week 10, 2026'), dateSample('2025-W52', 'Week 52, 2025')],
      },
    ],
  },
  {
    key: ['id'],
    post: 'changes',
    columns: [
      ...commonColumns,
      {
        field: 'price',
        type: 'currency',
        currency: 'EUR',
        samples: [sample(18, '€18.00', '18'), sample(0.99, '€0.99', '0.99')],
        invalid: 'free',
      },
      {
        field: 'sent',
        type: 'datetime',
        timeZone: 'Europe/Berlin',
        withOffset: true,
        samples: [
          dateSample('2026-01-02T10:00:00Z', '01/02/2026 11:00 AM'),
          dateSample('2026-07-01T22:30:00Z', '07/02/2026 12:30 AM'),
        ],
        invalid: 'soon',
      },
      { field: 'address', type: 'multiline', samples: samples('Main Street', 'Dock 4\nGate B') },
      { field: 'site', type: 'url', samples: samples('https://example.org/a', 'https://example.org/b') },
      { field: 'change', type: 'integer', samples: samples(-3, 0, 40), invalid: '2.5x' },
    ],
  },
  {
    key: ['order', 'line'],
    post: 'all',
    orderField: 'position',
    columns: [
      ...keyColumns,
      ...commonColumns,
      { field: 'rate', type: 'percent', samples: [sample(0.15, '15%'), sample(0.075, '7.5%')] },
      {
        field: 'opens',
        type: 'time',
        samples: [dateSample('14:30', '2:30 PM'), dateSample('08:05', '8:05 AM')],
        invalid: '25:61',
      },
      {
        field: 'month',
        type: 'month',
        samples: [dateSample('2026-03', 'March 2026'), dateSample('2025-11', 'November 2025')],
      },
      { field: 'phone', type: 'tel', samples: samples('030 1234', '(555) 010-99') },
    ],
  },
];

/** The valid values of a cell in a row with those `values`. Null stands for a blank. */
export function choicesFor(column, values) {
  const { dependsOn, items, required, samples: all, type } = column;
  const fitting = dependsOn ? items.filter((item) => item[dependsOn] === values[dependsOn]) : all;
  return [...(required || type === 'boolean' ? [] : [null]), ...fitting.map(({ value }) => value)];
}

/** The rows are enough for a virtual grid to leave some out. */
export function tableFor(seed, random, isBatch) {
  const { columns, key, orderField, post } = variants[seed % variants.length];
  const rows = Array.from({ length: 30 }, (_, index) => {
    const row =
      key.length > 1 ? { order: 1 + Math.floor(index / 6), line: 1 + (index % 6) } : { id: index + 1 };
    for (const column of columns.filter(({ isKey }) => !isKey)) {
      row[column.field] = random.pick(choicesFor(column, row)) ?? blankOf(column);
    }
    // Other spellings of a blank and of true, which must come back as they were given.
    if (random.oneIn(3) && isBatch) Object.assign(row, { note: row.note ?? '', paid: row.paid ? 1 : null });
    return orderField && isBatch ? { ...row, [orderField]: index + 1 } : row;
  });
  return { columns, key, rows, ...(isBatch && { orderField, post }) };
}
