/** The name that `given` is most likely a misspelling of, if any is close enough. */
export function nearestName(given: string, names: Iterable<string>): string | undefined {
  let [nearest, least] = [undefined as string | undefined, Math.max(given.length / 3, 1) + 1];
  for (const name of names) {
    const distance = distanceOf(given.toLowerCase(), name.toLowerCase());
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}

/** The fewest letters that must be inserted, deleted or replaced. */
function distanceOf(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, at) => at);
  for (let line = 0; line < from.length; line++) {
    let left = line + 1;
    const above = row;
    row = above.map((cost, at) =>
      at === 0
        ? left
        : (left = Math.min(left + 1, cost + 1, (above[at - 1] ?? 0) + Number(from[line] !== to[at - 1]))),
    );
  }
  return row.at(-1) ?? 0;
}
