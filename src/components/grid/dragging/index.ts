import { rowDragging } from '../../rows/dragging/dragging.ts';
import type { GridFeature } from '../grid-host.ts';

/** The `row-dragging` attribute. */
export const dragging: GridFeature = {
  name: 'dragging',
  start: (list, signal) => [rowDragging(list, () => list.host.rowDragging, signal)],
};
