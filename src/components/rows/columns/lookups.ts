import { isHidden } from '../../../dom/controls/control.ts';
import { nameOf } from '../../../dom/controls/field-name.ts';
import { describeFailure, type Item } from '../../../dom/lookups/items.ts';
import { hasSource, itemsOf, SOURCE_SETTINGS, type Source } from '../../../dom/lookups/source.ts';
import { toText } from '../../../values/field-value.ts';
import { getPath, normalizePath } from '../../../values/path.ts';
import type { Hooks, RowHost } from '../host.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { LOOKUP } from './cells.ts';
import type { Columns, CompiledColumn } from './columns.ts';
import { connectionEditor, isSearched } from './editors.ts';
import { loadTags } from './load-tags.ts';

const TAGS = 'mv-select, mv-autocomplete';

/** The tags that have their source from a column, and not from the author. */
const served = new WeakSet<Element>();
const displays = new WeakMap<readonly Item[], Map<string, string>>();

/** Gives each cell of a connected column the column's source, and each key that is only shown its display text. */
export class Lookups implements Hooks {
  readonly #list: RowHost;
  readonly #table: Columns;
  #sources: unknown[] = [];

  constructor(list: RowHost, table: Columns) {
    this.#list = list;
    this.#table = table;
  }

  bindRow(row: RenderedRow): void {
    for (const column of this.#table.columnsOf(row.state.type)) {
      if (!hasSource(column)) continue;
      this.#offerEditor(row, column);
      const [control] = row.fields.get(normalizePath(column.field))?.controls ?? [];
      const tag = control?.closest<Element & Source>(TAGS);
      if (tag) serve(tag, column);
      if (isSearched(column) && !column.displayField && getPath(row.state.source, column.field)) {
        this.#list.report(
          `The column "${column.field}" is searched by text, so it needs a displayField to show its keys.`,
        );
      }
    }
    this.rowEdited(row);
  }

  rowEdited(row: RenderedRow): void {
    const connected = this.#table.columnsOf(row.state.type).filter(hasSource);
    for (const element of connected.length > 0 ? row.parts.bindable : []) {
      const field = element.getAttribute(LOOKUP);
      const column = field !== null && connected.find((each) => each.field === field);
      if (column) this.#lookUp(row, column, element);
    }
  }

  /** New items in a column leave its cells as they are, so no row is drawn anew. */
  rendered(): void {
    const sources = this.#table.allColumns
      .filter(hasSource)
      .flatMap((column) => SOURCE_SETTINGS.map((name) => column[name]));
    const known = this.#sources;
    this.#sources = sources;
    if (sources.some((setting, index) => setting !== known[index])) {
      for (const row of this.#list.rows) this.bindRow(row);
    }
  }

  /** The server may render just the hidden key and its text. */
  #offerEditor(row: RenderedRow, column: CompiledColumn): void {
    const [key, display] = [column.field, column.displayField].map((field) =>
      field ? row.fields.get(normalizePath(field))?.controls[0] : undefined,
    );
    const cell = key?.parentElement;
    if (
      !key ||
      !isHidden(key) ||
      !(cell instanceof HTMLTableCellElement) ||
      column.readonly ||
      this.#list.mode !== 'batch' ||
      row.fromTemplate
    ) {
      return;
    }
    const isBare = [...cell.children].every((child) => child.matches('input[type=hidden]'));
    if (!isBare || this.#table.columns[cell.cellIndex] !== column || (display && !isHidden(display))) return;

    const text = display ? toText(display.value) : cell.textContent.trim();
    const editor = connectionEditor(
      column,
      [nameOf(key) ?? '', toText(key.value)],
      [(display && nameOf(display)) ?? undefined, text],
    );
    key.remove();
    display?.remove();
    cell.replaceChildren(...cell.children, editor);
    void loadTags(cell);
    row.scan();
  }

  #lookUp(row: RenderedRow, column: CompiledColumn, element: Element): void {
    const valueOf = (field = '') => field && toText(row.state.value(normalizePath(field)));
    const key = valueOf(column.field);
    const show = (items: readonly Item[] = []) => {
      const text = displaysOf(items).get(key) ?? key;
      if (key === valueOf(column.field) && element.textContent !== text) element.textContent = text;
    };
    const fail = (error: unknown) => {
      this.#list.report(`The column "${column.field}": ${describeFailure(error)}`);
      show();
    };
    try {
      const items = key ? itemsOf(column, valueOf(column.dependsOn)) : [];
      if (Array.isArray(items)) show(items);
      else items.then(show, fail);
    } catch (error) {
      fail(error);
    }
  }
}

export function serve(tag: Element & Source, column: CompiledColumn): void {
  if (!served.has(tag) && (hasSource(tag) || tag.matches('[items], [items-url]'))) return;
  served.add(tag);
  for (const name of [...SOURCE_SETTINGS, 'dependsOn', 'itemsParentProperty'] as const) {
    if (column[name] !== undefined || name === 'items' || name === 'itemsUrl') {
      Reflect.set(tag, name, column[name]);
    }
  }
}

export function displaysOf(items: readonly Item[]): Map<string, string> {
  const byKey = displays.get(items) ?? new Map(items.map(({ value, display }) => [value, display]));
  displays.set(items, byKey);
  return byKey;
}
