import { element } from '../../../../dom/element.ts';
import { nextSerial } from '../../../../dom/ids.ts';
import { hasSource } from '../../../../dom/lookups/source.ts';
import { say } from '../../../../dom/messages/grid-messages.ts';
import type { Scalar } from '../../../../query/query.ts';
import { toText } from '../../../../values/field-value.ts';
import { getPath } from '../../../../values/path.ts';
import { toData } from '../../../../values/to-data.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { connectionEditor, editor } from '../../../rows/columns/editors.ts';
import { loadTags } from '../../../rows/columns/load-tags.ts';
import { serve } from '../../../rows/columns/lookups.ts';
import type { Listing } from '../listing.ts';
import { kindOf } from '../query-fields.ts';

/** The input for a condition's value: the column's own kind of editor, without the rules for saving. */
export class ValueEditor {
  readonly element: HTMLElement;
  readonly ready: Promise<unknown> | undefined;
  readonly #name = `value-${nextSerial()}`;
  readonly #listing: Listing;
  readonly #column: CompiledColumn;

  constructor(listing: Listing, column: CompiledColumn, value: Scalar) {
    const { list, grid } = listing;
    this.#listing = listing;
    this.#column = column;
    const label = say(grid, 'value');
    const text = toText(value);
    if (hasSource(column)) {
      const free = { ...column, label, required: false, dependsOn: undefined };
      const holder = list.rows.find(({ state }) => toText(getPath(state.source, column.field)) === text);
      const display =
        text && (toText(column.displayField && getPath(holder?.state.source, column.displayField)) || text);
      const tag = connectionEditor(free, [this.#name, text], [undefined, display]);
      tag.removeAttribute('lazy');
      serve(tag, free);
      this.element = element('div', {}, tag);
    } else {
      // A part of an address is no address, but is fine to search for.
      const isText = kindOf(column) === 'text' && !['time', 'month', 'week'].includes(column.type);
      const { currency, timeZone, noGrouping } = column;
      const type = isText ? 'text' : column.type;
      this.element = element(
        'div',
        {},
        ...editor({ field: this.#name, label, type, currency, timeZone, noGrouping }, list.adapter),
      );
      this.element.querySelector('input')?.setAttribute('value', text);
    }
    this.ready = loadTags(this.element);
  }

  read(form: FormData): Scalar {
    const column = this.#column;
    const value = toData(
      column,
      toText(form.get(this.#name)),
      this.#listing.list.store.sampleOf(column.field),
    );
    return typeof value === 'number' ? value : toText(value) || null;
  }
}
