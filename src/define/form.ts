import { MvForm } from '../components/form/form.ts';
import { offerLazyGrid } from '../components/grid/lazy-grid.ts';
import { define } from '../dom/define.ts';

offerLazyGrid();
define('mv-form', MvForm);

// Brings the tag's type along with its registration.
export type {} from '../components/form/form.ts';
