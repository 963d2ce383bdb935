import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** Runs `script` on a heap of at most 256 MB. Resolves to its first message, and rejects if it runs out of memory or is aborted. */
export async function runCapped(script, workerData, signal) {
  const worker = new Worker(script, {
    workerData,
    resourceLimits: { maxOldGenerationSizeMb: 256, stackSizeMb: 1 },
  });
  try {
    return (await once(worker, 'message', { signal }))[0];
  } finally {
    await worker.terminate();
  }
}
