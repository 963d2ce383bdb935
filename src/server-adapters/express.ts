import type { ServerAdapter } from './adapter.ts';
import { bracketed } from './spellings.ts';

export const express: ServerAdapter = {
  ...bracketed,
  // The checkbox has no hidden input, because qs would turn the two values into an array.
  checkbox: { value: 'true' },
  // qs's parameterLimit.
  maxFields: 1000,
  csrf: [
    { in: 'cookie', name: 'XSRF-TOKEN', header: 'X-XSRF-TOKEN' },
    { in: 'meta', name: 'csrf-token', header: 'X-CSRF-Token' },
    { in: 'field', name: '_csrf', header: 'X-CSRF-Token' },
  ],
};
