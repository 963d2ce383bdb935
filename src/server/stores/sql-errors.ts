/** Converts a driver's error to a `Violation` that names the fields. */

import { type QueryExecutorProvider, sql } from 'kysely';
import { toText } from '../../values/field-value.ts';
import { type Data, isObject } from '../../values/path.ts';
import { type StoreTable, Violation, type ViolationKind } from './store.ts';

const SQLITE_TRIGGER = 1811;
const BY_STATE: Record<string, Violation['kind'] | undefined> = {
  23502: 'required',
  23503: 'unknownReference',
  23505: 'duplicate',
};
const BY_WORDS: Record<string, Violation['kind'] | undefined> = {
  'NOT NULL': 'required',
  'FOREIGN KEY': 'unknownReference',
  UNIQUE: 'duplicate',
};
/** MySQL's error numbers, each with where its message names the columns. A message may quote a value before that. */
const BY_NUMBER: Record<number, [kind: ViolationKind, names?: RegExp] | undefined> = {
  1048: ['required', /^Column '(.*)'/],
  1062: ['duplicate', /^.* for key '(?:.*\.)?(.*)'$/s],
  1213: ['deadlock'],
  1364: ['required', /^Field '(.*)' doesn't/],
  1451: ['referenced'],
  1452: ['unknownReference', /FOREIGN KEY \((.*?)\)/],
  3819: ['notAllowed', /^Check constraint '(.*)'/],
  4025: ['notAllowed', /^CONSTRAINT `(?:[^`]*\.)?(.*?)`/],
};
/** In MySQL: a value that does not fit its type or its character set, or a trigger's `signal`. */
const MISFITS = [1264, 1265, 1267, 1270, 1271, 1292, 1366, 1406, 1525, 1644, 3140, 3854, 3988];

/** Returns undefined if the values did not cause the error. */
export function violationOf(error: unknown, table: StoreTable): Violation | undefined {
  const { fields } = table;
  if (!isObject(error)) return undefined;
  const namedIn = (text: unknown) => fieldsIn(toText(text), [...fields.keys()]);

  // A hook's error is the app's to fix, unless it has only lost a deadlock.
  const cause = violationOf(error.cause, table);
  if (cause?.kind === 'deadlock') return cause;

  if (typeof error.errno === 'number' && 'sqlState' in error) {
    const [kind, names] = MISFITS.includes(error.errno)
      ? (['notAllowed', /^.* for column (?:`.*`\.)?(.*) at row/s] as const)
      : (BY_NUMBER[error.errno] ?? []);
    const place = names?.exec(toText(error.message))?.[1];
    return kind && new Violation(kind, place === 'PRIMARY' ? table.key : namedIn(place));
  }

  const state = toText(error.code);
  // PostgreSQL has given up this transaction in favour of another.
  if (state === '40P01' || state === '40001') return new Violation('deadlock');
  // These codes mean a value that is too long for its index, or an error raised by a trigger in either database.
  if (/^(54000|P0001|SQLITE_CONSTRAINT_TRIGGER)$/.test(state) || error.errcode === SQLITE_TRIGGER) {
    // SQLite reports `on delete restrict` as a trigger.
    if (!toText(error.message).includes('FOREIGN KEY')) return new Violation('notAllowed');
  }
  // PostgreSQL: class 22 is a value that does not fit its type, and class 23 a constraint.
  if (/^2[23][\dA-Z]{3}$/.test(state)) {
    const key = /^[^(]*\((.*?)\)=\(/.exec(toText(error.detail))?.[1];
    // pg and postgres.js name these differently.
    const part = (name: string) => error[name] ?? error[`${name}_name`];
    const constraint = toText(part('constraint')).replace(`${toText(part('table'))}_`, '');
    return new Violation(BY_STATE[state] ?? 'notAllowed', namedIn(part('column') ?? key ?? constraint));
  }

  const [, words, place = ''] =
    /(?:(NOT NULL|FOREIGN KEY|UNIQUE|CHECK) constraint failed:?|cannot store \w+ value in \w+ column)(.*)/s.exec(
      toText(error.message),
    ) ?? [];
  if (!words && !place) return undefined;
  return new Violation(BY_WORDS[words ?? ''] ?? 'notAllowed', namedIn(place.replace(/\w+\.(?=\D)/g, '')));
}

/** Returns the fields that `text` names, in any spelling. `unit_price_check` names `unitPrice`, and not `price`. */
function fieldsIn(text: string, fields: readonly string[]): string[] {
  const wordsOf = (name: string) =>
    ` ${name
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .toLowerCase()} `;
  let rest = wordsOf(text);
  const found = fields
    .toSorted((a, b) => b.length - a.length)
    .filter((field) => rest !== (rest = rest.replaceAll(wordsOf(field), ' | ')));
  return fields.filter((field) => found.includes(field));
}

/** SQLite does not say which foreign key has failed, so each is looked up. */
export async function danglingFields(
  db: QueryExecutorProvider,
  table: string,
  values: Data,
): Promise<string[]> {
  const { rows } = await sql<{ parent: string; own: string; theirs: string }>`
    select k."table" as parent, k."from" as own,
      coalesce(k."to", (select name from pragma_table_info(k."table") where pk = k.seq + 1)) as theirs
    from pragma_foreign_key_list(${table}) as k`.execute(db);
  const dangling: string[] = [];
  for (const { parent, own, theirs } of rows) {
    const [field = ''] = fieldsIn(own, Object.keys(values));
    if ((values[field] ?? null) === null) continue;
    const found =
      await sql`select 1 from ${sql.id(parent)} where ${sql.id(theirs)} = ${values[field]} limit 1`.execute(
        db,
      );
    if (found.rows.length === 0) dangling.push(field);
  }
  return dangling;
}
