/** Finds the formulas of a list's rows: in its columns, in its templates, and in each rendered row. */

import { holdsValue } from '../../../dom/controls/control.ts';
import { numberFormat } from '../../../dom/controls/number-format.ts';
import { decimalsOfResult } from '../../../formula/results.ts';
import type { Formula } from '../../../formula/scope.ts';
import type { Part } from '../../../model/definition.ts';
import type { RowState } from '../../../store/row-state.ts';
import { normalizePath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { nearestList, nearestRow, renderedRows } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import type { RowType } from '../row-type.ts';
import { RESULT, type Target, targetOf } from './results.ts';

interface RowFormula extends Formula {
  /** Undefined leaves it to the row: the result is saved if the row has a control or a property for it. */
  readonly isSaved?: boolean | undefined;
}

export interface Layout {
  /** By the field of the result. */
  readonly formulas: ReadonlyMap<string, RowFormula>;
  readonly targets: readonly Target[];
  /** The fields of the columns. */
  readonly columns: ReadonlySet<string>;
}

/** The row whose fields a formula in `element` names. A form's footer belongs to its record. */
export function rowAround(element: Element | null): RenderedRow | undefined {
  const list = nearestList(element);
  return list?.host.localName === 'mv-form' ? list.rows[0] : nearestRow(element);
}

export class RowFormulas {
  readonly #list: RowHost;
  #ofTypes = new Map<RowType | undefined, Layout>();
  #ofRows = new WeakMap<RenderedRow, Layout>();

  constructor(list: RowHost) {
    this.#list = list;
  }

  /** The model's fields, if the list has a model. */
  get parts(): readonly Part[] | undefined {
    return this.#list.hooks.find((hooks) => hooks.modelParts)?.modelParts?.();
  }

  forget(row?: RenderedRow): void {
    if (row) this.#ofRows.delete(row);
    else {
      this.#ofTypes = new Map();
      this.#ofRows = new WeakMap();
    }
  }

  of(state: RowState): Layout {
    const row = renderedRows.get(state);
    const known = row && this.#ofRows.get(row);
    if (known) return known;
    const type = this.#list.rowTypes.typeOf(state);
    const shared = this.#ofTypes.get(type) ?? this.#read(type);
    this.#ofTypes.set(type, shared);
    if (!row) return shared;
    const layout = this.#readRow(row, shared);
    this.#ofRows.set(row, layout);
    return layout;
  }

  #read(type: RowType | undefined): Layout {
    const list = this.#list;
    const formulas = new Map<string, RowFormula>();
    const root = type?.generated ? undefined : type?.root;
    for (const element of root?.querySelectorAll<HTMLElement>(RESULT) ?? []) {
      if (root?.contains(element.closest('mv-grid, mv-sortable-list'))) continue;
      const { field, formula, isField } = targetOf(element, new Map(), this.#nameOf);
      if (field !== undefined) formulas.set(field, { ...formula, isSaved: isField || undefined });
    }
    const columns = list.hooks.flatMap((hooks) => hooks.columnsOf?.(type?.name) ?? []);
    for (const column of columns) {
      if (column.formula === undefined) continue;
      const decimals = decimalsOfResult({ ...numberFormat(column, list.report), type: column.type });
      const formula = { source: column.formula, decimals, isSaved: !column.displayOnly };
      formulas.set(normalizePath(column.field), formula);
    }
    return { formulas, targets: [], columns: new Set(columns.map(({ field }) => normalizePath(field))) };
  }

  #readRow(row: RenderedRow, { columns, formulas: shared }: Layout): Layout {
    const { host } = this.#list;
    const root = host.localName === 'mv-form' ? host : row.element;
    const formulas = new Map(shared);
    const targets: Target[] = [];
    const selector = shared.size > 0 ? `${RESULT}, [data-mv-field]:not(thead > tr > *)` : RESULT;
    for (const element of root.querySelectorAll<HTMLElement>(selector)) {
      const field = normalizePath(element.dataset.mvField ?? '');
      const formula = shared.get(field);
      const hasOwn = element.dataset.mvFormula !== undefined;
      if ((!hasOwn && (!formula || holdsValue(element))) || rowAround(element) !== row) continue;
      const target = hasOwn
        ? targetOf(element, row.fields, this.#nameOf)
        : formula && { element, field, formula, isField: false };
      if (!target) continue;
      targets.push(target);
      // The cell of a column repeats the column's formula.
      if (target.field !== undefined && formulas.get(target.field)?.source !== target.formula.source) {
        formulas.set(target.field, target.formula);
      }
    }
    return { formulas, targets, columns };
  }

  readonly #nameOf = (element: Element): string | undefined => {
    const name = element.getAttribute('name');
    const field = element.getAttribute('data-mv-field') ?? (name && this.#list.relativeOf(name));
    return field ? normalizePath(field) : undefined;
  };
}
