/** Decides what the user of one request may see and do. */

import { checkQuery } from '../../query/check.ts';
import { conditionsOf, type Filter, mapConditions } from '../../query/query.ts';
import { predicateOf } from '../../query/run.ts';
import { writeJson } from '../../values/json.ts';
import { type Data, isObject } from '../../values/path.ts';
import type { Issue } from '../issues.ts';
import { isHidden, type Restrictions } from '../restrictions.ts';
import { digestOf } from './digest.ts';
import { NestedValues } from './nested.ts';
import type { CrudOperation, Grant, Verdict } from './options.ts';
import { AppResponse, type FieldError, Problem } from './problem.ts';
import type { Resource } from './resource.ts';

export interface Permit {
  scope: readonly Filter[];
  /** Tells the grid which buttons a row gets. Whether a write is allowed is decided by the store, as for a read. */
  covers(row: Data): boolean;
  /** The top-level fields that cannot be written. */
  locked: readonly string[];
  restrictions: Restrictions;
  roles: readonly string[];
}

type Verdicts = Partial<Record<CrudOperation, Permit | Response>>;

/** The grid's name for each operation. */
const WORDS = { create: 'add', update: 'edit', delete: 'delete' } as const;

export class Access {
  readonly read: Permit;
  /** The fields that exist for this user. */
  readonly visible: readonly string[];
  readonly #resource: Resource;
  readonly #versioned: readonly string[];
  readonly #verdicts: Verdicts;
  readonly #nested: NestedValues;

  /** Authorizes every operation, because each reply tells the grid what else the user may do with its rows. */
  static async of(
    resource: Resource,
    ask: (operation: CrudOperation) => Verdict | Promise<Verdict>,
  ): Promise<Access> {
    const verdicts: Verdicts = {};
    for (const operation of ['read', 'create', 'update', 'delete'] as const) {
      const verdict = await ask(operation);
      if (verdict instanceof Response) verdicts[operation] = verdict;
      else if (verdict === true || isObject(verdict)) {
        verdicts[operation] = permitOf(resource, verdict === true ? {} : verdict);
      }
      if (operation === 'read') required(verdicts.read);
    }
    return new Access(resource, verdicts);
  }

  private constructor(resource: Resource, verdicts: Verdicts) {
    this.#resource = resource;
    this.#verdicts = verdicts;
    this.read = required(verdicts.read);
    this.visible = [...resource.fields.keys()].filter(
      (field) => field !== resource.softDelete && !this.hides([field]),
    );
    this.#nested = this.nestedFor(this.read);
    this.#versioned = resource.writable.filter((field) => this.visible.includes(field));
  }

