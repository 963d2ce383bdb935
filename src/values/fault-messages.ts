import type { Message } from './message.ts';

/** The English messages for invalid values. */
export const faultMessages = {
  required: 'Fill in this field.',
  notValid: 'This is not valid here.',
  notNumber: 'Enter a number.',
  notInteger: 'Enter a whole number.',
  negative: 'Enter a number that is not negative.',
  ambiguousNumber: 'Write either {whole} or {fraction}.',
  tooManyDecimals: {
    one: 'Use at most {count} decimal place.',
    other: 'Use at most {count} decimal places.',
  },
  tooManyDigits: 'Use at most {count} digits.',
  tooLow: 'Enter {min} or more.',
  tooHigh: 'Enter {max} or less.',
  offStep: 'The nearest allowed values are {below} and {above}.',
  notEmail: 'Enter an email address, such as name@example.com.',
  notUrl: 'Enter a web address, such as https://example.com.',
  notTel: 'Enter a phone number.',
  notDate: 'Enter a date, such as {example}.',
  notTime: 'Enter a time, such as {example}.',
  notDateTime: 'Enter a date and a time, such as {example}.',
  notMonth: 'Enter a month, such as {example}.',
  notWeek: 'Enter a week, such as {example}.',
  noSuchDate: 'There is no such date.',
  noSuchTime: 'There is no such time.',
  skippedTime: 'The clocks skip this time when they go forward for daylight saving.',
  tooEarly: 'Enter {min} or later.',
  tooLate: 'Enter {max} or earlier.',
  choose: 'Choose from the list.',
} satisfies Record<string, Message>;
