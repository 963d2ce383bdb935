import { element } from '../../../../dom/element.ts';
import { nextSerial } from '../../../../dom/ids.ts';
import { hasSource } from '../../../../dom/lookups/source.ts';
import { say } from '../../../../dom/messages/query-messages.ts';
import type { Scalar } from '../../../../query/query.ts';
import { toText } from '../../../../values/field-value.ts';
import { toData } from '../../../../values/to-data.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { editor, isSearched, lookupEditor } from '../../../rows/columns/editors.ts';
import { serve } from '../../../rows/columns/lookups.ts';
import type { Listing } from '../listing.ts';
import { kindOf } from '../query-fields.ts';
import { rememberText } from './key-texts.ts';

export interface ValueEditor {
  element: HTMLElement;
  read(form: FormData): Scalar;
}

/** Creates the input for a condition's value: the column's own kind of editor, without its validation rules. */
export function valueEditor(
  listing: Listing,
  column: CompiledColumn,
  value: Scalar,
  display: string,
): ValueEditor {
  const { grid, list } = listing;
  const name = `value-${nextSerial()}`;
  const root = element('div', {});
  const label = say(grid, 'value');
  const text = toText(value);
  if (hasSource(column)) {
    const free = {
      ...column,
      label,
      required: false,
      dependsOn: undefined,
      multiple: column.multiple && !isSearched(column),
    };
    const tag = lookupEditor(free, [name, text], [undefined, display]);
    tag.removeAttribute('lazy');
    serve(tag, free);
    root.append(tag);
  } else {
    // Part of an email address is not a valid address, but it is a valid search text.
    const isText = kindOf(column) === 'text' && !['time', 'month', 'week'].includes(column.type);
    const { currency, timeZone, noGrouping } = column;
    const type = isText ? 'text' : column.type;
    root.append(...editor({ field: name, label, type, currency, timeZone, noGrouping }, list.adapter));
    root.querySelector('input')?.setAttribute('value', text);
  }
  const read = (form: FormData) => {
    const data = toData(column, toText(form.get(name)), list.store.sampleOf(column.field));
    const read = typeof data === 'number' ? data : toText(data) || null;
    const shown = root.querySelector<HTMLInputElement>('mv-autocomplete input:not([type=hidden])');
    if (shown && read !== null) rememberText(listing, column, read, shown.value);
    return read;
  };
  return { element: root, read };
}
