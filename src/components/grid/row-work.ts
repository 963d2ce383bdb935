import { asFailure } from '../../dom/http/failure.ts';
import { noteOn } from '../../dom/http/note.ts';
import { say, type GridMessage } from '../../dom/messages/grid-messages.ts';
import type { RowState } from '../../store/row-state.ts';
import { currentState } from '../rows/keys.ts';
import { renderedRows } from '../rows/registry.ts';
import type { GridHost } from './grid-host.ts';

const busy = new WeakSet<RowState>();

/** Runs an asynchronous task for a row, one at a time. A failure is shown below the row, with a retry button. */
export async function workOn(
  list: GridHost,
  row: RowState,
  [doing, failed]: readonly [GridMessage, GridMessage],
  work: (state: RowState) => Promise<void>,
): Promise<void> {
  const { host, notes } = list;
  const attempt = async () => {
    const state = currentState(list, row);
    if (!state || busy.has(state)) return;
    const element = renderedRows.get(state)?.element;
    state.isPinned = true;
    busy.add(state);
    notes.show(state, undefined);
    element?.setAttribute('aria-busy', 'true');
    list.announce(say(host, doing));
    try {
      await work(state);
    } catch (error) {
      notes.show(state, noteOn(asFailure(error), host, failed, attempt));
    } finally {
      busy.delete(state);
      element?.removeAttribute('aria-busy');
    }
  };
  await attempt();
}
