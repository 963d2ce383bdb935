import { define } from '../dom/define.ts';
import { MvAutocomplete } from '../components/autocomplete/autocomplete.ts';

define('mv-autocomplete', MvAutocomplete);

// Brings the tag's type along with its registration.
export type {} from '../components/autocomplete/autocomplete.ts';
