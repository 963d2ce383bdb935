// Feeds changed samples to each parser, within 256 MB and a limit on time. docs/developing.md says how to run more.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCapped } from '../support/capped.js';
import { drivers } from '../support/drivers.js';
import { targets } from '../support/fuzz/targets.js';

const first = Number(process.env.FUZZ_SEED ?? 1);
const count = Number(process.env.FUZZ_RUNS ?? 300);
/** The milliseconds that one input may take. Most take less than one. */
const limit = Number(process.env.FUZZ_LIMIT ?? 10_000);
const HANG = 30_000;

async function fuzz(name, address) {
  const runs = address ? Math.ceil(count / 4) : count;
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const hung = new AbortController();
  let last;
  const watch = setInterval(() => (last === progress[0] ? hung.abort() : (last = progress[0])), HANG);
  const script = new URL('../support/fuzz/worker.js', import.meta.url);
  const failures = await runCapped(script, { name, address, first, runs, limit, progress }, hung.signal)
    .catch((error) => [`Seed ${progress[0]}: ${hung.signal.aborted ? 'It hangs.' : error.stack}`])
    .finally(() => clearInterval(watch));
  if (failures.length > 0) assert.fail(failures.join('\n\n'));
}

for (const name of Object.keys(targets)) test(`${name} are read or refused`, () => fuzz(name));

for (const { engine, create } of drivers.filter((driver) => driver.name === driver.engine)) {
  test(`requests to ${engine} are answered or refused`, async (context) => {
    const { address, drop } = await create();
    context.after(drop);
    await fuzz('requests', address);
  });
}
