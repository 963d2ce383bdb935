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
import { lookupEditor, isSearched } from './editors.ts';
import { loadInputs } from './load-inputs.ts';

const TAGS = 'mv-select, mv-autocomplete';
/** A filter's editor has the column's source too, but not these. */
const EXTRAS = ['fill', 'createDialog', 'freeText'] as const;

/** The tags that got their source from a column, and not from the author. */
const served = new WeakSet<Element>();
const displays = new WeakMap<readonly Item[], Map<string, string>>();

/** Gives each lookup editor its column's source, and shows the display text for each read-only key. */
export function lookups(list: RowHost, table: Columns): Hooks {
  let knownSources: unknown[] = [];

  const bindRow = (row: RenderedRow) => {
    const columns = table.columnsOf(row.state.type);
    for (const column of columns) {
      const extras = EXTRAS.filter((name) => column[name]);
      if (hasSource(column)) offerEditor(row, column);
      else if (extras.length === 0) continue;
      const [control] = row.fields.get(normalizePath(column.field))?.controls ?? [];
      const tag = control?.closest<Element & Source>(TAGS);
      if (tag && hasSource(column)) serve(tag, column);
      for (const name of extras) {
        if (tag?.matches(name === 'fill' ? TAGS : 'mv-autocomplete')) {
          Object.assign(tag, { [name]: column[name], columns });
        } else if (control && !isHidden(control)) {
          list.report(`The editor of "${column.field}" takes no ${name}.`);
        }
      }
      // Free text is its own key.
      if (
        isSearched(column) &&
        !column.displayField &&
        !column.freeText &&
        getPath(row.state.source, column.field)
      ) {
        list.report(
          `The column "${column.field}" is searched by text, so it needs a displayField to show its keys.`,
        );
      }
    }
    rowEdited(row);
  };

  const rowEdited = (row: RenderedRow) => {
    const columns = table.columnsOf(row.state.type).filter(hasSource);
    for (const element of columns.length > 0 ? row.parts.bindable : []) {
      const field = element.getAttribute(LOOKUP);
      const column = field !== null && columns.find((each) => each.field === field);
      if (column) lookUp(row, column, element);
    }
  };

  /** Adds an editor to a cell in which the server has rendered only the hidden key and its text. */
  const offerEditor = (row: RenderedRow, column: CompiledColumn) => {
    const [key, display] = [column.field, column.displayField].map((field) =>
      field ? row.fields.get(normalizePath(field))?.controls[0] : undefined,
    );
    const cell = key?.parentElement;
    if (
      !key ||
      !isHidden(key) ||
      !(cell instanceof HTMLTableCellElement) ||
      column.readonly ||
      list.mode !== 'batch' ||
      row.fromTemplate
    ) {
      return;
    }
    const isBare = [...cell.children].every((child) => child.matches('input[type=hidden]'));
    if (!isBare || table.columns[cell.cellIndex] !== column || (display && !isHidden(display))) return;

    const text = display ? toText(display.value) : cell.textContent.trim();
    const editor = lookupEditor(
      column,
      [nameOf(key) ?? '', toText(key.value)],
      [(display && nameOf(display)) ?? undefined, text],
    );
    key.remove();
    display?.remove();
    cell.replaceChildren(...cell.children, editor);
    loadInputs(list, cell);
    row.scan();
  };

  const lookUp = (row: RenderedRow, column: CompiledColumn, element: Element) => {
    const valueOf = (field = '') => field && toText(row.state.value(normalizePath(field)));
    const key = valueOf(column.field);
    const show = (items: readonly Item[] = []) => {
      const keys = [row.state.value(normalizePath(column.field))].flat().map(toText);
      const text = toText(keys.map((each) => displaysOf(items).get(each) ?? each));
      if (key === valueOf(column.field) && element.textContent !== text) element.textContent = text;
    };
    const fail = (error: unknown) => {
      list.report(`The column "${column.field}": ${describeFailure(error)}`);
      show();
    };
    try {
      const items = key ? itemsOf(column, valueOf(column.dependsOn), list.outermost.host) : [];
      if (Array.isArray(items)) show(items);
      else items.then(show, fail);
    } catch (error) {
      fail(error);
    }
  };

  return {
    bindRow,
    rowEdited,
    /** New items do not change a column's markup, so its rows are not rendered again and must be bound here. */
    rendered() {
      const sources = table.allColumns
        .filter(hasSource)
        .flatMap((column) => SOURCE_SETTINGS.map((name) => column[name]));
      const known = knownSources;
      knownSources = sources;
      if (sources.some((setting, index) => setting !== known[index])) {
        for (const row of list.rows) bindRow(row);
      }
    },
  };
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
