import { ChangeEvent } from '../../../dom/change-event.ts';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import type { RowState } from '../../../store/row-state.ts';
import { identityOf } from '../../../values/key.ts';
import { findValue } from '../../../values/path.ts';
import type { Endpoint } from '../../rows/saving/save-target.ts';
import type { GridHost } from '../grid-host.ts';
import { sourceOf } from '../row-source.ts';
import { saveFields, storeSaved, typeOfData, withValues, type Saved } from '../save-fields.ts';
import { endpointOf } from '../saving.ts';
import { isSketch } from '../served-rows.ts';
import { isListedByPosition, planOrder, type Step } from './plan.ts';

/** The rows in the order that a move has left them in, and where each row type is saved. */
interface Order {
  rows: unknown[];
  source: unknown;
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
  /** Where those rows come from. The same key is another row in another source. */
  #source: unknown;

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
    this.#waiting = {
      rows,
      source: sourceOf(list.host),
      endpointFor: (row) => endpoints.get(typeOfData(list, row)) ?? own,
    };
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

  async #saveOrder({ endpointFor, rows, source }: Order): Promise<void> {
    const list = this.#list;
    if (this.#source !== (this.#source = source)) this.#latest.clear();
    const current = [];
    for (const row of rows) {
      const known = this.#latest.get(this.#idOf(row)) ?? row;
      current.push(isSketch(known) ? ((await endpointFor(row)?.read(known)) ?? known) : known);
    }
    const steps = await planOrder(list, this.#field(), current);
    if (source !== sourceOf(list.host)) throw new Failure('changed');
    const local: Saved[] = [];
    const undo: Step[] = [];
    try {
      for (const [index, step] of steps.entries()) {
        const [row] = step;
        const endpoint = endpointFor(row);
        if (!endpoint) {
          local.push([row, withValues(row, new Map([[this.#field(), step[1]]]))]);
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

  #update(endpoint: Endpoint, [row, position]: Step): Promise<unknown> {
    return saveFields(endpoint, row, new Map([[this.#field(), position]]));
  }

  #store(pairs: readonly Saved[]): void {
    for (const [before, after] of pairs) this.#latest.set(this.#idOf(before), after);
    if (this.#source === sourceOf(this.#list.host)) storeSaved(this.#list, pairs);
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

  #idOf(row: unknown): unknown {
    return identityOf(this.#list.store.keyFields, row);
  }
}
