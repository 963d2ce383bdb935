import type { Work } from '../../../query/work.ts';
import { inSlices } from '../slices.ts';

/** Milliseconds of asynchronous work between two turns of the browser. */
const SLICE = 15;

/** Long work in several steps, which reports its progress and can be stopped. A stopped step rejects. */
export class Task {
  readonly signal: AbortSignal;
  readonly #onProgress: (done: number) => void;
  #range: readonly [number, number] = [0, 1];
  #pausedAt = performance.now();

  constructor(signal: AbortSignal, onProgress: (done: number) => void) {
    this.signal = signal;
    this.#onProgress = onProgress;
  }

  /** Begins a step that ends at that share of the whole. */
  until(end: number): this {
    this.#range = [this.#range[1] < end ? this.#range[1] : 0, end];
    return this;
  }

  /** `done` is the share of the current step. */
  readonly report = (done: number): void => {
    const [start, end] = this.#range;
    if (!this.signal.aborted) this.#onProgress(start + (end - start) * done);
  };

  run<Result>(work: Work<Result>): Promise<Result> {
    return this.wait(inSlices(work, this.signal, this.report));
  }

  async wait<Result>(promise: Result | Promise<Result>): Promise<Result> {
    const { signal } = this;
    signal.throwIfAborted();
    let stop = () => undefined as unknown;
    const stopped = new Promise<never>((_, reject) => (stop = () => reject(signal.reason as Error)));
    signal.addEventListener('abort', stop);
    try {
      return await Promise.race([promise, stopped]);
    } finally {
      signal.removeEventListener('abort', stop);
    }
  }

  /** For a loop that awaits: gives the browser its turn, if that is due. */
  readonly pause = (done: number): Promise<void> | undefined => {
    if (performance.now() - this.#pausedAt < SLICE) return undefined;
    this.report(done);
    return this.run((function* () {})()).then(() => void (this.#pausedAt = performance.now()));
  };
}
