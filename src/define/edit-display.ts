import { define } from '../dom/define.ts';
import { MvEditDisplay } from '../components/edit-display/edit-display.ts';

define('mv-edit-display', MvEditDisplay);

// Brings the tag's type along with its registration.
export type {} from '../components/edit-display/edit-display.ts';
