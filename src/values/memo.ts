const MAX_ENTRIES = 500;

/** Caches the results of `make`. An `Intl` formatter costs a hundred times more to create than to use. */
export function memo<Args extends unknown[], Result>(
  make: (...args: Args) => Result,
): (...args: Args) => Result {
  const results = new Map<string, Result>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (results.has(key)) return results.get(key) as Result;
    if (results.size >= MAX_ENTRIES) results.clear();
    const result = make(...args);
    results.set(key, result);
    return result;
  };
}
