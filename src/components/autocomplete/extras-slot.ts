import type { startExtras } from './extras.ts';

/** Only an entry that calls `offerExtras` can load them, so that a bundle of the tag alone stays small. */
export const extrasSlot: { load?: () => Promise<typeof startExtras>; onOffer?: () => void } = {};
