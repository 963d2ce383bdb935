/** A long task that can be paused wherever it yields. It yields its progress, from 0 to 1. */
export type Work<Result> = Generator<number, Result, void>;

/** The number of rows that are processed between two pauses. */
const STRIDE = 8192;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Calls `visit` for each stride of `length` items. Its progress runs from `from` to `to`. */
export function* inStrides(
  length: number,
  visit: (start: number, end: number) => void,
  [from, to]: readonly [number, number] = [0, 1],
  stride = STRIDE,
): Work<void> {
  for (let start = 0; start < length; start += stride) {
    visit(start, Math.min(start + stride, length));
    yield from + ((to - from) * start) / length;
  }
}
