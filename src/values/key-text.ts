import { toText } from './field-value.ts';

/** Returns a row's key as one string, for use as a map key. `7` and `'7'` give the same string. */
export function keyText(parts: readonly unknown[]): string {
  return JSON.stringify(parts.map(toText));
}
