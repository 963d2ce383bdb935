import { ObjectScope, compute } from '../../../formula/evaluate.ts';
import { FormulaError } from '../../../formula/parse.ts';
import { sameDatum, toDatum } from '../../../formula/results.ts';
import type { Datum, ListQuery, Result, Scope } from '../../../formula/scope.ts';
import { Tally, type Term } from '../../../formula/tally.ts';
import type { Part } from '../../../model/definition.ts';
import type { Change, Update } from '../../../store/change.ts';
import { type RowId, RowState } from '../../../store/row-state.ts';
import { sameOrBlank, toFieldValue } from '../../../values/field-value.ts';
import { exactNumber } from '../../../values/number.ts';
import { findValue, normalizePath } from '../../../values/path.ts';
import { fieldNamed, toData } from '../../../values/to-data.ts';
import { noteNumber } from '../../inputs/plain-numbers.ts';
import type { Hooks, ListFormulas, RowHost } from '../host.ts';
import { refreshRow } from '../read-controls.ts';
import { renderedRows, rowHosts } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { fromControl, localeOf, toControl } from './operands.ts';
import { pageOf, type Page } from './page-fields.ts';
import { PageSheet, type Reader } from './page-sheet.ts';
import { attempt, Pending, showResult } from './results.ts';
import { markFilled, type RowContext, RowFields } from './row-fields.ts';
import { rowAround, RowFormulas } from './row-formulas.ts';
import { schedule, scopeFor, type Sheet } from './schedule.ts';
import { Watchers } from './watchers.ts';

const pages = new WeakMap<Page, PageSheet>();
const sheets = new WeakMap<RowHost, ListSheet>();
const watchers = new WeakMap<RowState, Watchers<Reader>>();

export function sheetOfPage(page: Page): PageSheet {
  const sheet = pages.get(page) ?? new PageSheet(page, (list, query) => sheetOf(list).total(query));
  pages.set(page, sheet);
  return sheet;
}

/** Starts the list's formulas, unless they have been started. */
export function sheetOf(list: RowHost): ListSheet {
  const known = sheets.get(list);
  if (known) return known;
  const sheet = new ListSheet(list);
  sheets.set(list, sheet);
  list.formulas = sheet;
  list.use(() => [sheet]);
  sheet.loaded();
  // A query may have run on a column before it had values.
  // The list may be in the middle of an update now, and could not ask for another.
  queueMicrotask(() => list.notify((hooks) => hooks.resultsChanged?.()));
  return sheet;
}

/** The formulas of one list. A change computes those of its row, and of the rows and the page around that. */
export class ListSheet implements Hooks, ListFormulas, Reader, RowContext, Sheet {
  readonly list: RowHost;
  readonly #formulas: RowFormulas;
  /** Each aggregate over the list, with the rows whose terms are out of date. */
  readonly #tallies = new Map<string, { tally: Tally; stale: Set<RowId> | undefined }>();
  readonly #stale = new Set<RowState>();
  /** Whether the rows that are neither rendered nor changed are out of date too. */
  #isAllStale = false;

  constructor(list: RowHost) {
    this.list = list;
    this.#formulas = new RowFormulas(list);
  }

  get depth(): number {
    const row = this.#rowAround;
    return row ? sheetOf(row.list).depth + 1 : 0;
  }

  get parts(): readonly Part[] | undefined {
    return this.#formulas.parts;
  }

