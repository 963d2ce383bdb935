/** Creates, updates and deletes one row, inside a transaction. */

import type { $ZodRawIssue } from 'zod/v4/core';
import { LIMITS } from '../../model/definition.ts';
import { isEmpty } from '../../model/fields.ts';
import type { Filter } from '../../query/query.ts';
import { writeJson } from '../../values/json.ts';
import { keyText } from '../../values/key-text.ts';
import { type Data, isObject, ownValue, sameData } from '../../values/path.ts';
import { coerce } from '../coerce.ts';
import { asTooLarge, messageOfZod, withZodIssues, type Wording } from '../issues.ts';
import { type Budget, BYTES_PER_FIELD, MAX_ERRORS, TooLarge } from '../limits.ts';
import { expectationOf } from '../schema.ts';
import { screen } from '../screening.ts';
import { pick, Violation, type StoreWriter } from '../stores/store.ts';
import type { Access, Permit } from './access.ts';
import type { HookRunner } from './hooks.ts';
import type { NestedValues, Place } from './nested.ts';
import { type FieldError, Problem } from './problem.ts';
import type { Resource } from './resource.ts';
import type { Stamper } from './stamps.ts';
import type { Uploads } from './uploads.ts';

/** What the writes of one request share. */
interface WriteSettings {
  budget: Budget;
  wording: Wording;
  stamper: Stamper;
  hooks: HookRunner | undefined;
  uploads: Uploads | undefined;
}

export class RowWriter {
  readonly #writer: StoreWriter;
  readonly #resource: Resource;
  readonly #access: Access;
  readonly #budget: Budget;
  readonly #wording: Wording;
  readonly #stamper: Stamper;
  readonly #hooks: HookRunner | undefined;
  readonly #uploads: Uploads | undefined;
  readonly #updated = new Set<string>();
  /** The rows of a batch as they were before any hook ran. Each stays here until its turn. */
  readonly #reserved = new Map<string, Data | undefined>();

  constructor(writer: StoreWriter, resource: Resource, access: Access, settings: WriteSettings) {
    this.#writer = writer;
    this.#resource = resource;
    this.#access = access;
    this.#budget = settings.budget;
    this.#wording = settings.wording;
    this.#stamper = settings.stamper;
    this.#hooks = settings.hooks;
    this.#uploads = settings.uploads;
  }

