import { isTicked } from '../../../values/field-value.ts';
import type { Hooks } from '../host.ts';
import { rescan } from '../read-controls.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { remove } from './commands.ts';

/** Django's `DELETE` box and Rails's `_destroy` field delete a row without script. With script they do so at once. */
export class DeleteFlag implements Hooks {
  rowEdited(row: RenderedRow, fields: readonly string[]): void {
    const [flag = ''] = row.list.adapter.deleteFlag ?? [];
    const field = flag && fields.includes(flag) ? row.fields.get(flag) : undefined;
    if (!field || !isTicked(field.read())) return;
    queueMicrotask(() => {
      // Unticked again, so that undo brings back a live row.
      field.write(field.initial);
      rescan(row);
      remove(row);
    });
  }
}
