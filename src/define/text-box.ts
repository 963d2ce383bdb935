import { define } from '../dom/define.ts';
import { MvTextBox } from '../components/text-box/text-box.ts';

define('mv-text-box', MvTextBox);

// Brings the tag's type along with its registration.
export type {} from '../components/text-box/text-box.ts';
