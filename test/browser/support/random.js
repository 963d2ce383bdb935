// Random choices that a seed repeats.

const { seed: first, runs } = window.modesOptions;

/** The seeds 1 to 3, or those that MODES_SEED and MODES_RUNS ask for. */
export const seeds = Array.from(
  { length: runs ?? (first === null ? 3 : 1) },
  (_, index) => (first ?? 1) + index,
);

export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  /** A whole number from 0 up to, but not including, `limit`. */
  function below(limit) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0;
    return Math.floor((mixed / 2 ** 32) * limit);
  }
  return {
    below,
    oneIn: (count) => below(count) === 0,
    pick: (items) => items[below(items.length)],
    shuffle: (items) =>
      items
        .map((item) => [below(2 ** 30), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}
