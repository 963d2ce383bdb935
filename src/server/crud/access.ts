/** Decides what the user of one request may see and do. */

import { checkQuery } from '../../query/check.ts';
import { conditionsOf, type Filter, mapConditions } from '../../query/query.ts';
import { predicateOf } from '../../query/run.ts';
import { writeJson } from '../../values/json.ts';
import { type Data, isObject } from '../../values/path.ts';
import { digestOf } from './digest.ts';
import { redact } from './nested.ts';
import type { CrudOperation, Grant, Verdict } from './options.ts';
import { AppResponse, Problem } from './problem.ts';
import type { Resource } from './resource.ts';

export interface Permit {
  scope: readonly Filter[];
  covers(row: Data): boolean;
  locked: readonly string[];
  hidden: readonly string[];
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
    this.visible = [...resource.fields.keys()].filter((field) => !this.read.hidden.includes(field));
    this.#versioned = resource.writable.filter((field) => this.visible.includes(field));
  }

  permit(operation: CrudOperation): Permit {
    return required(this.#verdicts[operation]);
  }

  /** The fields that no operation lets this user write. */
  get locked(): string[] {
    const permits = [this.#verdicts.create, this.#verdicts.update].flatMap((each) =>
      each && !(each instanceof Response) ? each : [],
    );
    return permits.length > 0
      ? this.visible.filter((field) => permits.every(({ locked }) => locked.includes(field)))
      : [];
  }

  get mayWrite(): boolean {
    return this.operations(['create', 'update'])['@operations'] !== '';
  }

  /** Hashes the writable values, so a table needs no version column and a change by any program is detected. */
  etagOf(row: Data): string {
    return `"${digestOf(writeJson(this.#versioned.map((field) => this.visibleValue(row, field))))}"`;
  }

  /** Returns a field's value without the parts that are hidden from this user. */
  visibleValue(row: Data, field: string): unknown {
    const { fields, model } = this.#resource;
    const part = fields.get(field)?.isNested && model.partOf(field);
    return (part ? redact(this.read.roles, part, row[field]) : row[field]) ?? null;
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
    const allowed = operations.filter((operation) => {
      const verdict = this.#verdicts[operation];
      return verdict && !(verdict instanceof Response) && (!row || verdict.covers(row));
    });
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
  const { readonly: own = [], hidden: withheld = [], roles = [], scope: given, ...rest } = grant;
  if (!Array.isArray(roles)) throw new TypeError("A grant's roles must be an array.");
  const denied = resource.model.deniedTo(roles);
  const [readonly, hidden] = [
    [...own, ...denied.readonly],
    [...withheld, ...denied.hidden],
  ];
  const [unknown] = Object.keys(rest);
  if (unknown) throw new TypeError(`A grant has scope, readonly, hidden and roles, but no ${unknown}.`);
  let filter: readonly Filter[];
  try {
    filter = checkQuery({ filter: given }).filter ?? [];
  } catch (error) {
    throw new TypeError(`A grant's scope is no filter. ${(error as Error).message}`, { cause: error });
  }
  resource.require('A grant', [...readonly, ...hidden, ...conditionsOf(filter).map(({ field }) => field)]);
  if (resource.key.some((field) => hidden.includes(field))) {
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
  return { scope, covers, hidden, roles, locked: [...readonly, ...hidden] };
}
