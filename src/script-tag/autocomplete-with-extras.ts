import { offerExtras } from '../components/autocomplete/offer-extras.ts';

offerExtras();

export { MvAutocomplete } from '../components/autocomplete/autocomplete.ts';
