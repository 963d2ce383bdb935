import './lazy-grid.ts';
import { define } from '../dom/define.ts';
import { MvForm } from '../components/form/form.ts';

define('mv-form', MvForm);

// Brings the tag's type along with its registration.
export type {} from '../components/form/form.ts';