  loaded(): void {
    this.#formulas.forget();
    this.#touchAll();
    if (!this.#rowAround) this.#page.touch(true);
  }

  bindRow(row: RenderedRow): void {
    this.#formulas.forget(row);
    this.touch(row.state);
  }

  languageChanged(): void {
    this.#touchAll();
  }

  update({ inserted, isReset, rows, stored }: Update): void {
    if (isReset) this.#touchAll();
    for (const state of [...rows, ...stored.keys()]) this.touch(state);
    // In its new place a row may have other fields around it.
    for (const { lists } of inserted.keys()) {
      for (const store of lists.values()) sheets.get(rowHosts.get(store) ?? this.list)?.recomputeAll();
    }
    this.#touchAround();
  }

  recomputeAll(): void {
    this.#isAllStale = true;
    this.#touchAll();
  }

  touch(state: RowState): void {
    const id = this.list.store.idOf(state) ?? -1;
    if (id >= 0) for (const { stale } of this.#tallies.values()) stale?.add(id);
    this.#stale.add(state);
    this.#touchAround();
  }

  valueIn(data: unknown, field: string): unknown {
    const value =
      this.#attempt(() => this.#newScope(this.#stateOf(data)).value(normalizePath(field)))?.value ?? null;
    return typeof value === 'string' ? (exactNumber(value) ?? value) : value;
  }

  withResults(stored: unknown, values: ReadonlyMap<string, unknown>): Map<string, unknown> {
    const state = this.#stateOf(stored);
    for (const [field, value] of values) {
      if (!sameDatum(toDatum(value), toDatum(findValue(stored, field)))) {
        state.edits.set(field, toFieldValue(value));
      }
    }
    const layout = this.#formulas.of(state);
    const [fields, scope] = [new RowFields(this, state, layout), this.#newScope(state)];
    const results = [...layout.formulas.keys()].flatMap((field) => {
      const result = fields.isSaved(field) ? this.#attempt(() => scope.value(field)) : undefined;
      const column = fieldNamed(this.list.store.columnsOf(state.type), field);
      return result?.isChanged
        ? [[field, toData(column, result.value ?? null, findValue(stored, field))] as const]
        : [];
    });
    return new Map([...values, ...results]);
  }

  invalidIn(state: RowState): string[] {
    const scope = this.#newScope(state);
    const fields = [...this.#formulas.of(state).formulas.keys()];
    return fields.filter((field) => this.#attempt(() => scope.value(field))?.value === undefined);
  }

  totalOf(nested: RowHost, query: ListQuery): Term {
    return sheetOf(nested).total(query);
  }

  total({ key, name, source, termOf }: ListQuery): Term {
    const { awaitsRows, container, parent, store } = this.list;
    // A source may yet answer with all its rows.
    if (!container || (awaitsRows && !parent) || (store.isPage && store.length === 0)) throw new Pending();
    if (store.isPage) {
      throw new FormulaError(
        source,
        name,
        "The list has only a page of its rows. Use a column's total instead.",
      );
    }
    const known = this.#tallies.get(key) ?? { tally: new Tally(name), stale: undefined };
    this.#tallies.set(key, known);
    const outer = this.#outer();
    for (const id of known.stale ?? store.order.toArray()) {
      const state = store.peek(id);
      const isThere = state.owner === store && (!state.spare || state.changed);
      known.tally.set(id, isThere ? termOf(this.#newScope(state, outer)) : undefined);
    }
    known.stale = new Set();
    const { total } = known.tally;
    const added = [...store.added].some((state) => !state.spare || state.changed);
    const isRearranged = added || store.length - store.added.size !== store.storedCount;
    return { ...total, isChanged: total.isChanged || isRearranged };
  }

  refresh(): void {
    const { list } = this;
    const { store } = list;
    const isAll = this.#isAllStale;
    const rows = isAll && list.mode === 'batch' ? [...this.#stale, ...this.#unrendered()] : [...this.#stale];
    this.#stale.clear();
    this.#isAllStale = false;
    const changes: Change[] = [];
    const readers: Reader[] = [];
    for (const state of rows.filter(({ owner }) => owner === store)) {
      this.#compute(state, changes);
      readers.push(...(watchers.get(state)?.takeStale(this.#scopeOf(state)) ?? []));
    }
    if (changes.length > 0) list.apply(changes, 'edit');
    for (const reader of readers) reader.recomputeAll();
    if (isAll) list.notify((hooks) => hooks.resultsChanged?.());
  }

  /** The rows that have no state, if they have a result to save. */
  #unrendered(): RowState[] {
    const { store } = this.list;
    const ids = store.order.toArray().filter((id) => !store.states.has(id) && store.has(id));
    return ids.map((id) => store.peek(id)).filter((state) => this.#formulas.of(state).formulas.size > 0);
  }

  /** Shows a row's results, and adds to `changes` those that the store must take. */
  #compute(state: RowState, changes: Change[]): void {
    const { list } = this;
    const layout = this.#formulas.of(state);
    if (layout.formulas.size + layout.targets.length === 0) return;
    state.results = layout.formulas;
    const scope = this.#scopeOf(state);
    for (const { element, field, formula, isField } of layout.targets) {
      if (isField) continue;
      const result = this.#attempt(() =>
        field === undefined ? compute(formula, scope) : scope.value(field),
      );
      if (result) showResult(element, result.value, list.outermost.host);
    }
    const fields = new RowFields(this, state, layout);
    for (const field of layout.formulas.keys()) {
      const result =
        fields.isSaved(field) && fields.formulaOf(field) && this.#attempt(() => scope.value(field));
      if (result) this.#save(state, field, result, fields.storedResult(field), changes);
    }
  }

  #save(state: RowState, field: string, result: Result, stored: Datum, changes: Change[]): void {
    const { list } = this;
    const row = renderedRows.get(state);
    const controls = row?.fields.get(field);
    const locale = localeOf(controls, list.outermost.host, list);
    const datum = result.value ?? null;
    const isStored = stored !== undefined && sameDatum(datum, stored);
    const isPosted = !!controls || list.hasEveryRow;
    const value = isStored ? state.storedValue(field) : isPosted ? toControl(datum, locale) : (datum ?? '');
    const current = state.value(field);
    if (
      sameOrBlank(value, current) ||
      (!isStored && sameDatum(datum, fromControl(current, controls && locale)))
    ) {
      return;
    }

    const isUntouched = state.edits.size === 0 && (state.spare || list.store.isStored(state));
    const keepsRow =
      isUntouched && (!result.isChanged || state.spare || (list.mode !== 'batch' && !row?.isOpen));
    if (!keepsRow) {
      changes.push({ op: 'set', row: list.store.states.has(state.id) ? state : state.id, field, value });
    } else if (row && controls && stored === undefined && !state.spare) {
      // Only the user changes a row. A result that was merely missing becomes part of how it was loaded.
      markFilled(state, field);
      controls.load(value);
      state.original.set(field, controls.initial);
      noteNumber(controls.controls[0]);
      refreshRow(row);
    }
  }

  #touchAll(): void {
    this.#tallies.clear();
    for (const state of this.list.store.states.values()) this.#stale.add(state);
    this.#touchAround();
  }

  #touchAround(): void {
    schedule(this);
    const row = this.#rowAround;
    if (row) sheetOf(row.list).touch(row.state);
    else this.#page.touch();
  }

  #attempt(read: () => Result): Result | undefined {
    return attempt(read, (message) => document.readyState === 'loading' || this.list.report(message));
  }

  #stateOf(data: unknown): RowState {
    const { rowTypes } = this.list;
    return Object.assign(new RowState(data), { type: rowTypes.find(rowTypes.choiceFor(data))?.name });
  }

  #newScope(state: RowState, outer = this.#outer()): Scope {
    return new ObjectScope(new RowFields(this, state, this.#formulas.of(state)), outer);
  }

  #scopeOf(state: RowState): Scope {
    return scopeFor(state, () => this.#newScope(state));
  }

  /** The scope around the rows, which notes what `reader` takes from it. */
  #outer(reader: Reader = this): Scope {
    const row = this.#rowAround;
    if (!row) return this.#page.scopeFor(reader);
    const around = sheetOf(row.list);
    const own = watchers.get(row.state) ?? new Watchers();
    watchers.set(row.state, own);
    return own.scopeFor(reader, around.#scopeOf(row.state), around.#outer(reader));
  }

  /** The form in a detail dialog stands where its grid does. */
  get #place(): RowHost {
    return rowHosts.get(this.list.requester?.host ?? this.list.host) ?? this.list;
  }

  get #rowAround(): RenderedRow | undefined {
    const { host, parent } = this.#place;
    return parent ?? rowAround(host.parentElement);
  }

  get #page(): PageSheet {
    return sheetOfPage(pageOf(this.#place.host));
  }
}
