import { ChangeEvent } from '../../../dom/change-event.ts';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import type { RowState } from '../../../store/row-state.ts';
import { sameIn } from '../../../store/version.ts';
import { identityOf } from '../../../values/key.ts';
import { findPath, findValue, sameData, withPath } from '../../../values/path.ts';
import { valueIn } from '../../rows/columns/columns.ts';
import { rememberFocus } from '../../rows/focus.ts';
import { renderedRows } from '../../rows/registry.ts';
import { RowSaveEvent } from '../../rows/saving/events.ts';
import type { Endpoint } from '../../rows/saving/save-target.ts';
import type { GridHost } from '../grid-host.ts';
import { endpointOf } from '../saving.ts';
import { isSketch } from '../served-rows.ts';
import { isListedByPosition, planOrder, type Step } from './plan.ts';

/** The rows in the order that a move has left them in, and where each row type is saved. */
interface Order {
  rows: unknown[];
  endpointFor: (row: unknown) => Endpoint | undefined;
}

/** Saves the order of an immediate grid's rows, one update at a time. Further moves can be made meanwhile. */
export class OrderSaver {
  /** Whether a save is under way. */
  dirty = false;
  readonly #list: GridHost;
  readonly #field: () => string;
  #waiting: Order | undefined;
  /** The rows that this save has stored, by their identity. */
  readonly #latest = new Map<unknown, unknown>();

  constructor(list: GridHost) {
    this.#list = list;
    this.#field = () => list.settings.orderField ?? '';
  }

  /** Saves the order that the rows have now. */
  save(): void {
    const list = this.#list;
    const { rowTypes, store } = list;
    const rows = store.order.toArray().flatMap((id) => {
      const row = store.states.get(id);
      if (!row) return [store.data[id]];
      return row.storedIn === store && !row.isStray ? [row.source] : [];
    });
    const endpoints = new Map(rowTypes.all.map(({ name: type }) => [type, endpointOf(list, { type })]));
    const own = endpointOf(list, {});
    this.#waiting = { rows, endpointFor: (row) => endpoints.get(this.#typeOf(row)) ?? own };
    if (!this.dirty) void this.#run();
  }

