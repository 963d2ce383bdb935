/** A field of the row, and the property of the chosen item that goes into it. */
export type FillPair = readonly [field: string, property: string];

export const FILL_SYNTAX = 'pairs of a field and a property, such as "Price:price VatRate:vat"';

/** Reads a `fill` setting. A name alone is both the field and the property. Returns undefined if it is malformed. */
export function fillPairsOf(fill: string): FillPair[] | undefined {
  const pairs = fill
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((pair) => pair.split(':'));
  const isValid = pairs.every((names) => names.length <= 2 && !names.includes(''));
  return isValid ? pairs.map(([field = '', property = field]) => [field, property]) : undefined;
}
