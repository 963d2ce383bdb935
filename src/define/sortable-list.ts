import { define } from '../dom/define.ts';
import { MvSortableList } from '../components/sortable-list/sortable-list.ts';

define('mv-sortable-list', MvSortableList);

// Brings the tag's type along with its registration.
export type {} from '../components/sortable-list/sortable-list.ts';
