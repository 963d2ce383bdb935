import type { Work } from '../../query/work.ts';

/** Milliseconds of work between two turns of the browser. */
const SLICE = 10;

/** Runs `work` in slices, so that the page stays responsive. Once aborted, the promise never settles. */
export function inSlices<Result>(
  work: Work<Result>,
  signal: AbortSignal,
  onProgress?: (done: number) => void,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    // Nested timers would rest for 4 ms each.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      try {
        for (const end = performance.now() + SLICE; !signal.aborted;) {
          const step = work.next();
          if (step.done) {
            resolve(step.value);
            break;
          }
          if (performance.now() < end) continue;
          onProgress?.(step.value);
          port2.postMessage(0);
          return;
        }
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
      port1.close();
    };
    port2.postMessage(0);
  });
}
