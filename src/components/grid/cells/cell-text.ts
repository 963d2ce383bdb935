/** A cell as text for other programs, and their text as a cell. */

import { type FieldValue, isTicked, textOfType, toText } from '../../../values/field-value.ts';
import { valueTypeOf } from '../../../values/named-types.ts';
import { findValue, getPath } from '../../../values/path.ts';
import { guarded, unguarded } from '../../../values/table-text.ts';
import { fold } from '../../../values/text.ts';
import { type Fault, type Format, readValue } from '../../../values/value-type.ts';
import type { DomCollection } from '../../rows/list-controller.ts';
import type { Item } from '../../../dom/lookups/items.ts';
import { hasSource, itemsOf, parentPathOf } from '../../../dom/lookups/source.ts';
import { inputMessages } from '../../../dom/messages/input-messages.ts';
import { translate } from '../../../dom/messages/messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { checkCell, formatOfColumn } from '../../rows/columns/cell-check.ts';
import type { CellNote } from '../cell-notes.ts';
import { isSearched } from '../../rows/columns/editors.ts';
import type { Displays } from '../../rows/columns/column-text.ts';
import { type SettledColumn, valueIn } from '../../rows/columns/columns.ts';

/** What is to go into a cell. */
export interface Entry {
  value: FieldValue;
  /** For a connected column's display field. */
  display?: string;
  note?: CellNote;
}

/** Returns a function that gives a cell's text: in the page's locale, with every digit, and never a formula. */
export function writerOf(
  column: SettledColumn,
  displays: Displays,
  dom: DomCollection,
): (data: unknown) => string {
  const type = valueTypeOf(column.type);
  const own = formatOfColumn(column, dom);
  const locale = new Intl.Locale(own.locale, { numberingSystem: 'latn' }).toString();
  // Spreadsheets would read a currency's symbol or a narrow space as text.
  const format = { ...own, locale, grouping: false, rounds: !!column.compute };
  const plainType = column.type === 'currency' ? valueTypeOf('decimal') : type;
  const [yes, no] = [dom.translate('yes'), dom.translate('no')];
  return (data) => {
    const value = valueIn(data, column);
    if (column.type === 'boolean') {
      return value === null || value === undefined ? '' : isTicked(value) ? yes : no;
    }
    const text = textOfType(column.type, value);
    const display = column.displayField
      ? toText(getPath(data, column.displayField))
      : displays.get(column.field)?.get(text);
    const read = !display && plainType?.kind && text ? readValue(plainType, text) : undefined;
    if (!read) return guarded(display || text);
    // A date is written as ISO, which every spreadsheet reads alike.
    if (plainType?.kind === 'date') return read.replace('T', ' ');
    return (plainType?.format?.(read, format) ?? read).replace('−', '-').replace(/[\p{Cf}\s]/gu, '');
  };
}

/** The locale that a text is written in, where that is not the page's. */
export type LocaleOf = (column: SettledColumn, text: string) => string | undefined;

/** Reads texts through their columns' own parsers. It asks a connection once for each query. */
export class CellReader {
  readonly #dom: DomCollection;
  readonly #formats = new Map<SettledColumn, Format>();
  readonly #items = new Map<string, Promise<Map<string, Item[]>>>();
  readonly #localeOf: LocaleOf | undefined;

  constructor(dom: DomCollection, localeOf?: LocaleOf) {
    this.#dom = dom;
    this.#localeOf = localeOf;
  }

  /** `parent` is the value of the field that the column depends on. */
  read(column: SettledColumn, given: string, parent = ''): Entry | Promise<Entry> {
    const text = unguarded(given);
    const isBlank = text.trim() === '';
    if (column.type === 'boolean') return this.#readTick(text.trim());
    if (hasSource(column) && !isBlank) return this.#readKey(column, text, parent);
    const type = valueTypeOf(column.type);
    const own = this.#formatOf(column);
    const format = { ...own, locale: this.#localeOf?.(column, text) ?? own.locale };
    if (!type?.kind && !isBlank && (!type || type.verbatim)) {
      // A text input would drop a line break, and join the words.
      const value = column.type === 'multiline' ? text : text.replace(/\n/g, ' ');
      const parsed = type?.parse(value, format) ?? value;
      return typeof parsed === 'string' ? { value } : this.#refuse(value, parsed);
    }
    const value = isBlank ? '' : (type?.parse(text, format) ?? { error: 'notValid' });
    if (typeof value !== 'string') return this.#refuse(text, value);
    return { ...this.judge(column, value), display: '' };
  }

  /** A canonical value, held to the column's rules. */
  judge(column: SettledColumn, value: FieldValue): Entry {
    const fault = checkCell(column, value, this.#formatOf(column), true);
    return { value, note: fault && { message: this.#say(fault) } };
  }

  #formatOf(column: SettledColumn): Format {
    let format = this.#formats.get(column);
    if (!format) this.#formats.set(column, (format = formatOfColumn(column, this.#dom)));
    return format;
  }

  #say({ error, values }: Fault): string {
    return translate(this.#dom.host, inputMessages, error, values);
  }

  #refuse(text: string, fault: Fault): Entry {
    return { value: text, note: { text, message: this.#say(fault) } };
  }

  #readTick(text: string): Entry {
    const [yes, no] = [this.#dom.translate('yes'), this.#dom.translate('no')];
    const word = fold(text);
    if ([fold(yes), 'x', 'wahr', 'vrai'].includes(word) || isTicked(word)) return { value: true };
    if ([fold(no), '', '0', 'false', 'no', 'off', 'falsch', 'faux'].includes(word)) return { value: false };
    return { value: false, note: { message: tell(this.#dom.host, 'notYesOrNo', { text, yes, no }) } };
  }

  async #readKey(column: SettledColumn, text: string, parent: string): Promise<Entry> {
    const query = isSearched(column) ? text.trim() : parent;
    const key = `${column.field}\0${query}`;
    let items = this.#items.get(key);
    if (!items) this.#items.set(key, (items = byText(column, query)));
    const matches = (await items).get(fold(text.trim())) ?? [];
    const exact = matches.filter(({ display }) => display === text.trim());
    const [item, other] = exact.length > 0 ? exact : matches;
    if (item && !other) return { value: item.value, display: item.display };
    return {
      value: text,
      display: text,
      note: { message: tell(this.#dom.host, other ? 'severalItems' : 'notAnItem', { text }) },
    };
  }
}

/** By display text, and by key where no text is the same. */
async function byText(column: SettledColumn, query: string): Promise<Map<string, Item[]>> {
  const all = await itemsOf(column, query);
  const path = parentPathOf(column);
  const items = all.filter(({ data }) => path === undefined || toText(findValue(data, path)) === query);
  return new Map([
    ...Map.groupBy(items, ({ value }) => fold(value)),
    ...Map.groupBy(items, ({ display }) => fold(display.trim())),
  ]);
}
