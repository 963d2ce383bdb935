/** Records who created, changed or soft-deleted a row, and when. */

import { toText } from '../../values/field-value.ts';
import { readStamp } from '../../values/iso-date.ts';
import { keyText } from '../../values/key-text.ts';
import { type Data, isObject, sameData } from '../../values/path.ts';
import { instantOf } from '../../values/time-zone.ts';
import { checkSettings } from '../settings.ts';
import type { StoreField, StoreList } from '../stores/store.ts';
import type { Caller, CrudOptions, Stamps } from './options.ts';

export const STAMPS = ['createdAt', 'createdBy', 'updatedAt', 'updatedBy'] as const;

type StampOptions = Pick<CrudOptions, 'stamps' | 'softDelete'>;

/** Returns each field that the handler fills in, with whether it holds a time. Throws for settings that cannot work. */
export function stampFieldsOf({ stamps, softDelete }: StampOptions): Map<string, boolean> {
  if (stamps !== undefined) {
    checkSettings('stamps', stamps, [...STAMPS, 'user', 'userName']);
    const namesUser = (stamps.createdBy ?? stamps.updatedBy) !== undefined;
    if (namesUser && typeof stamps.user !== 'function') {
      throw new TypeError('stamps.createdBy and updatedBy need user, a function that returns the user.');
    }
    if (!namesUser && stamps.user) throw new TypeError('stamps.user needs createdBy or updatedBy.');
    if (stamps.userName && !stamps.updatedBy) throw new TypeError('stamps.userName needs updatedBy.');
  }
  const fields = new Map<string, boolean>();
  const add = (option: string, field: unknown, isTime: boolean) => {
    if (field === undefined) return;
    if (typeof field !== 'string' || !field || fields.has(field)) {
      throw new TypeError(`${option} must be the name of a field that no other stamp uses.`);
    }
    fields.set(field, isTime);
  };
  for (const stamp of STAMPS) add(`stamps.${stamp}`, stamps?.[stamp], stamp.endsWith('At'));
  add('softDelete', softDelete, true);
  return fields;
}

/**
 * Adds the fields that are declared nowhere, and checks the others. Returns the names of those that the row has.
 * `isInList` tells whether the rows of a list declare a field.
 */
export function declareStamps(
  options: StampOptions,
  fields: Map<string, StoreField>,
  unavailable: readonly string[],
  isInList: (name: string) => boolean,
): string[] {
  const own = [...stampFieldsOf(options)].filter(
    ([name]) => fields.has(name) || name === options.softDelete || !isInList(name),
  );
  for (const [name, isTime] of own) {
    if (unavailable.includes(name)) {
      throw new TypeError(`The handler fills in "${name}", so it must be read-only, and not the key.`);
    }
    const field = fields.get(name) ?? {
      kind: isTime ? 'datetime' : 'text',
      isNullable: true,
      isInstant: isTime,
    };
    if (isTime ? !field.isInstant : field.isNested) {
      throw new TypeError(
        `"${name}" must hold ${isTime ? 'a time with a zone, as z.iso.datetime()' : 'a user'}.`,
      );
    }
    fields.set(name, field);
  }
  return own.map(([name]) => name);
}

interface StampedTable extends StoreList {
  stamps: Stamps;
  scalarOf(field: string, given: unknown): unknown;
}

/** Stamps the rows of one request, all with the same time and user. */
export class Stamper {
  readonly now = new Date().toISOString();
  readonly #stamps: Stamps;
  readonly #table: StampedTable;
  readonly #user: unknown;

  static async of(table: StampedTable, caller: Caller): Promise<Stamper> {
    const { stamps } = table;
    const given = await stamps.user?.(caller);
    const field = [stamps.updatedBy, stamps.createdBy].find((name = '') => table.fields.has(name));
    const user = field && given !== undefined ? table.scalarOf(field, given) : given;
    if (stamps.user && (user === undefined || isObject(user))) {
      throw new TypeError('stamps.user must return a value that createdBy and updatedBy can hold, or null.');
    }
    return new Stamper(table, user);
  }

  private constructor(table: StampedTable, user: unknown) {
    this.#stamps = table.stamps;
    this.#table = table;
    this.#user = user;
  }

  /** Returns `values` with its stamps. A list's new and changed rows get those that the list declares too. */
  stamp(values: Data, stored: Data | undefined): Data {
    const stamped = { ...values, ...this.#stampsOf(this.#table, !stored) };
    for (const [field, value] of Object.entries(values)) {
      const list = this.#stampedList(field, value);
      if (!list) continue;
      const idOf = (row: Data) => keyText(list.key.map((part) => row[part]));
      const known = new Map(((stored?.[field] ?? []) as Data[]).map((row) => [idOf(row), row]));
      stamped[field] = (value as Data[]).map((row) => {
        const before = known.get(idOf(row));
        const isSame =
          before && list.writable.every((name) => sameData(row[name] ?? null, before[name] ?? null));
        return isSame ? row : { ...row, ...this.#stampsOf(list, !before) };
      });
    }
    return stamped;
  }

  /** Returns who last changed a row and when, as far as the `visible` fields tell. */
  lastChange(row: Data, visible: readonly string[]): { changedBy?: string; changedAt?: string } {
    const textOf = (field = '') => (visible.includes(field) ? toText(row[field]) : '');
    const { updatedAt, updatedBy, userName } = this.#stamps;
    const [changedBy, time] = [
      textOf(updatedBy) && textOf(userName ?? updatedBy),
      readStamp(textOf(updatedAt)),
    ];
    return {
      ...(changedBy && { changedBy }),
      ...(time && { changedAt: new Date(instantOf({ ...time, offset: time.offset ?? 'Z' })).toISOString() }),
    };
  }

  #stampedList(field: string, value: unknown): StoreList | undefined {
    const hasStamps = STAMPS.some((stamp) => this.#stamps[stamp]);
    return hasStamps && Array.isArray(value) ? this.#table.rowsOf?.(field) : undefined;
  }

  #stampsOf(table: StoreList, isNew: boolean): Data {
    const entries = STAMPS.flatMap((stamp) => {
      const field = this.#stamps[stamp];
      const isDue = field && table.stamped?.includes(field) && (isNew || stamp.startsWith('updated'));
      return isDue ? [[field, stamp.endsWith('At') ? this.now : this.#user] as const] : [];
    });
    return Object.fromEntries(entries);
  }
}
