import { load } from '../../dom/lazy/load.ts';
import { lazyTags } from '../rows/columns/load-tags.ts';

/** Lets a form load the grid for a list in its model. The form is in a lower layer, so its entries call this. */
export function offerLazyGrid(): void {
  lazyTags['mv-grid'] = () => load(() => import('./grid.ts'), 'MvGrid');
}
