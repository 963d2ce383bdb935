import { words } from '../../../dom/attributes.ts';
import { isTruthy } from '../../../dom/binding.ts';
import { dataOf } from '../../../store/data.ts';
import { toText } from '../../../values/field-value.ts';
import { findValue } from '../../../values/path.ts';
import type { Hooks } from '../../rows/host.ts';
import type { GridHost } from '../grid-host.ts';
import { eachRow } from './each-row.ts';

const given = new WeakMap<Element, string[]>();

/** `rowClass` and each column's `cellClass`. */
export function rowClasses(list: GridHost, signal: AbortSignal): Hooks {
  signal.addEventListener('abort', () => {
    for (const { element } of list.rows) {
      for (const each of [element, ...element.children]) setClasses(each, []);
    }
  });
  return eachRow(list, ({ element, state }) => {
    const { rowClass } = list.host;
    const columns = list.table.cellColumnsOf(state.type);
    if (!rowClass && !given.has(element) && !columns.some((column) => column?.cellClass)) return;
    const data = dataOf(state);
    setClasses(
      element,
      typeof rowClass === 'function' ? words(rowClass(data as never)) : fill(rowClass, data),
    );
    const cells =
      element instanceof HTMLTableRowElement ? [...element.cells].filter(({ hidden }) => !hidden) : [];
    for (const [index, cell] of cells.entries()) setClasses(cell, words(columns[index]?.cellClass?.(data)));
  });
}

/** `late:isLate` gives `late` if the field is true, and `status-{status}` has the field's value in it. */
function fill(pattern: string | undefined, data: unknown): string[] {
  return words(pattern).flatMap((word) => {
    const [, name = word, not, condition] = /^(.+):(!?)([^:]+)$/.exec(word) ?? [];
    if (condition && isTruthy(findValue(data, condition)) === !!not) return [];
    const valueOf = (_: string, field: string) => toText(findValue(data, field)).replace(/\s+/g, '-');
    return name.replace(/\{([^{}]+)\}/g, valueOf) || [];
  });
}

function setClasses(element: Element, wanted: string[]): void {
  const before = given.get(element) ?? [];
  for (const name of before) if (!wanted.includes(name)) element.classList.remove(name);
  // The markup's own classes are not taken away later.
  const own = wanted.filter((name) => before.includes(name) || !element.classList.contains(name));
  if (own.length > 0) element.classList.add(...own);
  given.set(element, own);
}
