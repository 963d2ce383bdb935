import { define } from '../components/define.ts';
import { MvGrid } from '../components/grid/grid.ts';

define('mv-grid', MvGrid);

// Brings the tag's type along with its registration.
export type {} from '../components/grid/grid.ts';
