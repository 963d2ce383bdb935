import { modelMessages } from '../../model/messages.ts';
import type { Message } from '../../values/message.ts';

export const formMessages = {
  ...modelMessages,
  problems: { one: 'There is {count} problem.', other: 'There are {count} problems.' },
  problemIn: '{label}: {message}',
  inRow: '{list}, row {position}',
} satisfies Record<string, Message>;
