import { ChangeEvent } from '../../../dom/change-event.ts';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import { discarding } from '../../../store/change.ts';
import type { RowState } from '../../../store/row-state.ts';
import { withoutAnnotations } from '../../../values/annotations.ts';
import { fieldNamed } from '../../../values/to-data.ts';
import type { Action } from '../../rows/action-names.ts';
import { confirmDelete } from '../../rows/editing/commands.ts';
import { RowEvent } from '../../rows/events.ts';
import { focusNear } from '../../rows/focus.ts';
import type { Hooks } from '../../rows/host.ts';
import { currentState } from '../../rows/keys.ts';
import { renderedRows } from '../../rows/registry.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import { canDelete } from '../../rows/rules.ts';
import type { Endpoint } from '../../rows/saving/save-target.ts';
import type { GridHost } from '../grid-host.ts';
import { workOn } from '../row-work.ts';
import { endpointOf, erasing } from '../saving.ts';

/** Deletes rows in an immediate grid. That cannot be undone, so the user is always asked. */
export class Deleting implements Hooks {
  readonly #list: GridHost;

  constructor(list: GridHost) {
    this.#list = list;
  }

  act(action: Action, row: RenderedRow | undefined): boolean {
    if (action !== 'delete' || this.#list.mode !== 'immediate') return false;
    if (row && isFree(row)) void confirmDelete(row, (current) => this.delete(current));
    return true;
  }

  /** Returns whether the delete is under way. */
  delete(row: RenderedRow): boolean {
    const list = this.#list;
    const { element, position, state } = row;
    if (
      !isFree(row) ||
      !list.host.dispatchEvent(new RowEvent('mv-before-row-delete', element, position, state.type))
    ) {
      return false;
    }
    const endpoint = endpointOf(list, state);
    if (!endpoint) this.#remove(state, element);
    else {
      void workOn(list, state, ['deleting', 'deleteFailed'], async (current) => {
        await this.#send(endpoint, current.source);
        this.#remove(current, renderedRows.get(current)?.element ?? element);
      });
    }
    return true;
  }

  /** Deletes a saved row whose add has been undone. If that fails, the row is listed again. */
  async deleteUndone(row: RowState): Promise<void> {
    const list = this.#list;
    const { host, store, table } = list;
    const endpoint = endpointOf(list, row);
    try {
      if (endpoint) await this.#send(endpoint, row.source);
    } catch (error) {
      list.apply([{ op: 'insert', row, index: Infinity }, ...discarding(row)], 'add');
      list.notices.alert(asFailure(error).describe(host, 'deleteFailed'));
      return;
    }
    // After a redo it is a new row, which the server gives another key.
    const given = store.keyFields.filter(
      (field) => fieldNamed(table.columnsOf(row.type), field)?.readonly ?? true,
    );
    const entries = Object.entries(withoutAnnotations(row.source ?? {})).filter(
      ([field]) => !given.includes(field),
    );
    list.apply([{ op: 'forget', row, data: Object.fromEntries(entries) }], 'delete');
    host.dispatchEvent(new ChangeEvent('save'));
  }

  async #send(endpoint: Endpoint, data: unknown): Promise<void> {
    try {
      await endpoint.delete(data);
    } catch (error) {
      // The user must see what would be deleted now.
      if (error instanceof Failure && error.kind === 'changed') this.#list.source?.reload();
      throw error;
    }
  }

  #remove(deleted: RowState, element: HTMLElement): void {
    const list = this.#list;
    const state = currentState(list, deleted);
    const position = (state && renderedRows.get(state)?.position) ?? -1;
    const hadFocus = element.matches(':focus-within');
    if (state) list.apply(erasing(state), 'delete');
    else list.source?.reload();
    if (hadFocus) focusNear(list, position);
    list.announce(list.translate('deleted'));
    list.host.dispatchEvent(new RowEvent('mv-row-delete', element, position, deleted.type));
    list.host.dispatchEvent(new ChangeEvent('delete'));
  }
}

function isFree(row: RenderedRow): boolean {
  return row.allows('delete') && canDelete(row) && !row.isOpen && !row.element.ariaBusy;
}
