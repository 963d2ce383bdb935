import type { output, ZodType } from 'zod';
import type { $ZodRawIssue } from 'zod/v4/core';
import type { ModelSource } from '../model/model.ts';
import { withoutInactive } from '../model/tidy.ts';
import { DEFAULT_ADAPTER, findAdapter, unknownAdapter } from '../server-adapters/registry.ts';
import { type Data, getPath } from '../values/path.ts';
import { Binder } from './binder.ts';
import type { BoundList, ListOptions } from './classify.ts';
import { definitionOf, isZod, listKeysOf, withDisplayFields, writableOf, zodOf } from './definitions.ts';
import { asTooLarge, issuesByDefinition, messageOfZod, type ValueMessages, withZodIssues } from './issues.ts';
import { Budget, DEFAULT_MAX_FIELDS, MAX_ERRORS, Refusal, shortPath } from './limits.ts';
import { Flattener, type Post } from './post.ts';
import { PostedFiles } from './posted-files.ts';
import { screen } from './screening.ts';
import { Formulas, without } from './formulas.ts';

export interface ReadPostOptions {
  /** The adapter that the page used. `aspnet` by default, as in the page. */
  server?: string;
  /** Key and order fields, by the path of each list without its indexes: `lines`, `lines.parts`. */
  lists?: Readonly<Record<string, ListOptions>>;
  /** A post with more fields is refused. 200,000 by default. */
  maxFields?: number;
  /** The user's roles, for a definition. Fields that the user may not write are left out of the data. */
  roles?: readonly string[];
  /** The record before the edit. A formula's result in it is kept unless an operand has changed. */
  stored?: unknown;
  /** Texts for the errors, such as the default export of `mv-controls/locales/de`. */
  messages?: ValueMessages;
  /** Formats the numbers and dates in the errors. By default `en`. */
  locale?: string;
}

export interface ChangeSet<Row = unknown> {
  inserted: Row[];
  /** Every stored row that was posted, except those that `post-original` shows to be unchanged. */
  updated: Row[];
  /** The key fields of each deleted row. */
  deleted: Partial<Row>[];
  /** `changes` when the page left unchanged rows out. */
  post: 'all' | 'changes';
}

/** A change set for each list of objects, by path: `lines`, `lines.0.parts`. */
type ChangeSets<Shape> = {
  [Key in keyof Shape as NonNullable<Shape[Key]> extends readonly object[] ? Key : never]-?: ChangeSet<
    NonNullable<Shape[Key]> extends readonly (infer Row)[] ? Row : never
  >;
} & Record<string, ChangeSet | undefined>;

/** Messages by path: `lines.1.quantity`. The empty path is the post as a whole. */
type PostErrors = Record<string, string[]>;

export type PostResult<Shape> =
  | { ok: true; data: Shape; values: unknown; changes: ChangeSets<Shape> }
  /** Some fields are invalid. `values` and `changes` hold what was entered, to render the form again. */
  | { ok: false; refused: false; errors: PostErrors; values: unknown; changes: ChangeSets<unknown> }
  /** The post is cut off, malformed or too large. None of it can be used. */
  | { ok: false; refused: true; errors: PostErrors };

/** Reads a posted form into the data that `schema` describes, with a change set for each list in it. */
export function readPost<Schema extends ZodType>(
  post: Post,
  schema: Schema,
  options?: ReadPostOptions,
): PostResult<output<Schema>>;
export function readPost(post: Post, schema: ModelSource, options?: ReadPostOptions): PostResult<Data>;
export function readPost(
  post: Post,
  source: ModelSource,
  options: ReadPostOptions = {},
): PostResult<unknown> {
  const { server = DEFAULT_ADAPTER, lists = {}, maxFields = DEFAULT_MAX_FIELDS, roles = [] } = options;
  const adapter = findAdapter(server);
  if (!adapter) throw new TypeError(unknownAdapter(server));
  const whole = isZod(source) ? undefined : definitionOf(source);
  const definition = whole && writableOf(whole, roles);
  const formulas = Formulas.of(whole ?? source);
  const schema = definition ? zodOf(definition.fields) : (source as ZodType);
  const posted = definition ? zodOf(withDisplayFields(definition.fields)) : schema;
  if (schema.type === 'array') {
    throw new TypeError(
      'readPost takes a zod 4 schema of the whole form, such as z.object({ lines: z.array(Line) }).',
    );
  }

  const flattener = new Flattener(adapter, maxFields);
  // A row has more fields than it posts: an unchecked checkbox posts nothing.
  const budget = () => new Budget(2 * Math.max(maxFields, DEFAULT_MAX_FIELDS), 'maxFields');
  const binder = new Binder(
    adapter,
    flattener,
    { ...listKeysOf(definition?.fields ?? []), ...lists },
    budget,
  );
  try {
    const files = new PostedFiles(definition?.fields);
    const { entered, input: bound } = binder.bind(posted, '', files.oneEach(flattener.post(post)), []);
    const refusedFiles = files.take(bound, entered, options);
    const screened = screen(schema, bound, budget(), !!definition);
    const unknown = formulas?.unknownIn(definition, binder.lists);
    const input = formulas?.compute(screened, options.stored, unknown) ?? screened;
    const known = definition && unknown?.size ? without(definition, unknown) : definition;
    const own = withZodIssues(refusedFiles, issuesByDefinition(known, input, options));
    const error = (issue: $ZodRawIssue) => messageOfZod(issue, options);
    const checker = known && known !== definition ? zodOf(known.fields) : schema;
    const parsed = own.length < MAX_ERRORS ? checker.safeParse(input, { error }) : undefined;
    const issues = withZodIssues(own, parsed?.error?.issues);
    if (parsed && issues.length === 0) {
      const data = definition ? withoutInactive(definition.fields, parsed.data) : parsed.data;
      files.putInto(data);
      return { ok: true, data, values: entered, changes: changeSets(binder.lists, data) };
    }
    const errors = new Map<string, string[]>();
    for (const { path, message } of issues) {
      const key = shortPath(path).join('.');
      errors.set(key, [...(errors.get(key) ?? []), message]);
    }
    const changes = changeSets(binder.lists, entered);
    return { ok: false, refused: false, errors: Object.fromEntries(errors), values: entered, changes };
  } catch (thrown) {
    const error = asTooLarge(thrown);
    if (!(error instanceof Refusal)) throw error;
    return { ok: false, refused: true, errors: { [error.path]: [error.message] } };
  }
}

function changeSets(lists: ReadonlyMap<string, BoundList>, data: unknown): ChangeSets<unknown> {
  const changeSet = (path: string, { states, deleted, post }: BoundList): ChangeSet => {
    const rows = getPath(data, path) ?? [];
    if (!Array.isArray(rows) || rows.length !== states.length) {
      throw new TypeError(
        `The schema adds, drops or moves the rows of "${path}". Transform them after readPost.`,
      );
    }
    const having = (state: string) => rows.filter((_, position) => states[position] === state) as unknown[];
    return { inserted: having('inserted'), updated: having('updated'), deleted, post };
  };
  return Object.fromEntries([...lists].map(([path, list]) => [path, changeSet(path, list)]));
}
