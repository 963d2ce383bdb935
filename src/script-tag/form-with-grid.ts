/** The form as the loader gets it. A list in its model loads the grid. */

import { offerLazyGrid } from '../components/grid/lazy-grid.ts';

offerLazyGrid();

export { MvForm } from '../components/form/form.ts';
