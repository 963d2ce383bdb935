import { isTicked } from '../../../values/field-value.ts';
import type { DomRow } from '../rendered-row.ts';
import type { Feature } from '../feature.ts';
import { rescan } from '../follow.ts';
import { remove } from '../actions.ts';

/** Django's `DELETE` box and Rails's `_destroy` field delete a row without script. With script they do so at once. */
export class DeleteFlag implements Feature {
  rowEdited(row: DomRow, fields: readonly string[]): void {
    const [flag = ''] = row.home.adapter.deleteFlag ?? [];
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
