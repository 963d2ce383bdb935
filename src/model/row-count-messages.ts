import type { Message } from '../values/message.ts';

export const rowCountMessages = {
  tooFewRows: {
    one: 'This list needs at least {count} row.',
    other: 'This list needs at least {count} rows.',
  },
  tooManyRows: {
    one: 'This list takes at most {count} row.',
    other: 'This list takes at most {count} rows.',
  },
} satisfies Record<string, Message>;
