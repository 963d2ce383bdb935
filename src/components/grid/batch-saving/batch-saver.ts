import { ChangeEvent } from '../../../dom/change-event.ts';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import type { RowState } from '../../../store/row-state.ts';
import { clearErrors } from '../../rows/editing/error-places.ts';
import { isDisabled } from '../../rows/rules.ts';
import { watchAttention } from '../../rows/saving/attention.ts';
import type { GridHost } from '../grid-host.ts';
import { sourceOf } from '../row-source.ts';
import { batchOf, isEmpty, storeBatch, type Batch } from './batch.ts';
import { catchUp, showRefusal } from './refusals.ts';
import { sendBatch } from './send.ts';

/** How often one row may turn out to have a newer version during a save. */
const MAX_ROUNDS = 3;

/** Saves all the changes of a batch grid in one request. The rows can be edited meanwhile. */
export class BatchSaver {
  readonly #list: GridHost;
  #saving: Promise<boolean> | undefined;
  /** A batch that the server may have saved without replying, and where it was sent. */
  #unconfirmed: [batch: Batch, source: unknown] | undefined;
  #noted: RowState[] = [];
  #isAwaited = true;

  constructor(list: GridHost) {
    this.#list = list;
    list.edits.add(this);
  }

  get dirty(): boolean {
    return !!this.#saving || this.#unconfirmed?.[1] === this.#source;
  }

  /** Resolves to whether the server has everything. While a save is under way, it waits for that one instead. */
  readonly save = (): Promise<boolean> =>
    (this.#saving ??= this.#save().then((isSaved) => {
      this.#saving = undefined;
      if (isSaved) this.#list.host.dispatchEvent(new ChangeEvent('save'));
      return isSaved && !this.#list.store.dirty;
    }));

  get #source(): unknown {
    return sourceOf(this.#list.host);
  }

  async #save(): Promise<boolean> {
    const list = this.#list;
    const { host, notes, notices } = list;
    if (isDisabled(list) || !reportValidity(list)) return false;
    clearErrors(list);
    for (const row of this.#noted.splice(0)) notes.show(row, undefined);
    notices.clear();
    list.announce(say(host, 'saving'));
    host.setAttribute('aria-busy', 'true');
    this.#isAwaited = true;
    const stopWatching = watchAttention(() => (this.#isAwaited = false));
    const source = this.#source;
    let batch = batchOf(list);
    const remaining = () => {
      // The changes that were yet to be sent have gone with their source.
      if (source !== this.#source) throw new Failure('refused');
      return batchOf(list);
    };
    try {
      checkOrder(list);
      if (await this.#confirm()) batch = remaining();
      const rounds = MAX_ROUNDS + batch.updated.length + batch.deleted.length;
      for (let round = 1; !isEmpty(batch); round++) {
        try {
          await this.#send(batch);
          break;
        } catch (error) {
          if (round === rounds || source !== this.#source) throw error;
          await catchUp(list, batch, asFailure(error), () => this.#isAwaited);
          if (!reportValidity(list)) return false;
          batch = remaining();
        }
      }
      if (list.store.dirty) notices.alert(say(host, 'savedEarlier'));
      list.announce(say(host, list.store.dirty ? 'savedEarlier' : 'saved'));
      return true;
    } catch (error) {
      list.announce('');
      this.#noted = showRefusal(list, batch, asFailure(error), this.save, this.#isAwaited);
      return false;
    } finally {
      stopWatching();
      host.removeAttribute('aria-busy');
    }
  }

  /** Only the same request under the same id is sure not to add its rows twice. Returns whether there was one to repeat. */
  async #confirm(): Promise<boolean> {
    const [batch, source] = this.#unconfirmed ?? [];
    if (!batch || source !== this.#source) return false;
    try {
      await this.#send(batch);
    } catch (error) {
      const failure = asFailure(error);
      // An error that names no row may have occurred before the server checked the id.
      if (failure.reply.errors.length === 0) throw failure;
      this.#unconfirmed = undefined;
    }
    return true;
  }

  async #send(batch: Batch): Promise<void> {
    const list = this.#list;
    const source = this.#source;
    const saved = await sendBatch(list, batch).catch((error: unknown) => {
      const failure = asFailure(error);
      if (failure.isUncertain) this.#unconfirmed = [batch, source];
      throw failure;
    });
    this.#unconfirmed = undefined;
    if (source !== this.#source) return;
    storeBatch(list, batch, saved);
    // The page has gained and lost rows, and the total has changed.
    if (list.store.isPage) list.source?.reload();
  }
}

/** Validates the grid as a form does before a submit. It may be outside any form. */
function reportValidity({ hooks, host }: GridHost): boolean {
  const controls = () => [...host.querySelectorAll<HTMLInputElement>(':invalid:not(fieldset)')];
  return (
    hooks.every((each) => each.reportValidity?.() ?? true) &&
    controls().every((control) => !!control.closest('mv-chrome') || control.reportValidity()) &&
    (host as Partial<HTMLInputElement>).reportValidity?.() !== false
  );
}

/** A batch has no order of its own, so a move that no field records would be lost. */
function checkOrder({ report, store }: GridHost): void {
  if (store.orderField || store.isPage || !store.rearranged) return;
  const current = store.order.toArray();
  const stored = store.storedRows.flatMap(({ id, owner }) => (owner === store ? id : []));
  const isStored = new Set(stored);
  if (current.filter((id) => isStored.has(id)).every((id, index) => id === stored[index])) return;
  report('To save a move in a batch, it needs order-field. Set it, or leave move out of operations.');
  throw new Failure('refused');
}
