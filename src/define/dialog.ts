import { define } from '../dom/define.ts';
import { MvDialog } from '../components/dialog/dialog.ts';

define('mv-dialog', MvDialog);

// Brings the tag's type along with its registration.
export type {} from '../components/dialog/dialog.ts';
