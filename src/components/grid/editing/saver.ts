import type { Update } from '../../../store/change.ts';
import type { RowState } from '../../../store/row-state.ts';
import type { Hooks } from '../../rows/host.ts';
import type { GridHost } from '../grid-host.ts';
import type { Deleting } from './deleting.ts';
import type { InlineEditing } from './inline.ts';

/**
 * In immediate mode, saves the rows that a paste, an undo or a redo has changed, one at a time.
 * It does what the user would, so a row that is refused stays open with its text.
 */
export class Saver implements Hooks {
  readonly #list: GridHost;
  readonly #inline: InlineEditing;
  readonly #deleting: Deleting;
  readonly #queue = new Set<RowState>();
  #isRunning = false;

  constructor(list: GridHost, inline: InlineEditing, deleting: Deleting) {
    this.#list = list;
    this.#inline = inline;
    this.#deleting = deleting;
  }

  update({ cause, options, rows }: Update): void {
    // What the user types has a group, and is saved when the user says so.
    if (this.#list.mode !== 'immediate' || !options.undoable || options.group || cause === 'save') return;
    for (const state of rows) this.#queue.add(state);
    if (!this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    const { source } = this.#list;
    this.#isRunning = true;
    // Not within the update that has started this.
    await Promise.resolve();
    let done = 0;
    for (const state of this.#queue) {
      this.#queue.delete(state);
      const needsSave = state.changed || state.storedIn !== state.owner;
      await this.#save(state).catch(reportError);
      if (++done + this.#queue.size > 20) source?.showProgress(done / (done + this.#queue.size));
      // The page must be painted, and answer input, while rows are saved without a server.
      if (needsSave && this.#queue.size > 0) await new Promise((resolve) => setTimeout(resolve));
    }
    this.#isRunning = false;
    source?.showProgress();
  }

  async #save(state: RowState): Promise<void> {
    const { mode, store } = this.#list;
    const inline = this.#inline;
    const running = inline.editOfState(state);
    if (running?.isSaving) await running.save();
    if (mode !== 'immediate') return;
    if (!state.owner) {
      inline.editOfState(state)?.end();
      if (state.storedIn === store && !state.isAbsent) await this.#deleting.deleteUndone(state);
    } else if (state.storedIn === store && !state.changed && !state.blockingError) {
      inline.editOfState(state)?.cancel();
    } else {
      const edit = await inline.openState(state);
      if (edit && !edit.form.element.querySelector(':invalid')) await edit.save();
    }
  }
}
