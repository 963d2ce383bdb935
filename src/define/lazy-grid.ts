import { lazyTags } from '../components/rows/columns/load-tags.ts';

/** Lets a form load the grid for a list in its model. The form is in a lower layer, and cannot import it. */

lazyTags['mv-grid'] = async () => (await import('../components/grid/grid.ts')).MvGrid;