  permit(operation: CrudOperation): Permit {
    return required(this.#verdicts[operation]);
  }

  allows(operation: CrudOperation): boolean {
    return this.permits([operation]).length > 0;
  }

  /** Returns the permits of those `operations` that are allowed. */
  permits(operations: readonly CrudOperation[]): Permit[] {
    return operations.flatMap((operation) => {
      const verdict = this.#verdicts[operation];
      return verdict && !(verdict instanceof Response) ? verdict : [];
    });
  }

  /** Returns true if `path`, which may have indexes, leads to a field that does not exist for this user. */
  hides(path: readonly PropertyKey[]): boolean {
    return isHidden(this.read.restrictions, path);
  }

  /** An error must not reveal that a hidden field exists, by its path or by its message. */
  shownErrors(errors: readonly Issue[]): FieldError[] {
    return errors.map(({ path, message, other }) => {
      if (this.hides(path)) return { path: [], message: 'notAllowed' };
      return { path, message: other && this.hides(other) ? 'notAllowed' : message };
    });
  }

  /** A nested field can be written only if the grant for reading allows that too. */
  nestedFor({ restrictions }: Permit): NestedValues {
    const own = this.read.restrictions;
    const both = { ...own, locked: new Set([...own.locked, ...restrictions.locked]) };
    return new NestedValues(both, this.#resource.model.keysOf);
  }

  /** The fields that no operation lets this user write. */
  get locked(): string[] {
    const permits = this.permits(['create', 'update']);
    return permits.length > 0
      ? this.visible.filter((field) => permits.every(({ locked }) => locked.includes(field)))
      : [];
  }

  get mayWrite(): boolean {
    return this.allows('create') || this.allows('update');
  }

  /** Hashes the writable values, so a table needs no version column and a change by any program is detected. */
  etagOf(row: Data): string {
    return `"${digestOf(writeJson(this.#versioned.map((field) => this.visibleValue(row, field))))}"`;
  }

  /** Returns a field's value without the parts that are undeclared, or hidden from this user. */
  visibleValue(row: Data, field: string): unknown {
    const { fields, model } = this.#resource;
    if (!fields.get(field)?.isNested) return row[field] ?? null;
    return this.#nested.show({ path: field, types: model.typesOf(field) }, row[field]) ?? null;
  }

  /** Returns a row as it is sent to the client. */
  show(row: Data): Data {
    return {
      ...Object.fromEntries(this.visible.map((field) => [field, this.visibleValue(row, field)])),
      '@etag': this.etagOf(row),
      ...this.operations(['update', 'delete'], row),
    };
  }

  /** Returns an annotation that lists the allowed `operations`. It is omitted if all are allowed. */
  operations(operations: readonly (keyof typeof WORDS)[], row?: Data): Data {
    const allowed = operations.filter((operation) =>
      this.permits([operation]).some((permit) => !row || permit.covers(row)),
    );
    return allowed.length < operations.length
      ? { '@operations': allowed.map((each) => WORDS[each]).join(' ') }
      : {};
  }
}

function required(verdict: Permit | Response | undefined): Permit {
  if (verdict instanceof Response) throw new AppResponse(verdict);
  if (!verdict) throw new Problem(403, 'forbidden');
  return verdict;
}

/** A malformed grant is a bug in the app, so this throws and allows nothing. */
function permitOf(resource: Resource, grant: Grant): Permit {
  // This rejects, for example, the empty array of a query that found no user.
  if (Object.getPrototypeOf(grant) !== Object.prototype) {
    throw new TypeError('A grant must be a plain object.');
  }
  const { readonly = [], hidden = [], roles = [], scope: given, ...rest } = grant;
  if (!Array.isArray(roles)) throw new TypeError("A grant's roles must be an array.");
  if (![readonly, hidden].every((names) => Array.isArray(names))) {
    throw new TypeError("A grant's readonly and hidden must be arrays.");
  }
  const [unknown] = Object.keys(rest);
  if (unknown) throw new TypeError(`A grant has scope, readonly, hidden and roles, but no ${unknown}.`);
  let filter: readonly Filter[];
  try {
    filter = checkQuery({ filter: given }).filter ?? [];
  } catch (error) {
    throw new TypeError(`A grant's scope is no filter. ${(error as Error).message}`, { cause: error });
  }
  const outer = [...readonly, ...hidden].filter((path) => !resource.model.nestedPaths.has(path));
  resource.require('A grant', [...outer, ...conditionsOf(filter).map(({ field }) => field)]);
  const restrictions = resource.model.restrictionsFor(roles, { hidden, readonly });
  if (resource.key.some((field) => restrictions.hidden.has(field))) {
    throw new TypeError('A grant cannot hide the key.');
  }

  const scope = mapConditions(filter, (condition) => {
    const value = resource.scalarOf(condition.field, condition.value);
    if (value === undefined) throw new TypeError(`A grant's scope has a wrong value for ${condition.field}.`);
    return { ...condition, value };
  });
  const covers = predicateOf(
    { and: scope },
    { kindOf: (field) => resource.fields.get(field)?.kind, locale: 'en' },
  );
  const locked = [...resource.fields.keys()].filter(
    (field) => restrictions.locked.has(field) || restrictions.readonly.has(field),
  );
  return { scope, covers, restrictions, roles, locked };
}
