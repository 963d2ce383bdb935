/** Validates data on the server, and words its errors as the page does. */

import { z } from 'zod';
import type { $ZodRawIssue } from 'zod/v4/core';
import type { FormDefinition } from '../model/definition.ts';
import { fitTo } from '../model/fit.ts';
import { modelMessages } from '../model/messages.ts';
import { validate } from '../model/validate.ts';
import { toText } from '../values/field-value.ts';
import type { fileFaultMessages } from '../values/file-rules.ts';
import { fillMessage, type Message } from '../values/message.ts';
import { exactNumber } from '../values/number.ts';
import { splitPath } from '../values/path.ts';
import type { Fault } from '../values/value-type.ts';
import { MAX_ERRORS, TooLarge } from './limits.ts';

export interface Issue {
  path: readonly PropertyKey[];
  message: string;
  /** The field that the message compares this one with, by its path from the root. */
  other?: readonly string[];
}

/** The app's own texts, or one of the library's translations, for the errors of values. */
export type ValueMessages = Partial<
  Record<keyof typeof modelMessages | keyof typeof fileFaultMessages, Message>
>;

export interface Wording {
  messages?: ValueMessages | undefined;
  /** Formats the numbers and dates in the messages. */
  locale?: string | undefined;
}

export function say(
  { error, values = {} }: Fault,
  { messages, locale = 'en' }: Wording,
  english: Record<string, Message> = modelMessages,
): string {
  const find = (catalogue: Record<string, Message | undefined> = {}) =>
    Object.hasOwn(catalogue, error) ? catalogue[error] : undefined;
  const translated = find(messages);
  return fillMessage(translated ?? find(english) ?? error, values, locale, translated ? locale : 'en');
}

/** Returns the errors by a definition's rules. `stored` is the record before the edit, if there is one. */
export function issuesByDefinition(
  definition: FormDefinition | undefined,
  data: unknown,
  wording: Wording,
  stored?: unknown,
): Issue[] {
  const options = { locale: wording.locale ?? 'en', checksHidden: true, maxErrors: MAX_ERRORS, stored };
  return validate(fitTo(definition?.fields ?? [], [stored]), data, options).map((fault) => ({
    path: splitPath(fault.path),
    message: say(fault, wording),
    ...(fault.other && { other: splitPath(fault.other) }),
  }));
}

/** Adds zod's errors for the fields that have none yet. The result has at most `MAX_ERRORS`, the outermost ones. */
export function withZodIssues(own: readonly Issue[], issues: readonly Issue[] = []): Issue[] {
  const paths = new Set(own.map(({ path }) => path.join('.')));
  const outermost =
    issues.length > MAX_ERRORS
      ? issues.toSorted((a, b) => a.path.length - b.path.length).slice(0, MAX_ERRORS)
      : issues;
  return [...own, ...outermost.filter(({ path }) => !paths.has(path.join('.')))].slice(0, MAX_ERRORS);
}

/** zod passes all the errors of a list as the arguments of one call, so about 100,000 of them overflow the stack. */
export function asTooLarge(error: unknown): unknown {
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  return isOverflow ? new TooLarge('There are too many invalid values to list.') : error;
}

/**
 * Returns the library's message for one of zod's errors, if it has one. A message in the schema still comes first,
 * and so does a language or an error map that the app has given to `z.config`.
 */
export function messageOfZod(issue: $ZodRawIssue, wording: Wording): string | undefined {
  const { customError, localeError } = z.config();
  const standard = localeError?.(issue);
  const isEnglish = typeof standard !== 'string' || /^(Too small|Too big|Invalid)\b/.test(standard);
  const fault = isEnglish && !customError?.(issue) ? faultOfZod(issue) : undefined;
  return fault && say(fault, wording);
}

const FORMATS: Record<string, string | undefined> = { email: 'notEmail', url: 'notUrl', regex: 'mismatch' };

function faultOfZod(issue: $ZodRawIssue): Fault | undefined {
  const { input } = issue;
  switch (issue.code) {
    case 'invalid_type':
      if ((input ?? undefined) === undefined) return { error: 'required' };
      if (issue.expected === 'int' || issue.expected === 'bigint') return { error: 'notInteger' };
      if (issue.expected !== 'number') return { error: 'notValid' };
      return typeof input === 'string' &&
        Number.isFinite(parseFloat(input) - Number(input)) &&
        exactNumber(input) === undefined
        ? { error: 'tooManyDigits', values: { count: 15 } }
        : { error: 'notNumber' };
    case 'too_small':
      return input === '' ? { error: 'required' } : faultOfBound(issue, issue.minimum, 0);
    case 'too_big':
      return faultOfBound(issue, issue.maximum, 1);
    case 'invalid_value':
      return { error: issue.values.length > 1 ? 'choose' : input === false ? 'mustCheck' : 'notValid' };
    case 'invalid_format':
      return { error: FORMATS[issue.format] ?? 'notValid' };
    default:
      return undefined;
  }
}

/** For each kind of value, the messages for its lower and its upper bound. */
const BOUNDS: Record<string, readonly [string, string] | undefined> = {
  string: ['tooShort', 'tooLong'],
  array: ['tooFewRows', 'tooManyRows'],
  number: ['tooLow', 'tooHigh'],
  int: ['tooLow', 'tooHigh'],
  bigint: ['tooLow', 'tooHigh'],
  date: ['tooEarly', 'tooLate'],
};

function faultOfBound(
  { origin, inclusive }: { origin: string; inclusive?: boolean },
  bound: number | bigint,
  side: 0 | 1,
): Fault | undefined {
  const error = inclusive === false ? (['mustBeMore', 'mustBeLess'] as const)[side] : BOUNDS[origin]?.[side];
  // A number is formatted with three decimals at most, so a finer bound is passed as text.
  const isPlain = typeof bound === 'number' && Number.isInteger(bound * 1000);
  const shown = origin === 'date' ? toText(new Date(Number(bound))) : isPlain ? bound : String(bound);
  return error ? { error, values: { count: shown, min: shown, max: shown, other: shown } } : undefined;
}
