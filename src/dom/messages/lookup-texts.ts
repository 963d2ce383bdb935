import type { Message } from '../../values/message.ts';

export const lookupMessages = {
  createItem: 'Create “{text}”',
  chosenItems: 'Chosen',
  removeItem: 'Remove {text}',
  itemAdded: '{text} added',
  itemRemoved: '{text} removed',
  pasteLimit: 'Paste at most {count} items at once.',
} satisfies Record<string, Message>;
