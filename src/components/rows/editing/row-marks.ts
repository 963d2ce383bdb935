import { setAttribute } from '../../../dom/attributes.ts';
import { holdsFiles } from '../../../values/field-value.ts';
import type { Hooks, RowHost } from '../host.ts';
import { ORIGINAL, STATE } from '../markup.ts';
import type { RenderedRow } from '../rendered-row.ts';

/**
 * Writes each row's state into its markup, for style sheets and for a copy of the page. They are the same attributes
 * with which a server renders a rejected post again.
 */
export function rowMarks(list: RowHost): Hooks {
  const rowStateChanged = (row: RenderedRow) => {
    const { element, fields, isStored, state } = row;
    const { orderField = '' } = list.store;
    const position = orderField ? fields.get(orderField)?.read() : undefined;
    const isMoved =
      position !== undefined && row.list.hasEveryRow && position !== state.original.get(orderField);
    const isNew = !isStored && (!state.spare || state.changed);
    setAttribute(element, STATE, isNew ? 'new' : state.changed && 'changed');

    const hasOriginal = isStored && !state.presumedChanged && (state.changed || isMoved);
    const differing = hasOriginal ? [...state.edits.keys(), ...(isMoved ? [orderField] : [])] : [];
    const originals = differing
      .filter((field) => !holdsFiles(state.value(field)))
      .map((field) => [field, state.storedValue(field)]);
    setAttribute(element, ORIGINAL, hasOriginal && JSON.stringify(Object.fromEntries(originals)));
  };

  return {
    rendered() {
      for (const row of list.rows) rowStateChanged(row);
    },
    rowStateChanged,
  };
}
