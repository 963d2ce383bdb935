import { defineGrid } from '../components/grid/define-grid.ts';
import { allFeatures, MvGrid } from '../components/grid/grid.ts';
import { define } from '../dom/define.ts';

define('mv-grid', MvGrid);
// The page may have registered the tag already, with fewer features.
defineGrid(...allFeatures);

// A page's first number format takes some 15 ms to make, which are better spent while the rows are on their way.
if (typeof requestIdleCallback === 'function') requestIdleCallback(() => new Intl.NumberFormat().format(0));

// Brings the tag's type along with its registration.
export type {} from '../components/grid/grid-element.ts';
