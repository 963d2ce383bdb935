/** Gives formulas the fields of one row of a store. */

import { SWITCHED_OFF } from '../../../dom/controls/switch-off.ts';
import { toDatum } from '../../../formula/results.ts';
import type { Datum, Fields, ListQuery, Result, Scope } from '../../../formula/scope.ts';
import type { Term } from '../../../formula/tally.ts';
import { DataFields } from '../../../model/data-fields.ts';
import type { Part } from '../../../model/definition.ts';
import type { RowState } from '../../../store/row-state.ts';
import { isMany } from '../../../values/field-value.ts';
import { findValue, withPath } from '../../../values/path.ts';
import type { RowHost } from '../host.ts';
import { renderedRows, rowHosts } from '../registry.ts';
import { findName, fromControl, hasBadInput, isSwitchedOff, localeOf } from './operands.ts';
import type { Layout } from './row-formulas.ts';

/** What a row's fields need from the list that they are in. */
export interface RowContext {
  readonly list: RowHost;
  readonly parts: readonly Part[] | undefined;
  totalOf(nested: RowHost, query: ListQuery): Term;
}

/** The fields that were switched off while their row had no edits. */
const storedOff = new WeakMap<RowState, Set<string>>();
/** The blank controls that were filled with a result, which is therefore not a stored one. */
const filled = new WeakMap<RowState, Set<string>>();

export function markFilled(state: RowState, field: string): void {
  filled.set(state, (filled.get(state) ?? new Set<string>()).add(field));
}

export class RowFields implements Fields {
  readonly #context: RowContext;
  readonly #state: RowState;
  readonly #layout: Layout;

  /** A state without an owner stands for plain data, as a query or an export has it. */
  constructor(context: RowContext, state: RowState, layout: Layout) {
    this.#context = context;
    this.#state = state;
    this.#layout = layout;
  }

  has(path: string): boolean {
    const { rowTypes, store } = this.#context.list;
    return (
      this.#find(path) !== undefined ||
      findValue(this.#state.source, path) !== undefined ||
      rowTypes.fields.includes(path) ||
      store.sampleOf(path) !== undefined
    );
  }

  hasList(path: string): boolean {
    const { list, parts } = this.#context;
    const field = this.#find(path) ?? path;
    if (this.#state.lists.has(field)) return true;
    const value = this.#state.original.get(field) ?? findValue(this.#state.source, field);
    if (value !== undefined && value !== null) return Array.isArray(value);
    return parts
      ? new DataFields({ parts, data: {} }).hasList(field)
      : Array.isArray(list.store.sampleOf(field));
  }

  read(path: string): Result {
    const state = this.#state;
    const field = this.#find(path) ?? path;
    const controls = renderedRows.get(state)?.fields.get(field);
    const isOff = isSwitchedOff(controls);
    const off = storedOff.get(state);
    if (state.edits.size === 0 && isOff) storedOff.set(state, (off ?? new Set<string>()).add(field));
    else if (state.edits.size === 0) off?.delete(field);
    const isSwitched = isOff !== !!storedOff.get(state)?.has(field);
    if (isOff) return { value: null, isChanged: isSwitched };
    if (
      hasBadInput(controls) ||
      (state.errors.get(field)?.isAdvice === undefined && state.errors.has(field))
    ) {
      return { value: undefined, isChanged: true };
    }
    const isEdited = state.edits.has(field);
    return {
      value: isEdited ? this.#held(field, state.value(field)) : this.#stored(field),
      isChanged: isEdited || isSwitched,
    };
  }

  formulaOf(path: string): ReturnType<Fields['formulaOf']> {
    const field = this.#find(path) ?? path;
    const formula = this.#layout.formulas.get(field);
    if (!formula || isSwitchedOff(renderedRows.get(this.#state)?.fields.get(field))) return undefined;
    return { ...formula, stored: this.storedResult(field) };
  }

  total(path: string, query: ListQuery, owner: Scope): Term {
    const { source, edits, lists } = this.#state;
    const field = this.#find(path) ?? path;
    const nested = rowHosts.get(lists.get(field) ?? document);
    if (nested && !nested.host.hasAttribute(SWITCHED_OFF)) return this.#context.totalOf(nested, query);
    // The list is in the data and not in the page, or it is the choices of one field.
    const choices =
      this.#state.original.has(field) || edits.has(field) ? this.#state.value(field) : undefined;
    const data = nested ? withPath({}, field, []) : isMany(choices) ? withPath({}, field, choices) : source;
    return new DataFields({ parts: this.#context.parts, data, stored: source ?? {} }).total(
      field,
      query,
      owner,
    );
  }

  /** Whether the result is part of the row's data, and so is posted. */
  isSaved(field: string): boolean {
    const { original, source } = this.#state;
    return (
      this.#layout.formulas.get(field)?.isSaved ??
      (original.has(field) || findValue(source, field) !== undefined)
    );
  }

  /** A new row has none, and nor has a control that the server has left blank. */
  storedResult(field: string): Datum {
    const state = this.#state;
    if (!this.isSaved(field) || state.owner?.isStored(state) === false) return undefined;
    if (findValue(state.source, field) !== undefined) return this.#stored(field);
    return filled.get(state)?.has(field) ? undefined : (this.#stored(field) ?? undefined);
  }

  #stored(field: string): Datum {
    const { original, source } = this.#state;
    const given = findValue(source, field);
    return given === undefined ? this.#held(field, original.get(field)) : toDatum(given);
  }

  #held(field: string, value: unknown): Datum {
    const { list } = this.#context;
    const controls = renderedRows.get(this.#state)?.fields.get(field);
    return fromControl(value, controls && localeOf(controls, list.outermost.host, list));
  }

  #find(path: string): string | undefined {
    const { edits, lists, original } = this.#state;
    return findName(path, this.#layout.formulas, original, edits, lists, this.#layout.columns);
  }
}
