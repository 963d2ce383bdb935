import { html } from 'lit';
import { say } from '../../../../dom/messages/query-messages.ts';
import { toText } from '../../../../values/field-value.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { loadTags } from '../../../rows/columns/load-tags.ts';
import { openDialog } from '../dialogs/query-dialog.ts';
import { valueEditor } from '../dialogs/value-editor.ts';
import type { Listing } from '../listing.ts';
import { RANGE } from './date-ranges.ts';
import { partOf, replaced, valuesOf } from './parts.ts';

/** Asks for the two ends of a range of dates or times. Either may stay open. */
export async function openRange(listing: Listing, column: CompiledColumn): Promise<void> {
  const { grid } = listing;
  const { field, label, type } = column;
  const ends = (['ge', type === 'datetime' ? 'lt' : 'le'] as const).map((op) => {
    const [value = null] = valuesOf(partOf(listing, field, [op]));
    const editor = valueEditor(listing, column, value, toText(value));
    const name = say(grid, op === 'ge' ? 'rangeFrom' : 'rangeTo');
    editor.element.querySelector('input')?.setAttribute('aria-label', name);
    return { op, editor, name };
  });
  await loadTags(ends[0]?.editor.element ?? grid);
  const { form } = openDialog(listing, 'filter', {
    heading: () => say(grid, 'filterBy', { label }),
    content: () =>
      html`<div data-mv-part="bulk-fields">
        ${ends.map(({ editor, name }) => html`<span aria-hidden="true">${name}</span>${editor.element}`)}
      </div>`,
    parts() {
      const given = ends.map(({ editor, op }) => ({ field, op, value: editor.read(new FormData(form)) }));
      return {
        filter: replaced(
          listing.current.filter,
          field,
          RANGE,
          given.filter(({ value }) => value !== null),
        ),
      };
    },
    cleared: () => ({ filter: replaced(listing.current.filter, field, RANGE, []) }),
  });
}
