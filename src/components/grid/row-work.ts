import { announce } from '../rows/editing/operations.ts';
import { setAttribute } from '../../dom/attributes.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import { type GridMessage, say } from '../../dom/messages/grid-messages.ts';
import type { GridParts } from './parts.ts';
import { asFailure } from '../../dom/http/failure.ts';
import { noteOn } from '../../dom/http/note.ts';

const busy = new WeakSet<DomRow>();

/** Does some slow work for a row, one at a time. A failure is noted below the row, with an offer to do it again. */
export async function workOn(
  { dom, grid, notes }: GridParts,
  row: DomRow,
  [doing, failed]: readonly [GridMessage, GridMessage],
  work: (row: DomRow) => Promise<void>,
): Promise<void> {
  const attempt = async () => {
    const current = notes.current(row);
    if (!current || busy.has(current)) return;
    busy.add(current);
    notes.show(current, undefined);
    setAttribute(current.element, 'aria-busy', 'true');
    announce(dom, say(grid, doing));
    try {
      await work(current);
    } catch (error) {
      notes.show(current, noteOn(asFailure(error), grid, failed, attempt));
    } finally {
      busy.delete(current);
      current.element.removeAttribute('aria-busy');
    }
  };
  await attempt();
}
