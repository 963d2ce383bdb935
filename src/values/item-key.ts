/** Returns the properties that may hold the key of a lookup's item. */
export function keyPathsOf(given: string | undefined): string[] {
  return given ? [given] : ['value', 'id', 'key'];
}
