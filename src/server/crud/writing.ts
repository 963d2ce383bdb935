/** Creates, updates and deletes one row, inside a transaction. */

import { LIMITS } from '../../model/definition.ts';
import { isEmpty } from '../../model/fields.ts';
import { sameData, type Data } from '../../values/path.ts';
import { coerce } from '../coerce.ts';
import { expectationOf } from '../schema.ts';
import { Violation, type Writer } from '../stores/store.ts';
import type { Access, Permit } from './access.ts';
import { isStorable, mergeWritable } from './nested.ts';
import { type FieldError, Problem } from './problem.ts';
import type { Resource } from './resource.ts';

export class RowWriter {
  readonly #writer: Writer;
  readonly #resource: Resource;
  readonly #access: Access;

  constructor(writer: Writer, resource: Resource, access: Access) {
    this.#writer = writer;
    this.#resource = resource;
    this.#access = access;
  }

  async create(body: Data): Promise<Data> {
    const permit = this.#access.permit('create');
    const implied = Object.fromEntries(
      [...this.#access.read.scope, ...permit.scope].flatMap((filter) =>
        'field' in filter && filter.op === 'eq' ? [[filter.field, filter.value]] : [],
      ),
    );
    // A form also sends its blank fields and unchecked checkboxes.
    const given = Object.entries(this.#writable(body)).filter(
      ([field, value]) =>
        !(
          (permit.locked.includes(field) || field in implied) &&
          (isEmpty(value) || value === implied[field])
        ),
    );
    refuseLocked(
      given.map(([field]) => field),
      permit.locked,
    );
    const values = await this.#validate(
      this.#merge({}, { ...implied, ...Object.fromEntries(given) }, permit),
    );
    // A row with such a key could not be addressed by a URL.
    const invalid = this.#resource.key.filter((field) => ['', '.', '..'].includes(values[field] as string));
    if (invalid.length > 0) throw new Violation('notAllowed', invalid);
    return this.#inScope(await this.#writer.insert({ ...implied, ...values }), permit);
  }

  /** A field that `body` lacks keeps its value, and only what differs is written. */
  async update(key: Data, body: Data, ifMatch: unknown): Promise<Data> {
    const resource = this.#resource;
    const permit = this.#access.permit('update');
    const stored = await this.#lock(key, permit, ifMatch);
    const given = this.#writable(body);
    const differs = (field: string, value: unknown) =>
      resource.fields.get(field)?.isNested
        ? !sameData(value, this.#access.visibleValue(stored, field))
        : !sameData(resource.scalarOf(field, value), resource.scalarOf(field, stored[field]));
    const edited = Object.keys(given).filter((field) => differs(field, given[field]));
    const locked = [...permit.locked, ...this.#access.read.hidden, ...resource.key];
    refuseLocked(edited, locked);

    const merged = this.#merge(stored, given, permit);
    const values = await this.#validate(merged, edited);
    // A row that has changed its type loses the fields of the old one.
    const dropped = Object.keys(resource.shapeOf(stored)).filter(
      (field) => !(field in resource.shapeOf(merged)) && stored[field] !== null,
    );
    refuseLocked(dropped, locked);
    const filled = Object.keys(values).filter(
      (field) => !(field in resource.shapeOf(stored)) && !locked.includes(field),
    );
    const changes = [...edited, ...dropped, ...filled].map(
      (field) => [field, values[field] ?? null] as const,
    );
    return changes.length > 0
      ? this.#inScope(await this.#writer.update(key, Object.fromEntries(changes)), permit)
      : stored;
  }

  async delete(key: Data, ifMatch: unknown): Promise<void> {
    await this.#lock(key, this.#access.permit('delete'), ifMatch);
    await this.#writer.delete(key);
  }

  async #lock(key: Data, permit: Permit, ifMatch: unknown): Promise<Data> {
    const stored = await this.#writer.lock(key);
    if (!stored || !this.#access.read.covers(stored)) throw new Problem(404, 'notFound');
    if (!permit.covers(stored)) throw new Problem(403, 'forbidden');
    if (typeof ifMatch !== 'string') {
      throw new Problem(
        428,
        'Send the row’s @etag: in If-Match or, in a batch, with the row. Send * to overwrite any version.',
      );
    }
    // A proxy that compresses replies makes their tags weak.
    const tags = ifMatch.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
    if (!tags.includes('*') && !tags.includes(this.#access.etagOf(stored))) {
      throw new Problem(412, 'conflict');
    }
    return stored;
  }

  #merge(stored: Data, given: Data, { roles }: Permit): Data {
    const { fields, model, writable } = this.#resource;
    // A role may only write if it also applies to reading.
    const own = roles.filter((role) => this.#access.read.roles.includes(role));
    const nested = writable.flatMap((field) => {
      const part = fields.get(field)?.isNested && model.partOf(field);
      return part ? [[field, mergeWritable(own, part, given[field], stored[field])] as const] : [];
    });
    return { ...stored, ...given, ...Object.fromEntries(nested) };
  }

  /** Skips annotations and read-only fields, which clients send back with every row. An unknown field is an error. */
  #writable(body: Data): Data {
    const resource = this.#resource;
    const given = Object.entries(body).filter(([field]) => !field.startsWith('@'));
    const errors = given.flatMap(([field, value]): FieldError[] => {
      if (!this.#access.visible.includes(field)) {
        return [{ path: [field], message: 'There is no such field.' }];
      }
      const depth = resource.fields.get(field)?.isNested ? 2 * LIMITS.depth : 0;
      return isStorable(value, depth) ? [] : [{ path: [field], message: 'notAllowed' }];
    });
    if (errors.length > 0) throw new Problem(422, 'invalid', errors.slice(0, 100));
    return Object.fromEntries(given.filter(([field]) => resource.writable.includes(field)));
  }

  /** For a stored row, `edited` lists the fields that the user has changed. */
  async #validate(row: Data, edited?: readonly string[]): Promise<Data> {
    const resource = this.#resource;
    const input = Object.entries(resource.shapeOf(row)).flatMap(([field, type]) => {
      if (row[field] === undefined && type._zod.optin) return [];
      const expectation = expectationOf(type);
      const isTime = resource.fields.get(field)?.kind === 'datetime';
      const entered = (isTime ? resource.scalarOf(field, row[field]) : undefined) ?? row[field] ?? undefined;
      const value = coerce(entered, expectation);
      const isKept = !!edited && !edited.includes(field);
      // This stored number has more digits than a float. It is only validated, and not written again.
      if (isKept && expectation.definition.type === 'number' && typeof value === 'string') {
        return [[field, Number(value)] as const];
      }
      // A default is for a new row. It must not take the place of a value that the user has cleared.
      if (edited && !isKept && value === undefined && type._zod.optout !== 'optional') {
        return [[field, entered === '' && expectation.definition.type === 'string' ? '' : null] as const];
      }
      return value === undefined ? [] : [[field, value] as const];
    });
    const given = Object.fromEntries(input);
    const isMissing = ({ code, input: value }: { code?: string; input?: unknown }) =>
      code === 'invalid_type' && (value ?? undefined) === undefined;
    const parsed = await resource.model.schema.safeParseAsync(given, {
      error: (issue) => (isMissing(issue) ? 'required' : undefined),
    });
    const issues = resource.model.issuesOf(parsed, { ...row, ...given });
    if (issues.length > 0) throw new Problem(422, 'invalid', this.#shown(issues));
    await this.#checkUnique(parsed.data as Data, edited);
    return Object.fromEntries(
      Object.entries(parsed.data as Data).flatMap(([field, value]) =>
        this.#resource.writable.includes(field) && value !== undefined
          ? [[field, value instanceof Date ? value.toISOString() : value]]
          : [],
      ),
    );
  }

  /** Two concurrent requests can both pass this check. Only a database constraint stops them. */
  async #checkUnique(row: Data, edited?: readonly string[]): Promise<void> {
    const taken = [];
    for (const field of this.#resource.model.unique) {
      const value = this.#resource.scalarOf(field, row[field] ?? null) ?? null;
      const isNew = value !== null && (edited?.includes(field) ?? true);
      if (isNew && (await this.#writer.has(field, value))) taken.push(field);
    }
    if (taken.length > 0) throw new Violation('duplicate', taken);
  }

  /** An error must not reveal that a hidden field exists. */
  #shown(errors: readonly FieldError[]): FieldError[] {
    return errors.map(({ path, message }) =>
      this.#access.read.hidden.includes(String(path[0]))
        ? { path: [], message: 'notAllowed' }
        : { path, message },
    );
  }

  #inScope(row: Data, permit: Permit): Data {
    if (!permit.covers(row) || !this.#access.read.covers(row)) throw new Problem(403, 'forbidden');
    return row;
  }
}

function refuseLocked(fields: readonly string[], locked: readonly string[]): void {
  const errors = fields
    .filter((field) => locked.includes(field))
    .map((field) => ({ path: [field], message: 'readonly' }));
  if (errors.length > 0) throw new Problem(403, 'forbidden', errors);
}

/** Converts a store's `Violation` to a problem for the client. Other errors are returned as they are. */
export function asProblem(error: unknown, { visible }: Access): unknown {
  if (!(error instanceof Violation)) return error;
  const { kind } = error;
  if (kind === 'reusedRequest') return new Problem(422, 'This Idempotency-Key was used for another request.');
  if (kind === 'referenced') return new Problem(409, kind);
  const [list] = error.within;
  const fields = error.fields.filter((field) => visible.includes(list ?? field));
  return new Problem(
    422,
    fields.length > 0 ? 'invalid' : kind,
    fields.map((field) => ({ path: [...error.within, field] as PropertyKey[], message: kind })),
  );
}
