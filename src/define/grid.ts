import { defineGrid } from '../components/grid/define-grid.ts';
import { allFeatures, MvGrid } from '../components/grid/grid.ts';
import { define } from '../dom/define.ts';

define('mv-grid', MvGrid);
// The page may have registered the tag already, with fewer features.
defineGrid(...allFeatures);

// Brings the tag's type along with its registration.
export type {} from '../components/grid/grid-element.ts';
