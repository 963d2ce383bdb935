import type { ServerAdapter } from './adapter.ts';
import { bracketed } from './spellings.ts';

export const express: ServerAdapter = {
  ...bracketed,
  // No twin: qs would turn the two values into an array.
  checkbox: { value: 'true' },
  // qs's parameterLimit.
  maxFields: 1000,
};
