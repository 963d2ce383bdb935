/** Converts cells to text for other programs, and parses their text into cells. */

import type { Item } from '../../../dom/lookups/items.ts';
import { hasSource, itemsOf, parentPathOf } from '../../../dom/lookups/source.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { faultOfCell } from '../../../model/value-check.ts';
import type { CellError } from '../../../store/row-state.ts';
import { isChecked, textOfType, toText, type FieldValue } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { findValue } from '../../../values/path.ts';
import { guarded, unguarded } from '../../../values/table-text.ts';
import { fold } from '../../../values/text.ts';
import { readValue, type Fault, type Format } from '../../../values/value-type.ts';
import { displayIn, type Displays } from '../../rows/columns/column-text.ts';
import { valueIn, type CompiledColumn } from '../../rows/columns/columns.ts';
import { isSearched } from '../../rows/columns/editors.ts';
import type { RowHost } from '../../rows/host.ts';
import { formatOfColumn, messageOf } from '../row-check.ts';

/** A name in a list of names may have five parts, with four separators between them. */
const MAX_PIECES = 9;

/** What is to go into a cell. */
export interface CellEntry {
  value: FieldValue;
  /** For a lookup's display field. */
  display?: string | readonly string[];
  /** The data of a lookup's item. */
  data?: unknown;
  /** The value is a canonical number, which a plain input may have to spell in the server's locale. */
  isNumber?: boolean;
  error?: CellError;
}

/** Returns a function that gives a cell's text: in the page's locale, with every digit, and never a formula. */
export function writerOf(
  column: CompiledColumn,
  displays: Displays,
  list: RowHost,
): (data: unknown) => string {
  const type = valueTypeOf(column.type);
  const own = formatOfColumn(column, list);
  const locale = new Intl.Locale(own.locale, { numberingSystem: 'latn' }).toString();
  // Spreadsheets would read a currency's symbol or a narrow space as text.
  const format = { ...own, locale, grouping: false, rounds: !!column.compute };
  const plainType = column.type === 'currency' ? valueTypeOf('decimal') : type;
  const [yes, no] = [list.translate('yes'), list.translate('no')];
  return (data) => {
    const value = valueIn(data, column);
    if (column.type === 'boolean') {
      return value === null || value === undefined ? '' : isChecked(value) ? yes : no;
    }
    const text = textOfType(column.type, value);
    const display = displayIn(data, column, displays);
    const read = !display && plainType?.kind && text ? readValue(plainType, text) : undefined;
    if (!read) return guarded(display || text);
    // A date is written as ISO, which every spreadsheet reads alike.
    if (plainType?.kind === 'date') return read.replace('T', ' ');
    return (plainType?.format?.(read, format) ?? read).replace('−', '-').replace(/[\p{Cf}\s]/gu, '');
  };
}

/** The locale that a text is written in, where that is not the page's. */
export type LocaleOf = (column: CompiledColumn, text: string) => string | undefined;

/** Parses texts with their columns' parsers. It requests a lookup's items only once for each query. */
export class CellReader {
  readonly #list: RowHost;
  readonly #formats = new Map<CompiledColumn, Format>();
  readonly #items = new Map<string, Promise<Map<string, Item[]>>>();
  readonly #localeOf: LocaleOf | undefined;

  constructor(list: RowHost, localeOf?: LocaleOf) {
    this.#list = list;
    this.#localeOf = localeOf;
  }