  async #run(): Promise<void> {
    const list = this.#list;
    const { host, notices, store } = list;
    const { generation } = store;
    this.dirty = true;
    // Saving must not start inside the update that caused it.
    await Promise.resolve();
    try {
      this.#checkListing();
      for (let order; (order = this.#waiting);) {
        this.#waiting = undefined;
        await this.#saveOrder(order);
      }
      this.dirty = false;
      host.dispatchEvent(new ChangeEvent('save'));
      // Rows that were loaded meanwhile, or that will be merged with the next block, are in the old order.
      if (store.generation !== generation || (store.isPage && list.view.isVirtual)) list.source?.reload();
    } catch (error) {
      [this.dirty, this.#waiting] = [false, undefined];
      this.#showStoredOrder();
      notices.alert(asFailure(error).describe(host, 'orderNotSaved'));
    }
    this.#latest.clear();
    list.source?.showProgress();
  }

  #checkListing(): void {
    const { isFetched, report, store } = this.#list;
    if (!isFetched || isListedByPosition(store.data, this.#field())) return;
    report(`To be moved, rows must be listed by ${this.#field()}. Sort by it on the server, or in src.`);
    throw new Failure('refused');
  }

  async #saveOrder({ endpointFor, rows }: Order): Promise<void> {
    const list = this.#list;
    const current = [];
    for (const row of rows) {
      const known = this.#latest.get(this.#idOf(row)) ?? row;
      current.push(isSketch(known) ? ((await endpointFor(row)?.read(known)) ?? known) : known);
    }
    const steps = await planOrder(list, this.#field(), current);
    const local: [unknown, unknown][] = [];
    const undo: Step[] = [];
    try {
      for (const [index, step] of steps.entries()) {
        const [row] = step;
        const endpoint = endpointFor(row);
        if (!endpoint) {
          local.push([row, this.#placed(row, step[1])]);
          continue;
        }
        if (steps.length > 20) list.source?.showProgress(index / steps.length);
        const saved = await this.#update(endpoint, step);
        undo.unshift([saved, findValue(row, this.#field()) as number]);
        this.#store([[row, saved]]);
      }
      this.#store(local);
    } catch (error) {
      // Half a move would leave two rows with one position.
      for (const step of undo) {
        const endpoint = endpointFor(step[0]);
        const restored = endpoint && (await this.#update(endpoint, step).catch(() => undefined));
        if (!restored) break;
        this.#store([[step[0], restored]]);
      }
      throw error;
    }
  }

  /** Someone else's change to the row's other fields is no conflict. */
  async #update(endpoint: Endpoint, [row, position]: Step): Promise<unknown> {
    const send = (stored: unknown) => {
      const changed = withPath({}, findPath(stored, this.#field()), position);
      return endpoint.update(stored, { data: this.#placed(stored, position), changed, files: [] });
    };
    try {
      return await send(row);
    } catch (error) {
      const failure = asFailure(error);
      if (failure.kind !== 'changed' && failure.status !== 409 && failure.status !== 428) throw failure;
      const fresh = await endpoint.read(row);
      if (!sameIn(this.#field(), row, fresh)) throw new Failure('changed');
      return send(fresh);
    }
  }

  #store(pairs: readonly (readonly [before: unknown, after: unknown])[]): void {
    const list = this.#list;
    const { host, rowEditor, store, table } = list;
    const saved = new Map(pairs.map(([before, after]) => [this.#idOf(before), after]));
    for (const [id, data] of saved) this.#latest.set(id, data);
    const kept: [RowState, unknown][] = [];
    const others: [RowState, unknown][] = [];
    for (const id of saved.size > 0 ? store.order.toArray() : []) {
      const data = saved.get(this.#idOf(store.states.get(id)?.source ?? store.data[id]));
      if (data === undefined || store.peek(id).origin !== undefined) continue;
      const state = store.get(id);
      const row = renderedRows.get(state);
      const edit = row && rowEditor?.editOf(row);
      // Rendering a row again would take it from under the pointer.
      const looksSame =
        !!row?.madeFrom?.generated &&
        table.allColumns.every((column) => sameData(valueIn(state.source, column), valueIn(data, column)));
      if (edit) edit.takeVersion(data);
      else (looksSame ? kept : others).push([state, data]);
    }
    const refocus = rememberFocus(list);
    for (const rows of [kept, others]) {
      const changes = rows.map(
        ([row, data]) => ({ op: 'stored', row, data, keep: row.changedFields }) as const,
      );
      list.apply(changes, 'save', { fromControls: rows === kept });
    }
    refocus();
    for (const [before, after] of pairs) {
      host.dispatchEvent(new RowSaveEvent('mv-row-save', after, before, this.#typeOf(before)));
    }
  }

  /** Goes back to the order that the position numbers give. */
  #showStoredOrder(): void {
    const list = this.#list;
    const { store } = list;
    store.history.clear();
    if (list.isFetched) list.source?.reload();
    const rows = store.isPage && list.view.isVirtual ? [] : store.storedRows.filter(({ owner }) => owner);
    const positionOf = ({ source }: RowState) => Number(findValue(source, this.#field()) ?? Infinity);
    if (!list.isFetched) rows.sort((a, b) => positionOf(a) - positionOf(b) || 0);
    for (const [index, { id }] of rows.entries()) {
      if (store.order.at(index) !== id) list.apply([{ op: 'insert', row: id, index }], 'save');
    }
  }

  #placed(row: unknown, position: number): unknown {
    return withPath(row, findPath(row, this.#field()), position);
  }

  #idOf(row: unknown): unknown {
    return identityOf(this.#list.store.keyFields, row);
  }

  #typeOf(row: unknown): string | undefined {
    const { rowTypes } = this.#list;
    return rowTypes.find(rowTypes.choiceFor(row))?.name;
  }
}
