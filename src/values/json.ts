import { exactNumber } from './number.ts';

/** A number needs at least this many digits to be too precise for a float. */
const LONG_NUMBER = /[\d.]{16}/;

/** Like `JSON.parse`, but a number that a float would change stays text, if the engine exposes its source. */
export function parseJson(text: string): unknown {
  const keepExact = (_: string, value: unknown, { source }: { source?: string } = {}) =>
    typeof value === 'number' && source && exactNumber(source) === undefined ? source : value;
  return JSON.parse(text, LONG_NUMBER.test(text) ? keepExact : undefined);
}

/** Like `JSON.stringify`, but a `bigint` is written as text. */
export function writeJson(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
}

/** Parses an attribute. Invalid JSON is returned as text, to be reported like any other value of the wrong type. */
export function fromJson(text: string | null): unknown {
  try {
    return text ? parseJson(text) : undefined;
  } catch {
    return text;
  }
}
