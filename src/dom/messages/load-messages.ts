import type { Message } from '../../values/message.ts';

export const loadMessages = {
  codeFailed: 'Part of this page could not be loaded. Try again, or reload the page.',
  retry: 'Try again',
} satisfies Record<string, Message>;
