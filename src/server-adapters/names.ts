/** Parses field names. It learns any adapter's separators by having the adapter format a probe character. */

import { isPunctuated } from '../values/path.ts';
import type { ServerAdapter } from './adapter.ts';

const PROBE = '\0';

function around(spelled: string): [before: string, after: string] {
  const [before = '', after = ''] = spelled.split(PROBE);
  return [before, after];
}

const separators = new WeakMap<ServerAdapter, [open: string, close: string]>();

function separatorsOf(adapter: ServerAdapter): [open: string, close: string] {
  let pair = separators.get(adapter);
  if (!pair) separators.set(adapter, (pair = around(adapter.fieldName('', PROBE))));
  return pair;
}

/** Like the adapter's own `fieldName`, but either part may be empty. */
export function joinName(adapter: ServerAdapter, prefix: string, field: string): string {
  return prefix && field ? adapter.fieldName(prefix, field) : prefix + field;
}

/** The inverse of `joinName`, given what follows the prefix: `[address][city]` gives `address[city]`. */
export function relativeName(adapter: ServerAdapter, rest: string): string | undefined {
  const [open, close] = separatorsOf(adapter);
  if (rest.startsWith(open) && !close) return rest.slice(open.length);
  if (rest.startsWith(open)) {
    const end = rest.indexOf(close, open.length);
    const step = rest.slice(open.length, end);
    const after = rest.slice(end + close.length);
    // Without its brackets, a step such as `a.b` would become two steps.
    if (end > 0 && step && (!step.includes('.') || (!after && isPunctuated(step)))) return step + after;
  }
  if (rest.startsWith('.')) return rest.slice(1);
  return rest === '' || rest.startsWith('[') ? rest : undefined;
}

/** Splits off the prefix that marks a companion field, such as the `_` of Spring's `_lines[0].paid`. */
export function splitCompanion(adapter: ServerAdapter, name: string): [prefix: string, name: string] {
  const prefix = adapter.companionPrefixes?.find((candidate) => name.startsWith(candidate)) ?? '';
  return [prefix, name.slice(prefix.length)];
}

export interface RowField {
  /** As written: digits, a placeholder, or empty for a repeated name. */
  index: string;
  /** Relative to the row, and empty for a plain value. */
  field: string;
}

export type RowMatcher = (name: string) => RowField | undefined;

/** Returns a function that finds the row and field of `list` that a name belongs to. */
export function rowMatcher(adapter: ServerAdapter, list: string): RowMatcher {
  const [open] = separatorsOf(adapter);
  const spellings = [...new Set([adapter.listName?.(list) ?? list, list])].map((spelled) =>
    around(adapter.rowName(spelled, PROBE)),
  );
  return (name) => {
    for (const [head, tail] of spellings) {
      if (!name.startsWith(head)) continue;
      const found = name.indexOf(tail || open, head.length);
      const end = found < 0 ? name.length : found;
      const field = relativeName(adapter, name.slice(end + tail.length));
      if (field !== undefined) return { index: name.slice(head.length, end), field };
    }
    return name === list ? { index: '', field: '' } : undefined;
  };
}

/** Returns the field after the last placeholder in `name`, whichever list the name was written for. */
export function fieldAfterToken(
  adapter: ServerAdapter,
  name: string,
  tokens: readonly string[],
): string | undefined {
  const end = Math.max(
    ...tokens.map((token) => (name.includes(token) ? name.lastIndexOf(token) + token.length : -1)),
  );
  const [, tail] = around(adapter.rowName('', PROBE));
  return end < 0 ? undefined : relativeName(adapter, name.slice(end + tail.length));
}

/** The full name of a row: the start of its fields' names, or the whole name of a plain value. */
export function nameOfRow(adapter: ServerAdapter, list: string, index: string, plain: boolean): string {
  if (!plain) return adapter.rowName(adapter.listName?.(list) ?? list, index);
  return adapter.repeatedValues ? manyName(adapter, list) : adapter.rowName(list, index);
}

/** The inverse of the adapter's `listName`, for a name of one step: `parts_attributes` gives `parts`. */
export function fieldOfList(adapter: ServerAdapter, name: string): string {
  const ending = adapter.listName?.('') ?? '';
  return ending && name.endsWith(ending) ? name.slice(0, -ending.length) : name;
}

export function manyName(adapter: ServerAdapter, name: string): string {
  return name + (adapter.manySuffix ?? '');
}

export function isIndex(text: string): boolean {
  return /^\d{1,15}$/.test(text);
}
