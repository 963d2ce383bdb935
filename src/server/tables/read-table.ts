/** Converts a table's columns to a definition. */

import type { Kysely } from 'kysely';
import { checkDefinition } from '../../model/check.ts';
import type { FieldDefinition, FormDefinition } from '../../model/definition.ts';
import { kindOfType } from '../../model/fields.ts';
import { exactNumber } from '../../values/number.ts';
import { faultOfValue } from '../../model/value-check.ts';
import { type Dialect, dialectOf } from '../stores/sql-dialects.ts';
import { type CatalogColumn, columnsOf } from './catalog.ts';

type Settings = Omit<FieldDefinition, 'field'>;
type Engine = Dialect['name'];

const BITS: Partial<Record<Engine, Partial<Record<string, number>>>> = {
  postgres: { smallint: 16, integer: 32 },
  mysql: { tinyint: 8, smallint: 16, mediumint: 24, int: 32 },
};

const LONG_TEXT = /(notes?|description|comments?|body|remarks?)$/i;

/** Columns that no control can edit, such as blobs, JSON and arrays, are left out, and so are never read or written. */
export async function readTable<Database>(db: Kysely<Database>, name: string): Promise<FormDefinition> {
  return definitionOfTable(name, await columnsOf(db, name), dialectOf(db).name);
}

export function definitionOfTable(
  name: string,
  columns: readonly CatalogColumn[],
  engine: Engine,
): FormDefinition {
  const key = columns.filter(({ keyPlace }) => keyPlace > 0).sort((a, b) => a.keyPlace - b.keyPlace);
  if (key.length === 0) throw new TypeError(`The table "${name}" needs a primary key.`);
  const fields = columns.flatMap((column) => fieldOf(column, engine) ?? []);
  return checkDefinition({ version: 1, key: key.map((column) => column.name), fields });
}

export function fieldOf(column: CatalogColumn, engine: Engine): FieldDefinition | undefined {
  const { name: field, isNullable, fallback, keyPlace, parent } = column;
  const settings = settingsOf(column, engine);
  if (!settings) return undefined;
  if (settings.type === 'integer' && (keyPlace > 0 || parent)) settings.noGrouping = true;
  const given = constantIn(fallback, settings, engine);
  const isComputed = fallback !== null && given === undefined && !/^null\b/i.test(fallback);
  if (column.isGenerated || (isComputed && keyPlace > 0)) return { field, ...settings, readonly: true };
  return {
    field,
    ...settings,
    ...(given !== undefined && { default: given }),
    ...(!isNullable && !isComputed && given !== '' && settings.type !== 'boolean' && { required: true }),
    // A blank is left out of a new row, for the database to fill.
    nullable: isNullable && !isComputed,
    ...(column.isUnique && keyPlace === 0 && { unique: true }),
  };
}

function settingsOf({ name, type: declared, labels }: CatalogColumn, engine: Engine): Settings | undefined {
  const type = declared.toLowerCase();
  const [size, scale] = (type.match(/\d+/g) ?? []).map(Number);
  if (labels) {
    return {
      items: Array.from(labels.matchAll(/'((?:[^']|'')*)'/g), ([, label = '']) =>
        label.replaceAll("''", "'"),
      ),
    };
  }
  if (/\[\]|^(interval|(multi)?point|set\()/.test(type)) return undefined;
  const isMysql = engine === 'mysql';
  if (/^bool|^bit$/.test(type) || (isMysql && /^(tinyint|bit)\(1\)/.test(type))) return { type: 'boolean' };
  if (/^(timestamp|datetime)/.test(type)) {
    return {
      type: 'datetime',
      withOffset: /with time zone|tz/.test(type) || (isMysql && type.startsWith('timestamp')),
    };
  }
  if (type === 'date') return { type };
  if (/^time\b(?!.* with )/.test(type)) return { type: 'time' };
  if (/int(eger|\d*)\b/.test(type)) {
    const bits = BITS[engine]?.[/^\w+/.exec(type)?.[0] ?? ''];
    const min = isMysql && type.includes('unsigned') ? 0 : bits && -(2 ** (bits - 1));
    return {
      type: 'integer',
      ...(min !== undefined && { min }),
      ...(bits && { max: (min ?? 0) + 2 ** bits - 1 }),
    };
  }
  if (/^(numeric|decimal)/.test(type) && size) {
    const decimals = scale ?? 0;
    const max = `${'9'.repeat(Math.max(size - decimals, 0)) || '0'}${decimals ? '.' : ''}${'9'.repeat(decimals)}`;
    return { type: 'decimal', decimals, min: `-${max}`, max };
  }
  if (/^(numeric|decimal|real|double|float)/.test(type)) return { type: 'decimal' };
  if (!/char|clob|text|uuid|^string/.test(type)) return undefined;
  const isLong = LONG_TEXT.test(name) || (size ?? 0) > 500;
  return { ...(isLong && { type: 'multiline', detailOnly: true }), ...(size && { maxLength: size }) };
}

/** Returns a column's default if it is a constant, and undefined if it is an expression. */
function constantIn(fallback: string | null, settings: Settings, engine: Engine): unknown {
  const [, quoted, bare] =
    /^\(?(?:b?'((?:[^']|'')*)'|(-?[\d.]+|true|false))\)?(?:::[\w ."(),]+)?$/is.exec(fallback ?? '') ?? [];
  const text = quoted?.replaceAll("''", "'") ?? bare;
  // MariaDB writes some characters with a backslash, so the database is left to fill in such a default.
  if (text === undefined || (engine === 'mysql' && text.includes('\\'))) return undefined;
  const kind = kindOfType(settings.type);
  const value =
    kind === 'boolean' ? /^(1|t|true)$/i.test(text) : kind === 'number' ? exactNumber(text) : text;
  return value === '' || !faultOfValue(settings, value, 'en') ? value : undefined;
}
