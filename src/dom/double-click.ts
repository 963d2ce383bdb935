import { consume } from './user-events.ts';

/** Drops the rest of a double click whose first click has acted, even if it lands on an element that has appeared since. */
export function ignoreRepeatedClicks(): void {
  addEventListener('click', onClick, true);
}

function onClick(event: MouseEvent): void {
  if (event.detail > 1) consume(event);
  else removeEventListener('click', onClick, true);
}
