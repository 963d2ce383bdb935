/**
 * Property paths: `Address.City` and `address[city]` both name the steps `Address`, `City`. A property whose name is
 * the whole path, such as `No.`, takes precedence over the steps.
 */

export type Data = Record<string, unknown>;
type Reader = (data: unknown) => unknown;

/** Returns true for one name whose dots or brackets are punctuation, not separators: `No.`, `Art. no`, `Price [EUR]`. */
export function isPunctuated(path: string): boolean {
  return /^\.|^[^.[]*(\.($|\s|\.\.)|\s[.[])/.test(path);
}

export function isObject(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}

/** Returns true for an object of properties, as opposed to an array, a date or a file. */
export function isRecord(value: unknown): value is Data {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Reads a property by a name that may be one that every object inherits, such as `constructor`. */
export function ownValue(data: Data, name: string): unknown {
  return Object.hasOwn(data, name) ? data[name] : undefined;
}

export function splitPath(path: string): string[] {
  return path.split(/[.[\]]/).filter(Boolean);
}

/** Returns the spelling of a field that the library uses internally: its steps, joined by dots. */
export function normalizePath(path: string): string {
  return path.includes('[') && !isPunctuated(path) ? splitPath(path).join('.') : path;
}

/** Returns the first step of `path`, if it has one, and the path that remains. */
function firstStep(path: string): [step: string | undefined, rest: string] {
  if (isPunctuated(path)) return [path, ''];
  const [start = path, step] = /^[.[\]]*([^.[\]]+)\]?\.?/.exec(path) ?? [];
  return [step, path.slice(start.length)];
}

/** Reads a property or a class's getter, but never `__proto__` or what every object inherits, such as `constructor`. */
function readerOfProperty(name: string): Reader {
  if (name === '__proto__') return () => undefined;
  return name in Object.prototype || name === 'prototype'
    ? (data) => (isObject(data) && Object.hasOwn(data, name) ? data[name] : undefined)
    : (data) => (isObject(data) ? data[name] : undefined);
}

function compileReader(path: string): Reader {
  const [step, rest] = firstStep(path);
  if (step === undefined) return (data) => data;
  if (step === path) return readerOfProperty(step);
  const [readStep, readRest] = [readerOfProperty(step), compileReader(rest)];
  return (data) => {
    const whole = isObject(data) ? data[path] : undefined;
    return whole === undefined ? readRest(readStep(data)) : whole;
  };
}

const readers = new Map<string, Reader>();

/** Returns a function that reads `path`. It is faster than `getPath` for many rows. */
export function readerOfPath(path: string): Reader {
  let reader = readers.get(path);
  if (reader) return reader;
  // A server takes paths from requests, so the cache needs a limit.
  if (readers.size >= 1000) readers.clear();
  readers.set(path, (reader = compileReader(path)));
  return reader;
}

/** The empty path names `data` itself. That is the one field of a list of plain values. */
export function getPath(data: unknown, path: string): unknown {
  return readerOfPath(path)(data);
}

/** Returns a class instance as a plain object, with the values of its getters. Anything else is returned as it is. */
export function plainData(data: object): Data {
  let copy: Data | undefined;
  let owner = Object.getPrototypeOf(data) as object | null;
  // The last prototype is `Object.prototype`, of this or another window.
  for (; owner && Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object) {
    // The getters of arrays, dates, files and elements are not data.
    if (Object.prototype.toString.call(data) !== '[object Object]') break;
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!descriptor.get || name in Object.prototype) continue;
      try {
        (copy ??= { ...data })[name] = (data as Data)[name];
      } catch {
        // A getter may throw on an incomplete row. The copy then lacks that property.
      }
    }
  }
  return copy ?? (data as Data);
}

/** Returns `path` in the letter case of `data`. ASP.NET names a field `Name` in a form, and `name` in JSON. */
export function findPath(data: unknown, path: string): string {
  if (!isObject(data) || (path in Object.prototype ? Object.hasOwn(data, path) : path in data)) return path;
  return Object.keys(plainData(data)).find((key) => key.toLowerCase() === path.toLowerCase()) ?? path;
}

export function findValue(data: unknown, path: string): unknown {
  return getPath(data, findPath(data, path));
}

/** Returns the value of the first of `paths` that `data` has, in any letter case. */
export function firstValue(data: unknown, paths: readonly string[]): unknown {
  for (const path of paths) {
    const value = findValue(data, path);
    if (value !== undefined) return value;
  }
  return undefined;
}

/**
 * Returns a copy of `data` with `value` at `path`. Objects off the path are shared, and `data` is not mutated.
 * To set many paths in linear time, pass each call the same `copies`: what it has copied once is then changed in place.
 */
export function withPath(data: unknown, path: string, value: unknown, copies?: Set<unknown>): unknown {
  const [step, rest] = path && isObject(data) && path in data ? [path, ''] : firstStep(path);
  if (step === undefined) return value;
  if (step === '__proto__') return data;
  const inner = withPath(readerOfProperty(step)(data), rest, value, copies);
  const own = copies?.has(data)
    ? (data as Data)
    : Array.isArray(data)
      ? [...(data as unknown[])]
      : { ...(isObject(data) && plainData(data)) };
  copies?.add(own);
  return Object.assign(own, { [step]: inner });
}

/** Compares deeply, getters included. A missing property equals an undefined one. Circular data counts as different. */
export function sameData(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isObject(a) || !isObject(b) || a instanceof File || b instanceof File || depth > 256) return false;
  const [first, second] = [plainData(a), plainData(b)];
  return [...new Set([...Object.keys(first), ...Object.keys(second)])].every((key) =>
    sameData(ownValue(first, key), ownValue(second, key), depth + 1),
  );
}
