/** Where the key of a connection's item is looked for. */
export function keyPathsOf(given: string | undefined): string[] {
  return given ? [given] : ['value', 'id', 'key'];
}
