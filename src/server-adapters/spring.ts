import type { ServerAdapter } from './adapter.ts';
import { dotted } from './spellings.ts';

export const spring: ServerAdapter = {
  ...dotted,
  checkbox: { value: 'true', twin: { prefix: '_', value: 'on' } },
  // WebDataBinder's field marker and field default.
  companionPrefixes: ['_', '!'],
  // DataBinder's autoGrowCollectionLimit.
  maxRows: 256,
};
