import type { ServerAdapter } from './adapter.ts';
import { express } from './express.ts';
import { bracketed } from './spellings.ts';

/** The bracketed names serve files, which JSON cannot hold, and a post made without script. */
export const json: ServerAdapter = {
  ...bracketed,
  checkbox: { value: 'true' },
  csrf: express.csrf,
  json: true,
};
