import type { RowState } from '../../../store/row-state.ts';
import type { Hooks } from '../../rows/host.ts';
import type { GridHost } from '../grid-host.ts';
import type { Deleting } from './deleting.ts';
import type { InlineEditing } from './inline.ts';

/**
 * In immediate mode, saves the rows that a paste, an undo or a redo has changed, one at a time.
 * It does what the user would, so a row that is refused stays open with its text.
 */
export function saver(list: GridHost, inline: InlineEditing, deleting: Deleting): Hooks {
  /** Each row with the group of the undo step that changed it, if that step was typing. */
  const queue = new Map<RowState, object | undefined>();
  let isRunning = false;

  const run = async () => {
    const { source } = list;
    isRunning = true;
    // Saving must not start inside the update that triggered it.
    await Promise.resolve();
    let done = 0;
    for (const [state, typing] of queue) {
      queue.delete(state);
      const needsSave = state.changed || state.storedIn !== state.owner;
      await save(state, typing).catch(reportError);
      if (++done + queue.size > 20) source?.showProgress(done / (done + queue.size));
      // The page must be painted, and answer input, while rows are saved without a server.
      if (needsSave && queue.size > 0) await new Promise((resolve) => setTimeout(resolve));
    }
    isRunning = false;
    source?.showProgress();
  };

  const save = async (state: RowState, typing: object | undefined) => {
    const running = inline.editOfState(state);
    if (running?.isSaving) await running.save();
    // If `src` has just been set, the update notes where this row belongs.
    if (list.host.isUpdatePending) await list.host.updateComplete;
    const { mode, store } = list;
    if (mode !== 'immediate') return;
    if (!state.owner) {
      inline.editOfState(state)?.end();
      if (state.storedIn === store && !state.isAbsent) await deleting.deleteUndone(state);
    } else if (state.storedIn === store && !state.changed && !state.blockingError) {
      inline.editOfState(state)?.cancel();
    } else {
      const edit = await inline.openState(state);
      // Typing that was never saved comes back unsaved.
      const isWanted = !typing || inline.wasSaved(typing);
      if (edit && isWanted && !edit.form.element.querySelector(':invalid')) await edit.save();
    }
  };

  return {
    update(update) {
      const { cause, options } = update;
      // Typed edits have a group. They are saved only when the user asks.
      if (list.mode !== 'immediate' || !options.undoable || options.group || cause === 'save') return;
      for (const state of update.rows) {
        const isMoved = update.inserted.has(state) && update.removed.has(state);
        if (!isMoved) queue.set(state, options.replays);
      }
      if (!isRunning) void run();
    },
  };
}
