import { exactNumber } from './number.ts';

/** Only a run of this many digits can spell more than a float holds. */
const LONG_NUMBER = /[\d.]{16}/;

/** Like `JSON.parse`, but a number that a float would change stays text, where the engine lets that be seen. */
export function parseJson(text: string): unknown {
  const keepExact = (_: string, value: unknown, { source }: { source?: string } = {}) =>
    typeof value === 'number' && source && exactNumber(source) === undefined ? source : value;
  return JSON.parse(text, LONG_NUMBER.test(text) ? keepExact : undefined);
}

/** Like `JSON.stringify`, but a `bigint` is written as text. */
export function writeJson(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
}

/** For an attribute. Text that is no JSON is passed on, to be reported like any other value of the wrong kind. */
export function fromJson(text: string | null): unknown {
  try {
    return text ? parseJson(text) : undefined;
  } catch {
    return text;
  }
}
