/** Runs the app's own code before and after each write, inside its transaction. */

import { type Data, isRecord, sameData, splitPath } from '../../values/path.ts';
import { checkSettings } from '../settings.ts';
import { Violation } from '../stores/store.ts';
import type { Access } from './access.ts';
import type { Caller, Hooks, Write } from './options.ts';
import { Problem } from './problem.ts';
import type { Resource } from './resource.ts';

/**
 * A hook throws this to refuse a write, with a 422. Everything that the request has written is rolled back.
 * @example throw new Refusal({ quantity: 'Only 3 are in stock.' });
 */
export class Refusal extends Error {
  /** The message for each field, by its path, such as `lines[0].quantity`. */
  readonly errors: Readonly<Record<string, string>>;

  /** A text refuses the row as a whole. */
  constructor(reason: string | Readonly<Record<string, string>>) {
    super(typeof reason === 'string' ? reason : 'invalid');
    this.errors = typeof reason === 'string' ? {} : reason;
    if (!isRecord(this.errors) || Object.values(this.errors).some((text) => typeof text !== 'string')) {
      throw new TypeError('A Refusal takes a message, or an object with a message for each field.');
    }
  }
}

export function checkHooks(hooks: unknown = {}): void {
  checkSettings('hooks', hooks, ['beforeWrite', 'afterWrite', 'saveFile']);
  for (const [name, hook] of Object.entries(hooks as Data)) {
    if (hook !== undefined && typeof hook !== 'function') {
      throw new TypeError(`hooks.${name} must be a function.`);
    }
  }
}

type Change = Pick<Write, 'operation' | 'values' | 'stored'>;

export class HookRunner {
  readonly #hooks: Hooks;
  readonly #resource: Resource;
  readonly #access: Access;
  readonly #shared: Caller & { transaction: unknown };

  constructor(hooks: Hooks, resource: Resource, access: Access, shared: Caller & { transaction: unknown }) {
    this.#hooks = hooks;
    this.#resource = resource;
    this.#access = access;
    this.#shared = shared;
  }

  /** Returns the values to write: those of `change`, and those that the hook has returned. */
  async before(change: Change): Promise<Data> {
    const returned = await this.#run('beforeWrite', () => this.#hooks.beforeWrite?.(this.#writeOf(change)));
    if (returned === undefined) return change.values;
    if (!isRecord(returned)) throw new TypeError('beforeWrite must return the values to change, or nothing.');
    const entries = Object.entries(returned).filter(([, value]) => value !== undefined);
    const { operation, stored } = change;
    const { key } = this.#resource;
    this.#resource.require(
      'The result of beforeWrite',
      entries.map(([field]) => field),
    );
    if (operation === 'delete' && entries.length > 0) {
      throw new TypeError('beforeWrite cannot return values for a delete.');
    }
    if (stored && entries.some(([field, value]) => key.includes(field) && !sameData(value, stored[field]))) {
      throw new TypeError('beforeWrite cannot change the key of a stored row.');
    }
    const values = entries.map(
      ([field, value]) => [field, value instanceof Date ? value.toISOString() : copyOf(value)] as const,
    );
    return { ...change.values, ...Object.fromEntries(values) };
  }

  async after(change: Change, row: Data): Promise<void> {
    await this.#run('afterWrite', () =>
      this.#hooks.afterWrite?.({ ...this.#writeOf(change), row: copyOf(row, Object.freeze) }),
    );
  }

  /** Returns the text that the field at `path` is to hold. */
  async saveFile(file: File, path: readonly (string | number)[], stored: Data | undefined): Promise<string> {
    const field = path.join('.');
    const upload = { ...this.#shared, file, field, stored: copyOf(stored, Object.freeze) };
    const text = await this.#run('saveFile', async () => {
      try {
        return await this.#hooks.saveFile?.(upload);
      } catch (error) {
        // A reason without a field is about this file.
        const isPlain = error instanceof Refusal && Object.keys(error.errors).length === 0;
        throw isPlain ? new Refusal({ [field]: error.message }) : error;
      }
    });
    if (typeof text !== 'string' || !text) {
      throw new TypeError('saveFile must return the text that the field is to hold.');
    }
    return text;
  }

  /** The data is frozen, so that an assignment to it fails and is not silently lost. */
  #writeOf(change: Change): Write {
    return { ...this.#shared, ...copyOf(change, Object.freeze) };
  }

  async #run(name: keyof Hooks, hook: () => unknown): Promise<unknown> {
    try {
      return await hook();
    } catch (error) {
      if (error instanceof Violation) throw error;
      // Unwrapped, a constraint of another table would be reported at the fields of this one.
      if (!(error instanceof Refusal)) throw new Error(`The ${name} hook has failed.`, { cause: error });
      const errors = Object.entries(error.errors).map(([field, message]) => ({
        path: this.#resource.fields.has(field) ? [field] : splitPath(field),
        message,
      }));
      throw new Problem(422, error.message, this.#access.shownErrors(errors));
    }
  }
}

/** Copies arrays and plain objects at any depth, and passes each copy through `finish`. */
export function copyOf<Value>(value: Value, finish = (copy: object): unknown => copy): Value {
  if (Array.isArray(value)) return finish(value.map((each: unknown) => copyOf(each, finish))) as Value;
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([name, each]) => [name, copyOf(each, finish)] as const);
  return finish(Object.fromEntries(entries)) as Value;
}
