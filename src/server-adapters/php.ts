import type { ServerAdapter } from './adapter.ts';
import { bracketed } from './spellings.ts';

export const php: ServerAdapter = {
  ...bracketed,
  // The last value wins, so the twin precedes the checkbox.
  checkbox: { value: '1', twin: { value: '0', first: true } },
  // max_input_vars: PHP drops the rest without an error.
  maxFields: 1000,
};