  /** `parent` is the value of the field that the column depends on. `stored` shows whether times have an offset. */
  read(
    column: CompiledColumn,
    given: string,
    parent: string,
    stored: string,
  ): CellEntry | Promise<CellEntry> {
    const text = unguarded(given);
    const isBlank = text.trim() === '';
    if (column.type === 'boolean') return this.#readCheckbox(column, text.trim());
    if (column.multiple && hasSource(column)) return this.#readKeys(column, text, parent);
    if (hasSource(column) && !isBlank) return this.#readKey(column, text, parent);
    const type = valueTypeOf(column.type);
    const own = this.#formatOf(column);
    const loaded = stored || text.trim().replace(' ', 'T');
    const format = { ...own, loaded, locale: this.#localeOf?.(column, text) ?? own.locale };
    if (!type?.kind && !isBlank && (!type || type.verbatim)) {
      // A text input would drop a line break, and join the words.
      const value = column.type === 'multiline' ? text : text.replace(/\n/g, ' ');
      const parsed = type?.parse(value, format) ?? value;
      return typeof parsed === 'string' ? this.validate(column, value) : this.refuse(value, parsed);
    }
    const value = isBlank ? '' : (type?.parse(text, format) ?? { error: 'notValid' });
    if (typeof value !== 'string') return this.refuse(text, value);
    return { ...this.validate(column, value), display: '' };
  }

  /** Validates a canonical value against the column's rules. */
  validate(column: CompiledColumn, value: FieldValue): CellEntry {
    const fault = faultOfCell(column, value, this.#formatOf(column), true);
    return { value, error: fault && { message: messageOf(this.#list, fault) } };
  }

  #formatOf(column: CompiledColumn): Format {
    let format = this.#formats.get(column);
    if (!format) this.#formats.set(column, (format = formatOfColumn(column, this.#list)));
    return format;
  }

  refuse(text: string, fault: Fault): CellEntry {
    return { value: text, error: { text, message: messageOf(this.#list, fault) } };
  }

  #readCheckbox(column: CompiledColumn, text: string): CellEntry {
    const [yes, no] = [this.#list.translate('yes'), this.#list.translate('no')];
    const word = fold(text);
    if ([fold(yes), 'x', 'wahr', 'vrai'].includes(word) || isChecked(word)) return { value: true };
    if ([fold(no), '', '0', 'false', 'no', 'off', 'falsch', 'faux'].includes(word)) {
      return this.validate(column, false);
    }
    return { value: false, error: { message: tell(this.#list.host, 'notYesOrNo', { text, yes, no }) } };
  }

  /** Reads the names as `writerOf` joins them. */
  async #readKeys(column: CompiledColumn, text: string, parent: string): Promise<CellEntry> {
    // The separators are kept, at the odd indexes, since a name may have one: "Paris, Texas".
    const pieces = text.split(/([,;\n])/);
    const byName = new Map<string, CellEntry>();
    for (let start = 0, end; start < pieces.length; start = end + 1) {
      const nameTo = (to: number) => pieces.slice(start, to).join('').trim();
      end = start + 1;
      if (!nameTo(end)) continue;
      const items = await this.#itemsFor(column, nameTo(end), parent);
      for (let to = end + 2; to <= Math.min(pieces.length, start + MAX_PIECES); to += 2) {
        if (items.has(fold(nameTo(to)))) end = to;
      }
      byName.set(nameTo(end), await this.#readKey(column, nameTo(end), parent));
    }
    const entries = [...byName.values()];
    const value = entries.map((entry) => toText(entry.value));
    const { error } = entries.find((entry) => entry.error) ?? this.validate(column, value);
    return { value, display: entries.map(({ display }) => toText(display)), error };
  }

  #itemsFor(column: CompiledColumn, text: string, parent: string): Promise<Map<string, Item[]>> {
    const query = isSearched(column) ? text.trim() : parent;
    const key = `${column.field}\0${query}`;
    let items = this.#items.get(key);
    if (!items) this.#items.set(key, (items = byText(column, query, this.#list.host)));
    return items;
  }

  async #readKey(column: CompiledColumn, text: string, parent: string): Promise<CellEntry> {
    const matches = (await this.#itemsFor(column, text, parent)).get(fold(text.trim())) ?? [];
    const exact = matches.filter(({ display }) => display === text.trim());
    const [item, other] = exact.length > 0 ? exact : matches;
    if (item && !other) return { value: item.value, display: item.display, data: item.data };
    if (!item && column.freeText) {
      return { value: column.displayField && !column.multiple ? '' : text, display: text };
    }
    return {
      value: text,
      display: text,
      error: { message: tell(this.#list.host, other ? 'severalItems' : 'notAnItem', { text }) },
    };
  }
}

/** Indexes a lookup's items by display text and by key. A display text wins over an equal key. */
async function byText(column: CompiledColumn, query: string, host: Element): Promise<Map<string, Item[]>> {
  const all = await itemsOf(column, query, host);
  const path = parentPathOf(column);
  const items = all.filter(({ data }) => path === undefined || toText(findValue(data, path)) === query);
  return new Map([
    ...Map.groupBy(items, ({ value }) => fold(value)),
    ...Map.groupBy(items, ({ display }) => fold(display.trim())),
  ]);
}
