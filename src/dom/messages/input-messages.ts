import { faultMessages } from '../../values/fault-messages.ts';
import type { Message } from '../../values/message.ts';

export const inputMessages = {
  ...faultMessages,
  disabledDay: 'This day is not available.',
  calendar: 'Choose a date',
  previous: 'Previous',
  next: 'Next',
  suggestions: 'Suggestions',
  results: { one: '{count} result', other: '{count} results' },
  noResults: 'No results',
  loading: 'Loading…',
  itemsFailed: 'The list could not be loaded.',
  retry: 'Try again',
  editValue: 'Edit {label}: {value}',
  noValue: 'None',
} satisfies Record<string, Message>;
