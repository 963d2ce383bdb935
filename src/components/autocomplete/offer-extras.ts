import { load } from '../../dom/lazy/load.ts';
import { extrasSlot } from './extras-slot.ts';

/** Lets autocompletes load the code for `multiple`, `fill` and `create-dialog`. */
export function offerExtras(): void {
  extrasSlot.load = () => load(() => import('./extras.ts'), 'startExtras');
  extrasSlot.onOffer?.();
}
