import { define } from '../dom/define.ts';
import { MvDateInput } from '../components/date-input/date-input.ts';

define('mv-date-input', MvDateInput);

// Brings the tag's type along with its registration.
export type {} from '../components/date-input/date-input.ts';
