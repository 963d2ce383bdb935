import type { ServerAdapter } from './adapter.ts';
import { bracketed, extend } from './spellings.ts';

const association = (list: string) => list.replace(/_attributes(?=\]?$)/, '');

export const rails: ServerAdapter = {
  ...bracketed,
  listName: (list) => extend(association(list), '_attributes'),
  // No marker for the post and no count: a model raises on an attribute that it does not know.
  markers: (list) => ({ original: extend(association(list), '_original') }),
  repeatedValues: 'blank',
  // A row that is merely absent stays in the database.
  deleteFlag: ['_destroy', '1'],
  checkbox: { value: '1', twin: { value: '0', first: true } },
  // Rack's params_limit.
  maxFields: 4096,
  csrf: [
    { in: 'meta', name: 'csrf-token', header: 'X-CSRF-Token' },
    { in: 'field', name: 'authenticity_token', header: 'X-CSRF-Token' },
  ],
};