  async create(body: Data): Promise<Data> {
    const permit = this.#access.permit('create');
    const implied = Object.fromEntries(
      [...this.#access.read.scope, ...permit.scope].flatMap((filter) =>
        'field' in filter && filter.op === 'eq' ? [[filter.field, filter.value]] : [],
      ),
    );
    // A form also sends its blank fields and unchecked checkboxes.
    const given = Object.entries(
      this.#writable((await this.#uploads?.admit(body, undefined)) ?? body),
    ).filter(
      ([field, value]) =>
        !(
          (permit.locked.includes(field) || Object.hasOwn(implied, field)) &&
          (isEmpty(value) || value === implied[field])
        ),
    );
    this.#refuse(given.map(([field]) => field).filter((field) => permit.locked.includes(field)));
    const row = this.#screen({ ...implied, ...Object.fromEntries(given) }, {});
    const merged = this.#merge({}, row, this.#access.nestedFor(permit));
    const values = await this.#validate({ ...merged, ...this.#results(merged, undefined) });
    return this.#save(undefined, { ...implied, ...values }, permit, (all) => {
      // A row with such a key could not be addressed by a URL.
      const invalid = this.#resource.key.filter((field) => ['', '.', '..'].includes(all[field] as string));
      if (invalid.length > 0) throw new Violation('notAllowed', invalid);
      return this.#writer.insert(all);
    });
  }

  /** A field that `body` lacks keeps its value, and only what differs is written. */
  async update(key: Data, body: Data, ifMatch: unknown): Promise<Data> {
    const resource = this.#resource;
    const permit = this.#access.permit('update');
    const { stored, seen } = await this.#lock(key, permit, ifMatch);
    // A few bytes name a row, which is then validated and sent whole. So each repeat costs as if it were in the body.
    const id = this.#idOf(stored);
    if (this.#updated.has(id)) this.#budget.spend(writeJson(stored).length / BYTES_PER_FIELD);
    this.#updated.add(id);
    const sent = this.#writable((await this.#uploads?.admit(body, seen)) ?? body);
    const differs = (field: string, value: unknown) =>
      resource.fields.get(field)?.isNested
        ? !sameData(value, this.#access.visibleValue(seen, field))
        : !sameData(resource.scalarOf(field, value), resource.scalarOf(field, seen[field]));
    const edited = Object.keys(sent).filter((field) => differs(field, sent[field]));
    const locked = [...permit.locked, ...this.#access.read.restrictions.hidden, ...resource.key];
    this.#refuse(edited.filter((field) => locked.includes(field)));

    const given = this.#screen(pick(sent, edited), stored);
    const nested = this.#access.nestedFor(permit);
    const before = this.#mapNested(stored, (place, value) =>
      nested.align(place, ownValue(given, place.path), value, [place.path]),
    );
    const declared = this.#mapNested(before, (place, value) => nested.show(place, value, new Set()));
    const entered = this.#merge(declared, given, nested);
    const results = this.#results(entered, stored);
    const merged = { ...entered, ...results };
    edited.push(...Object.keys(results).filter((field) => !edited.includes(field)));
    const valid = await this.#validate(merged, { stored: declared, edited });
    // A row that has changed its type loses the fields of the old one.
    const [was, is] = [resource.shapeOf(stored), resource.shapeOf(merged)];
    const dropped = Object.keys(was).filter((field) => !Object.hasOwn(is, field) && stored[field] !== null);
    this.#refuse(
      dropped.filter(
        (field) => locked.includes(field) || nested.holdsProtected(this.#placeOf(field), stored[field]),
      ),
    );
    const values = this.#mapNested(valid, (place, value) => nested.restore(place, value, before[place.path]));
    const filled = Object.keys(valid).filter(
      (field) => !Object.hasOwn(was, field) && !locked.includes(field),
    );
    const changes = [...edited, ...dropped, ...filled].map(
      (field) => [field, ownValue(values, field) ?? null] as const,
    );
    return changes.length > 0
      ? this.#save(stored, Object.fromEntries(changes), permit, (all) => this.#writer.update(key, all))
      : stored;
  }

  async delete(key: Data, ifMatch: unknown): Promise<void> {
    const { stored } = await this.#lock(key, this.#access.permit('delete'), ifMatch);
    const { softDelete } = this.#resource;
    const change = { operation: 'delete', values: {}, stored } as const;
    await this.#hooks?.before(change);
    await (softDelete
      ? this.#writer.update(key, this.#stamper.stamp({ [softDelete]: this.#stamper.now }, stored))
      : this.#writer.delete(key));
    await this.#hooks?.after(change, stored);
    // After a database error that a hook has caught, PostgreSQL would silently roll back on commit. This read fails instead.
    if (this.#hooks) await this.#writer.lock(key);
  }

  /** Locks a row ahead of its turn. Returns false if no row can have that key. */
  async reserve(key: Data): Promise<boolean> {
    if ((await this.#writer.reserve?.(key)) === false) return false;
    // A hook may change this row before its turn, which is not a conflict with another user.
    if (this.#hooks) this.#reserved.set(this.#idOf(key), await this.#writer.lock(key));
    return true;
  }

  /** Returns the written rows as they are now. A hook may have changed them since, and with that their `@etag`. */
  async current(rows: Data[]): Promise<Data[]> {
    if (!this.#hooks) return rows;
    const current = [];
    for (const row of rows) current.push((await this.#writer.lock(pick(row, this.#resource.key))) ?? row);
    return current;
  }

  /** Writes validated values between the hooks. A new row has no `stored`. */
  async #save(
    stored: Data | undefined,
    valid: Data,
    permit: Permit,
    write: (values: Data) => Promise<Data>,
  ): Promise<Data> {
    const values = (await this.#uploads?.save(valid, stored, this.#hooks)) ?? valid;
    const change = { operation: stored ? 'update' : 'create', values, stored } as const;
    const hooked = await this.#hooks?.before(change);
    // A hook may have changed an operand.
    const results = hooked && this.#results({ ...stored, ...hooked }, stored);
    const all = this.#stamper.stamp({ ...(hooked ?? values), ...results }, stored);
    const row = await this.#inScope(await write(all), permit);
    await this.#hooks?.after({ ...change, values: all }, row);
    return row;
  }

  /** Computes the formulas, and returns the writable fields that change by it. */
  #results(row: Data, stored: Data | undefined): Data {
    const { model, writable } = this.#resource;
    const computed = (model.formulas?.compute(row, stored) ?? row) as Data;
    const changed =
      computed === row ? [] : writable.filter((field) => !sameData(computed[field], row[field]));
    return Object.fromEntries(changed.map((field) => [field, computed[field]]));
  }

  #idOf(row: Data): string {
    return keyText(this.#resource.key.map((field) => row[field]));
  }

  async #isIn(key: Data, scope: readonly Filter[]): Promise<boolean> {
    return scope.length === 0 || this.#writer.matches(key, scope);
  }

  /** `seen` is the version that the client has edited. It differs from `stored` only by what this request's hooks wrote. */
  async #lock(key: Data, permit: Permit, ifMatch: unknown): Promise<{ stored: Data; seen: Data }> {
    const stored = this.#resource.unlessDeleted(await this.#writer.lock(key));
    if (!stored || !(await this.#isIn(key, this.#access.read.scope))) throw new Problem(404, 'notFound');
    const isNarrower = !sameData(permit.scope, this.#access.read.scope);
    if (isNarrower && !(await this.#isIn(key, permit.scope))) throw new Problem(403, 'forbidden');
    if (typeof ifMatch !== 'string') {
      throw new Problem(
        428,
        'Send the row’s @etag: in If-Match or, in a batch, with the row. Send * to overwrite any version.',
      );
    }
    // A proxy that compresses replies makes their tags weak or, as Apache does, appends the encoding.
    const tags = ifMatch.split(',').map((tag) => tag.trim().replace(/^W\/|-(gzip|br|zstd)(?="$)/g, ''));
    const seen = this.#reserved.get(this.#idOf(key)) ?? stored;
    this.#reserved.delete(this.#idOf(key));
    if (!tags.includes('*') && !tags.includes(this.#access.etagOf(seen))) {
      throw new Problem(412, 'conflict', [], {
        members: this.#stamper.lastChange(seen, this.#access.visible),
      });
    }
    return { stored, seen };
  }

  #placeOf(field: string): Place {
    return { path: field, types: this.#resource.model.typesOf(field) };
  }

  /** Returns `row` with each writable group and list mapped through `change`. */
  #mapNested(row: Data, change: (place: Place, value: unknown) => unknown): Data {
    const { fields, writable } = this.#resource;
    const nested = writable.filter((field) => fields.get(field)?.isNested);
    const changed = nested.map(
      (field) => [field, change(this.#placeOf(field), ownValue(row, field))] as const,
    );
    return { ...row, ...Object.fromEntries(changed) };
  }

  #merge(stored: Data, given: Data, nested: NestedValues): Data {
    const { model } = this.#resource;
    return this.#mapNested({ ...stored, ...given }, ({ path }, value) => {
      const part = model.partOf(path);
      return part ? nested.merge(part, path, ownValue(given, path), ownValue(stored, path)) : value;
    });
  }

  #screen(given: Data, stored: Data): Data {
    const { model } = this.#resource;
    const shape = this.#resource.shapeOf({ ...stored, ...given });
    const entries = Object.entries(given).map(([field, value]): [string, unknown] => {
      // A field of another row type is not validated, but it is still merged.
      const types = Object.hasOwn(shape, field) ? [shape[field] ?? []].flat() : model.typesOf(field);
      return [field, types.reduce((own, type) => screen(type, own, this.#budget, !!model.definition), value)];
    });
    return Object.fromEntries(entries);
  }

  /** Skips annotations, results and read-only fields, which clients send back with every row. An unknown field is an error. */
  #writable(body: Data): Data {
    const resource = this.#resource;
    const given = Object.entries(body).filter(
      ([field]) => !field.startsWith('@') && !resource.model.formulas?.isResult(field),
    );
    const errors = given.flatMap(([field, value]): FieldError[] => {
      if (!this.#access.visible.includes(field)) {
        return [{ path: [field], message: 'There is no such field.' }];
      }
      const depth = resource.fields.get(field)?.isNested ? 2 * LIMITS.depth : 0;
      return isStorable(value, depth) ? [] : [{ path: [field], message: 'notAllowed' }];
    });
    if (errors.length > 0) throw new Problem(422, 'invalid', errors);
    return Object.fromEntries(given.filter(([field]) => resource.writable.includes(field)));
  }

  /** For a stored row, `edited` lists the fields that the user has changed. */
  async #validate(
    row: Data,
    { stored, edited }: { stored?: Data; edited?: readonly string[] } = {},
  ): Promise<Data> {
    const resource = this.#resource;
    const input = Object.entries(resource.shapeOf(row)).flatMap(([field, type]) => {
      const own = ownValue(row, field);
      if (own === undefined && type._zod.optin) return [];
      const expectation = expectationOf(type);
      const isTime = resource.fields.get(field)?.kind === 'datetime';
      const entered = (isTime ? resource.scalarOf(field, own) : undefined) ?? own ?? undefined;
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
    const own = resource.model.issuesOf({ ...row, ...given }, stored, this.#wording);
    const parsed = own.length < MAX_ERRORS ? await this.#parse(given) : undefined;
    const issues = withZodIssues(own, parsed?.error?.issues);
    if (!parsed || issues.length > 0) throw new Problem(422, 'invalid', this.#access.shownErrors(issues));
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
      const filter: Filter[] = [{ field, op: 'eq', value }, ...this.#resource.notDeleted];
      if (isNew && (await this.#writer.has(filter))) taken.push(field);
    }
    if (taken.length > 0) throw new Violation('duplicate', taken);
  }

  async #parse(row: Data) {
    const error = (issue: $ZodRawIssue) =>
      issue.code === 'invalid_type' && (issue.input ?? undefined) === undefined
        ? 'required'
        : messageOfZod(issue, this.#wording);
    try {
      return await this.#resource.model.schema.safeParseAsync(row, { error });
    } catch (thrown) {
      throw asTooLarge(thrown);
    }
  }

  async #inScope(row: Data, permit: Permit): Promise<Data> {
    const scope = [...permit.scope, ...this.#access.read.scope];
    if (!(await this.#isIn(pick(row, this.#resource.key), scope))) throw new Problem(403, 'forbidden');
    return row;
  }

  #refuse(locked: readonly string[]): void {
    if (locked.length === 0) return;
    throw new Problem(
      403,
      'forbidden',
      this.#access.shownErrors(locked.map((field) => ({ path: [field], message: 'readonly' }))),
    );
  }
}

/** Databases cannot store a null character or half a surrogate pair. */
function isStorable(value: unknown, depth: number): boolean {
  if (typeof value === 'string') return !/[\0\p{Cs}]/u.test(value);
  if (!isObject(value)) return true;
  const inner = Array.isArray(value) ? value : Object.entries(value).flat();
  return depth > 0 && inner.every((each) => isStorable(each, depth - 1));
}

/** Converts a store's `Violation` to a problem for the client. Other errors are returned as they are. */
export function asProblem(error: unknown, access: Access): unknown {
  if (error instanceof TooLarge) return new Problem(413, error.message);
  if (!(error instanceof Violation)) return error;
  const { kind } = error;
  if (kind === 'referenced') return new Problem(409, kind);
  if (kind === 'deadlock') return new Problem(503, 'failed', [], { headers: { 'retry-after': '1' } });
  const fields = error.fields.filter((field) => !access.hides([...error.within, field] as PropertyKey[]));
  return new Problem(
    422,
    fields.length > 0 ? 'invalid' : kind,
    fields.map((field) => ({ path: [...error.within, field] as PropertyKey[], message: kind })),
  );
}
