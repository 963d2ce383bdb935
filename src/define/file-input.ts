import { define } from '../dom/define.ts';
import { MvFileInput } from '../components/file-input/file-input.ts';

define('mv-file-input', MvFileInput);

// Brings the tag's type along with its registration.
export type {} from '../components/file-input/file-input.ts';
