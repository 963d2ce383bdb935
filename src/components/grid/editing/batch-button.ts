import { load } from '../../../dom/lazy/load.ts';
import type { Hooks } from '../../rows/host.ts';
import type { BatchSaver } from '../batch-saving/batch-saver.ts';
import type { GridHost } from '../grid-host.ts';

/** The `save` action of a batch grid, and its `save()`. The code loads on first use. */
export function batchButton(list: GridHost): Hooks {
  let saver: BatchSaver | undefined;
  list.saveBatch = async () => {
    let isSaved = false;
    await list.notices.attempt('button', async () => {
      const Saver = await load(() => import('../batch-saving/batch-saver.ts'), 'BatchSaver');
      isSaved = await (saver ??= new Saver(list)).save();
    });
    return isSaved;
  };
  return {
    act(action) {
      const isOwn = action === 'save' && list.mode === 'batch';
      if (isOwn) void list.saveBatch?.();
      return isOwn;
    },
  };
}
