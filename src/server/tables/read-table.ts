/** Converts a table's columns to a definition. */

import type { Kysely } from 'kysely';
import { checkDefinition } from '../../model/check.ts';
import type { FieldDefinition, FormDefinition } from '../../model/definition.ts';
import { kindOfType } from '../../model/fields.ts';
import { exactNumber } from '../../values/number.ts';
import { faultOfValue } from '../../model/value-check.ts';
import { dialectOf } from '../stores/sql-dialects.ts';
import { type CatalogColumn, columnsOf } from './catalog.ts';

type Settings = Omit<FieldDefinition, 'field'>;

const LONG_TEXT = /(notes?|description|comments?|body|remarks?)$/i;

/** Columns that no control can edit, such as blobs, JSON and arrays, are left out, and so are never read or written. */
export async function readTable<Database>(db: Kysely<Database>, name: string): Promise<FormDefinition> {
  return definitionOfTable(name, await columnsOf(db, name), dialectOf(db).name === 'postgres');
}

export function definitionOfTable(
  name: string,
  columns: readonly CatalogColumn[],
  isPostgres: boolean,
): FormDefinition {
  const key = columns.filter(({ keyPlace }) => keyPlace > 0).sort((a, b) => a.keyPlace - b.keyPlace);
  if (key.length === 0) throw new TypeError(`The table "${name}" needs a primary key.`);
  const fields = columns.flatMap((column) => fieldOf(column, isPostgres) ?? []);
  return checkDefinition({ version: 1, key: key.map((column) => column.name), fields });
}

function fieldOf(column: CatalogColumn, isPostgres: boolean): FieldDefinition | undefined {
  const { name: field, isNullable, fallback, keyPlace, parent } = column;
  const settings = settingsOf(column, isPostgres);
  if (!settings) return undefined;
  if (settings.type === 'integer' && (keyPlace > 0 || parent)) settings.noGrouping = true;
  const given = constantIn(fallback, settings);
  const isComputed = fallback !== null && given === undefined && !/^null\b/i.test(fallback);
  if (column.isGenerated || (isComputed && keyPlace > 0)) return { field, ...settings, readonly: true };
  return {
    field,
    ...settings,
    ...(given !== undefined && { default: given }),
    ...(!isNullable && !isComputed && given !== '' && settings.type !== 'boolean' && { required: true }),
    // A blank is left out of a new row, for the database to fill.
    nullable: !!isNullable && !isComputed,
    ...(!!column.isUnique && keyPlace === 0 && { unique: true }),
  };
}

function settingsOf(
  { name, type: declared, labels }: CatalogColumn,
  isPostgres: boolean,
): Settings | undefined {
  const type = declared.toLowerCase();
  const [size, scale] = (type.match(/\d+/g) ?? []).map(Number);
  if (labels) return { items: JSON.parse(labels) as string[] };
  if (/\[\]|^(interval|point)/.test(type)) return undefined;
  if (/^bool|^bit$/.test(type)) return { type: 'boolean' };
  if (/^(timestamp|datetime)/.test(type)) {
    return { type: 'datetime', withOffset: /with time zone|tz/.test(type) };
  }
  if (type === 'date') return { type };
  if (/^time\b(?!.* with )/.test(type)) return { type: 'time' };
  if (/int(eger|\d*)\b/.test(type)) {
    const bits = isPostgres ? { smallint: 15, integer: 31 }[type] : undefined;
    return { type: 'integer', ...(bits && { min: -(2 ** bits), max: 2 ** bits - 1 }) };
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
function constantIn(fallback: string | null, settings: Settings): unknown {
  const [, quoted, bare] =
    /^\(?(?:'((?:[^']|'')*)'|(-?[\d.]+|true|false))\)?(?:::[\w ."(),]+)?$/is.exec(fallback ?? '') ?? [];
  const text = quoted?.replaceAll("''", "'") ?? bare;
  if (text === undefined) return undefined;
  const kind = kindOfType(settings.type);
  const value =
    kind === 'boolean' ? /^(1|t|true)$/i.test(text) : kind === 'number' ? exactNumber(text) : text;
  return value === '' || !faultOfValue(settings, value, 'en') ? value : undefined;
}
