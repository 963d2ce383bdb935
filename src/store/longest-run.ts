/** The longest subsequence of `present` that is already in order, by patience sorting. */
export function longestRun<Row>(present: readonly Row[], order: ReadonlyMap<Row, number>): Set<Row> {
  interface Link {
    row: Row;
    index: number;
    previous: Link | undefined;
  }
  const piles: Link[] = [];
  for (const row of present) {
    const index = order.get(row) ?? 0;
    let low = 0;
    for (let high = piles.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((piles[middle]?.index ?? 0) < index) low = middle + 1;
      else high = middle;
    }
    piles[low] = { row, index, previous: piles[low - 1] };
  }
  const run = new Set<Row>();
  for (let link = piles.at(-1); link; link = link.previous) run.add(link.row);
  return run;
}
