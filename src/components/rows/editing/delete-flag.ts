import { isChecked } from '../../../values/field-value.ts';
import type { Hooks } from '../host.ts';
import { rescan } from '../read-controls.ts';
import { remove } from './commands.ts';

/** Deletes a row as soon as its delete flag is checked: Django's `DELETE` checkbox or Rails's `_destroy` field. */
export function deleteFlag(): Hooks {
  return {
    rowEdited(row, fields) {
      const [flag = ''] = row.list.adapter.deleteFlag ?? [];
      const field = flag && fields.includes(flag) ? row.fields.get(flag) : undefined;
      if (!field || !isChecked(field.read())) return;
      queueMicrotask(() => {
        // The flag is unchecked again, so that undo brings back a row that is not marked as deleted.
        field.write(field.initial);
        rescan(row);
        remove(row);
      });
    },
  };
}
