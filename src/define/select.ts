import { define } from '../dom/define.ts';
import { MvSelect } from '../components/select/select.ts';

define('mv-select', MvSelect);

// Brings the tag's type along with its registration.
export type {} from '../components/select/select.ts';
