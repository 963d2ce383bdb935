import { define } from '../dom/define.ts';
import { MvViewList } from '../components/view-list/view-list.ts';

define('mv-view-list', MvViewList);

// Brings the tag's type along with its registration.
export type {} from '../components/view-list/view-list.ts';
