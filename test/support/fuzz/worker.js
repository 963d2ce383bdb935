// Runs one target on a range of seeds, and reports the failures. See fuzz.test.js.
import { inspect } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { mutatorOf } from './mutate.js';
import { targets } from './targets.js';

const { name, address, first, runs, limit, progress } = workerData;
const { make, run, close } = await targets[name](address);
/** One example of each failure. */
const failures = new Map();

for (let seed = first; seed < first + runs; seed++) {
  Atomics.store(progress, 0, seed);
  const input = make(mutatorOf(seed));
  const start = performance.now();
  try {
    await run(input);
    if (performance.now() - start > limit) throw new Error(`It took more than ${limit} ms.`);
  } catch (error) {
    const trace = String(error?.stack ?? error)
      .split('\n')
      .slice(0, 4)
      .map((line) => line.slice(0, 200));
    const shown = inspect(input, {
      depth: 4,
      maxStringLength: 300,
      maxArrayLength: 10,
      breakLength: Infinity,
    });
    const place = trace[1] ?? trace[0];
    if (!failures.has(place)) {
      failures.set(place, `Seed ${seed}: ${shown.slice(0, 600)}\n${trace.join('\n')}`);
    }
  }
}
await close?.();
parentPort.postMessage([...failures.values()]);
