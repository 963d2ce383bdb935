/** Property paths: `Address.City` and `address[city]` both name the steps `Address`, `City`. */

export type Data = Record<string, unknown>;

const UNSAFE_STEPS = new Set(['__proto__', 'constructor', 'prototype']);

export function isObject(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}

export function splitPath(path: string): string[] {
  return path.split(/[.[\]]/).filter(Boolean);
}

/** The one spelling by which a field is known inside the library: its steps, joined by dots. */
export function normalizePath(path: string): string {
  return path.includes('[') ? splitPath(path).join('.') : path;
}

/** The empty path names `data` itself, which is how a list of plain values has a field. */
export function getPath(data: unknown, path: string): unknown {
  return readerOfPath(path)(data);
}

const readers = new Map<string, (data: unknown) => unknown>();

/** `getPath` for one path and many rows. */
export function readerOfPath(path: string): (data: unknown) => unknown {
  let reader = readers.get(path);
  if (reader) return reader;
  const steps = splitPath(path);
  const [only] = steps;
  if (steps.some((step) => UNSAFE_STEPS.has(step))) reader = () => undefined;
  else if (only !== undefined && steps.length === 1) {
    reader = (data) => (isObject(data) ? data[only] : undefined);
  } else reader = (data) => steps.reduce((value, step) => (isObject(value) ? value[step] : undefined), data);
  // A server takes paths from requests.
  if (readers.size >= 1000) readers.clear();
  readers.set(path, reader);
  return reader;
}

/** `path` as `data` spells it. ASP.NET names a field `Name` in a form, and `name` in JSON. */
export function findPath(data: unknown, path: string): string {
  if (!isObject(data) || path in data) return path;
  return Object.keys(data).find((key) => key.toLowerCase() === path.toLowerCase()) ?? path;
}

export function findValue(data: unknown, path: string): unknown {
  return getPath(data, findPath(data, path));
}

/** The first of `paths` that `data` has, in any letter case. */
export function firstValue(data: unknown, paths: readonly string[]): unknown {
  for (const path of paths) {
    const value = findValue(data, path);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** A copy of `data` with `value` at `path`. Whatever lies off the path is shared, and nothing is mutated. */
export function withPath(data: unknown, path: string, value: unknown): unknown {
  const put = (target: unknown, [step, ...rest]: string[]): unknown => {
    if (step === undefined) return value;
    if (UNSAFE_STEPS.has(step)) return target;
    const inner = put(isObject(target) ? target[step] : undefined, rest);
    if (Array.isArray(target)) return Object.assign([...(target as unknown[])], { [step]: inner });
    return { ...(isObject(target) && target), [step]: inner };
  };
  return put(data, splitPath(path));
}

/** Deep equality, in which a missing property equals an undefined one. Data that refers to itself counts as different. */
export function sameData(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isObject(a) || !isObject(b) || a instanceof File || b instanceof File || depth > 256) return false;
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].every((key) =>
    sameData(a[key], b[key], depth + 1),
  );
}

/** Servers answer `unitPrice` with `UnitPrice` or `unit_price`. */
export const plain = (path: string) => path.replace(/[_-]/g, '').toLowerCase();
