import type { output, ZodType } from 'zod';
import { DEFAULT_ADAPTER, findAdapter, unknownAdapter } from '../server-adapters/registry.ts';
import { getPath } from '../values/path.ts';
import { Binder } from './binder.ts';
import type { BoundList, ListOptions } from './classify.ts';
import { DEFAULT_MAX_FIELDS, Refusal } from './limits.ts';
import { Flattener, type Post } from './post.ts';

export interface ReadPostOptions {
  /** The adapter that the page used. `aspnet` by default, as in the page. */
  server?: string;
  /** Key and order fields, by the path of each list without its indexes: `lines`, `lines.parts`. */
  lists?: Readonly<Record<string, ListOptions>>;
  /** A post with more fields is refused. 200,000 by default. */
  maxFields?: number;
}

export interface ChangeSet<Row = unknown> {
  inserted: Row[];
  /** Every stored row that was posted, less those that `post-original` shows to be unchanged. */
  updated: Row[];
  /** The key fields of each deleted row. */
  deleted: Partial<Row>[];
  /** `changes` when the page left unchanged rows out. */
  post: 'all' | 'changes';
}

/** A change set for each list of objects, by path: `lines`, `lines.0.parts`. */
export type ChangeSets<Data> = {
  [Key in keyof Data as NonNullable<Data[Key]> extends readonly object[] ? Key : never]-?: ChangeSet<
    NonNullable<Data[Key]> extends readonly (infer Row)[] ? Row : never
  >;
} & Record<string, ChangeSet | undefined>;

/** Messages by path: `lines.1.quantity`. The empty path is the post as a whole. */
export type PostErrors = Record<string, string[]>;

export type PostResult<Data> =
  | { ok: true; data: Data; changes: ChangeSets<Data> }
  /** Some fields are invalid. `values` and `changes` hold what was entered, to render the form again. */
  | { ok: false; refused: false; errors: PostErrors; values: unknown; changes: ChangeSets<unknown> }
  /** The post is cut off, malformed or too large. None of it can be used. */
  | { ok: false; refused: true; errors: PostErrors };

/** Reads a posted form into the data that `schema` describes, with a change set for each list in it. */
export function readPost<Schema extends ZodType>(
  post: Post,
  schema: Schema,
  { server = DEFAULT_ADAPTER, lists = {}, maxFields = DEFAULT_MAX_FIELDS }: ReadPostOptions = {},
): PostResult<output<Schema>> {
  const adapter = findAdapter(server);
  if (!adapter) throw new TypeError(unknownAdapter(server));
  if (!('_zod' in schema) || schema.type === 'array') {
    throw new TypeError(
      'readPost takes a zod 4 schema of the whole form, such as z.object({ lines: z.array(Line) }).',
    );
  }

  const flattener = new Flattener(adapter, maxFields);
  const binder = new Binder(adapter, flattener, lists);
  try {
    const { entered, input } = binder.bind(schema, '', flattener.post(post), []);
    const parsed = schema.safeParse(input);
    if (parsed.success) {
      return {
        ok: true,
        data: parsed.data,
        changes: changeSets(binder.lists, parsed.data) as ChangeSets<output<Schema>>,
      };
    }
    const errors = new Map<string, string[]>();
    for (const { path, message } of parsed.error.issues) {
      const key = path.map(String).join('.');
      errors.set(key, [...(errors.get(key) ?? []), message]);
    }
    const changes = changeSets(binder.lists, entered);
    return { ok: false, refused: false, errors: Object.fromEntries(errors), values: entered, changes };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ok: false, refused: true, errors: { [error.path]: [error.message] } };
  }
}

function changeSets(lists: ReadonlyMap<string, BoundList>, data: unknown): ChangeSets<unknown> {
  const changeSet = (path: string, { states, deleted, kind }: BoundList): ChangeSet => {
    const rows = getPath(data, path) ?? [];
    if (!Array.isArray(rows) || rows.length !== states.length) {
      throw new TypeError(
        `The schema adds, drops or moves the rows of "${path}". Transform them after readPost.`,
      );
    }
    const having = (state: string) => rows.filter((_, position) => states[position] === state) as unknown[];
    return { inserted: having('inserted'), updated: having('updated'), deleted, post: kind };
  };
  return Object.fromEntries([...lists].map(([path, list]) => [path, changeSet(path, list)]));
}
