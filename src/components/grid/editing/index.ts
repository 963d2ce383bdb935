import { load } from '../../../dom/lazy/load.ts';
import { listEditing } from '../../rows/editing/index.ts';
import { deleteRow } from '../../rows/editing/operations.ts';
import type { Hooks } from '../../rows/host.ts';
import type { GridFeature } from '../grid-host.ts';
import { rowChecks } from '../row-check.ts';
import { whenWanted } from '../lazy-feature.ts';
import { batchButton } from './batch-button.ts';
import { cellLabels } from './cell-labels.ts';
import { cellMarks } from './cell-marks.ts';
import { appendRows } from './data-post.ts';
import { Deleting } from './deleting.ts';
import { InlineEditing } from './inline.ts';
import { saver } from './saver.ts';

const reordering = whenWanted(
  'reordering',
  ({ mode, settings }) => mode === 'immediate' && settings.operations.includes('move'),
  () => load(() => import('../reordering/reordering.ts'), 'reordering'),
);

/** `mode="batch"` and `mode="immediate"`: editing rows, and posting or saving them. */
export const editing: GridFeature = {
  name: 'editing',
  start(list, signal) {
    const inline = (list.rowEditor = new InlineEditing(list, signal));
    const deleting = new Deleting(list);
    const inPlace = listEditing(list, signal);
    if (list.editor) {
      list.editor.delete = (row) => (list.mode === 'immediate' ? deleting.delete(row) : deleteRow(row));
    }
    signal.addEventListener('abort', () => (list.rowEditor = undefined));
    const dataPost: Hooks = { appendTo: (formData) => appendRows(list, formData) };
    // Immediate mode takes the buttons first.
    return [
      inline,
      deleting,
      ...inPlace,
      saver(list, inline, deleting),
      ...rowChecks(list, signal),
      batchButton(list),
      ...reordering(list, signal),
      dataPost,
      cellLabels(list.table),
      cellMarks(),
    ];
  },
};
