import { readsFiles } from '../../../dom/controls/field.ts';
import { INACTIVE, SWITCHED_OFF } from '../../../dom/controls/switch-off.ts';
import { dataOf, withTypeFirst } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { isBlank } from '../../../values/field-value.ts';
import { withPath } from '../../../values/path.ts';
import { readAll } from '../read-controls.ts';
import { renderedRows, rowHosts } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import type { Typing, Write } from './save-target.ts';

/** Unedited values are sent back unchanged. A form that was not filled from `stored` contributes all its fields. */
export function draftOf(typing: Typing, form: RenderedRow, stored: unknown): Pick<Write, 'data' | 'changed'> {
  const { list, state } = form;
  readAll(list);
  let changed: unknown = {};
  const copies = new Set();
  const onValue = (path: string, value: unknown) => (changed = withPath(changed, path, value, copies));
  const omits = (row: RowState, field: string) =>
    omissionOf(row, field, row === state ? typing.keyFields : (row.owner?.keyFields ?? []));
  let data = dataOf(state, {
    stored: { data: stored },
    columns: typing.columns,
    sampleOf: typing.sampleOf,
    omits,
    onValue,
  });
  for (const [path, value] of typing.implied?.(data) ?? []) {
    data = withPath(data, path, value);
    onValue(path, value);
  }
  // In a detail dialog, only the grid knows the type field.
  data = withTypeFirst(data, typing.list?.store.typeField);
  return { data: typing.finish?.(data) ?? data, changed };
}

/**
 * Fields that a condition has disabled are not saved, and nor is a key that is still blank. Files travel beside the
 * data.
 */
export function omissionOf(
  state: RowState,
  field: string,
  keyFields: readonly string[],
): 'skip' | 'drop' | undefined {
  if (state.lists.has(field)) return isSwitchedOff(state, field) ? 'drop' : undefined;
  const own = renderedRows.get(state)?.fields.get(field);
  if (own?.disabled) {
    return own.controls.every((control) => control.closest(`[${INACTIVE}]`)) ? 'drop' : 'skip';
  }
  // A row that is open for editing saves only the fields that it shows, and those that were pasted.
  const isUnshown = !own && !state.edits.has(field);
  return isUnshown || (own && readsFiles(own)) || (keyFields.includes(field) && isBlank(state.value(field)))
    ? 'skip'
    : undefined;
}

/** Whether a field or a nested list is disabled, and so is not saved. */
export function isSwitchedOff(state: RowState, field: string): boolean {
  const nested = state.lists.get(field);
  return !!(nested
    ? rowHosts.get(nested)?.host.hasAttribute(SWITCHED_OFF)
    : renderedRows.get(state)?.fields.get(field)?.disabled);
}
