import type { GridFeature } from '../grid-host.ts';
import { Viewport } from './viewport.ts';

/** Virtual scrolling: a grid with a height renders only the rows in view. */
export const scrolling: GridFeature = {
  name: 'scrolling',
  start(list, signal) {
    const viewport = (list.viewport = new Viewport(list, signal));
    signal.addEventListener('abort', () => (list.viewport = undefined));
    return [viewport];
  },
};
