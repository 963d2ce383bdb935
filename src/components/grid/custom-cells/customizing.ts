import type { Feature } from '../../rows/host.ts';
import type { GridHost } from '../grid-host.ts';
import { rowClasses } from './classes.ts';
import { cellContents } from './contents.ts';
import { rowLinks } from './row-links.ts';

export const customizing: Feature<GridHost> = (list, signal) => [
  cellContents(list, signal),
  rowClasses(list, signal),
  ...rowLinks(list, signal),
];
