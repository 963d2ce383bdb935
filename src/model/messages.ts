import { rowCountMessages } from './row-count-messages.ts';
import { faultMessages } from '../values/fault-messages.ts';
import type { Message } from '../values/message.ts';

/** The English messages for data that does not match its definition. */
export const modelMessages = {
  ...faultMessages,
  tooShort: { one: 'Use at least {count} character.', other: 'Use at least {count} characters.' },
  tooLong: { one: 'Use at most {count} character.', other: 'Use at most {count} characters.' },
  ...rowCountMessages,
  chooseAtLeast: 'Choose at least {count}.',
  chooseAtMost: 'Choose at most {count}.',
  mustCheck: 'Check this box.',
  mismatch: 'This is not in the expected format.',
  taken: 'This is taken already.',
  mustEqual: 'This must be the same as {other}.',
  mustDiffer: 'This must differ from {other}.',
  mustBeLess: 'This must be less than {other}.',
  mustBeAtMost: 'This must not be more than {other}.',
  mustBeMore: 'This must be more than {other}.',
  mustBeAtLeast: 'This must not be less than {other}.',
  mustBeBefore: 'This must be before {other}.',
  mustNotBeAfter: 'This must not be after {other}.',
  mustBeAfter: 'This must be after {other}.',
  mustNotBeBefore: 'This must not be before {other}.',
} satisfies Record<string, Message>;
