/** Applies `stamps` and `softDelete` to the tables that have their columns. */

import type { FormDefinition } from '../../model/definition.ts';
import { fieldsOf, mapFields } from '../../model/fields.ts';
import type { CrudOptions, Stamps } from '../crud/options.ts';
import { stampFieldsOf, STAMPS } from '../crud/stamps.ts';

type Options = Pick<CrudOptions, 'stamps' | 'softDelete'>;

/** Makes the stamps read-only and their times instants, and drops the column of a soft delete. */
export function withStamps(definition: FormDefinition, options: Options): FormDefinition {
  const stamps = stampFieldsOf(options);
  const fields = mapFields(definition.fields, (field) => {
    const { field: name, type, noGrouping } = field;
    if (name === options.softDelete) return undefined;
    if (!stamps.has(name)) return field;
    if (!stamps.get(name)) return { field: name, type, noGrouping, readonly: true };
    if (type && type !== 'datetime') {
      throw new TypeError(`The column "${name}" must hold a date with a time.`);
    }
    return { field: name, type: 'datetime', withOffset: true, readonly: true };
  });
  return { ...definition, fields };
}

/** A name that no table has is misspelt, and a misspelt `softDelete` would delete rows for good. */
export function checkStampColumns(options: Options, columns: readonly string[]): void {
  const absent = [...stampFieldsOf(options).keys(), options.stamps?.userName].find(
    (name) => name !== undefined && !columns.includes(name),
  );
  if (absent) throw new TypeError(`stamps or softDelete names "${absent}", which none of the tables has.`);
}

/** Returns the stamps that a table or one of its lists has. */
export function stampsIn(
  stamps: Stamps | undefined,
  tables: readonly { name: string; columns: readonly { name: string }[]; definition: FormDefinition }[],
): Stamps | undefined {
  const own: Stamps = {};
  for (const { name, columns, definition } of tables) {
    for (const stamp of STAMPS.filter((each) => columns.some((column) => column.name === stamps?.[each]))) {
      const field = stamps?.[stamp];
      if (!fieldsOf(definition.fields).some((each) => each.field === field && each.readonly)) {
        throw new TypeError(
          `adjust must keep the stamp "${field ?? ''}" of "${name}" read-only. To hide it, set visibleTo.`,
        );
      }
      own[stamp] = field;
    }
  }
  const hasName = own.updatedBy && tables[0]?.columns.some(({ name }) => name === stamps?.userName);
  return {
    ...own,
    user: (own.createdBy ?? own.updatedBy) ? stamps?.user : undefined,
    userName: hasName ? stamps?.userName : undefined,
  };
}
