import { ChangeEvent } from '../../../dom/change-event.ts';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import { noteOn } from '../../../dom/http/note.ts';
import type { Action } from '../../rows/actions.ts';
import { confirmDelete } from '../../rows/editing/confirm-delete.ts';
import { announce } from '../../rows/editing/operations.ts';
import { RowEvent } from '../../rows/events.ts';
import type { Feature } from '../../rows/feature.ts';
import { focusNear } from '../../rows/focus.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { canDelete } from '../../rows/rules.ts';
import { Endpoint } from '../../rows/saving/endpoint.ts';
import type { GridParts } from '../parts.ts';
import { workOn } from '../row-work.ts';

/** Deleting in an immediate grid. It cannot be undone, so the user is always asked. */
export class Deleting implements Feature {
  readonly #parts: GridParts;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  act(action: Action, row: DomRow | undefined): boolean {
    if (action !== 'delete' || !this.#parts.grid.savesRows) return false;
    if (row && isFree(row)) void confirmDelete(row, (current) => this.delete(current));
    return true;
  }

  /** Returns whether the delete is under way. */
  delete(row: DomRow): boolean {
    const { dom, grid } = this.#parts;
    if (!isFree(row)) return false;
    if (!grid.dispatchEvent(new RowEvent('mv-before-row-delete', row.element, row.place, row.row.type))) {
      return false;
    }
    const endpoint = Endpoint.of(dom, row.row.type);
    if (!endpoint) this.#remove(row);
    else {
      void workOn(this.#parts, row, ['deleting', 'deleteFailed'], async (current) => {
        await this.#send(endpoint, current.row.source);
        this.#remove(current);
      });
    }
    return true;
  }

  /** For a row that need not be drawn, and without asking. Returns whether it is gone. */
  async deleteData(data: unknown): Promise<boolean> {
    const { dom, grid, listing } = this.#parts;
    const endpoint = Endpoint.of(dom, dom.rowTypes.typeOf(data)?.name);
    try {
      if (endpoint) await this.#send(endpoint, data);
    } catch (error) {
      dom.notices.alert(noteOn(asFailure(error), grid, 'deleteFailed', () => undefined).text);
      return false;
    }
    listing.stored(data, undefined);
    listing.redraw();
    grid.dispatchEvent(new ChangeEvent('delete'));
    return true;
  }

  async #send(endpoint: Endpoint, data: unknown): Promise<void> {
    try {
      await endpoint.delete(data);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // So the user sees what would be deleted now.
      if (error.kind === 'changed') this.#parts.listing.reload();
      // The server's markup did not give the row's version.
      if (error.status === 428) await endpoint.delete(await endpoint.read(data));
      else if (error.kind !== 'gone') throw error;
    }
  }

  #remove(row: DomRow): void {
    const { dom, grid, listing, notes } = this.#parts;
    const shown = notes.current(row);
    const position = shown?.place ?? -1;
    const hadFocus = shown?.element.matches(':focus-within');
    listing.stored(row.row.source, undefined);
    listing.redraw();
    if (hadFocus) focusNear(dom, position);
    announce(dom, dom.translate('deleted'));
    grid.dispatchEvent(new RowEvent('mv-row-delete', row.element, position, row.row.type));
    grid.dispatchEvent(new ChangeEvent('delete'));
  }
}

function isFree(row: DomRow): boolean {
  return row.allows('delete') && canDelete(row) && !row.isEditor && !row.element.ariaBusy;
}
