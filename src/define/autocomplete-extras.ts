/** `<mv-autocomplete>` with `multiple`, `fill` and `create-dialog`, for a page that has no grid and no `<mv-form>`. */

import { offerExtras } from '../components/autocomplete/offer-extras.ts';
import './autocomplete.ts';

offerExtras();
