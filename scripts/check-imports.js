// Reports the violations of .dependency-cruiser.js, and import cycles that span folders or are too large.
//   npx depcruise src -T json | node scripts/check-imports.js
// With --largest, it only prints the number of files in the largest cycle.
import { posix } from 'node:path';
import { json } from 'node:stream/consumers';

const MAX_CYCLE_FILES = 5;

/** Returns the strongly connected components with more than one file, largest first (Tarjan's algorithm). */
function cyclesIn(imports) {
  const [cycles, stack, lowest] = [[], [], new Map()];
  function visit(file) {
    if (lowest.has(file)) return lowest.get(file);
    const depth = stack.push(file) - 1;
    lowest.set(file, depth);
    for (const next of imports.get(file) ?? []) lowest.set(file, Math.min(visit(next), lowest.get(file)));
    if (lowest.get(file) === depth) {
      const files = stack.splice(depth);
      for (const done of files) lowest.set(done, Infinity);
      if (files.length > 1) cycles.push(files.sort());
    }
    return lowest.get(file);
  }
  for (const file of imports.keys()) visit(file);
  return cycles.sort((a, b) => b.length - a.length);
}

const { modules, summary } = await json(process.stdin);
// Without a TypeScript version that it supports, dependency-cruiser skips every file and reports success.
if (!modules.some(({ source }) => source.endsWith('.ts'))) throw new Error('No TypeScript file was read.');

const imports = new Map(
  modules.map(({ source, dependencies }) => [source, dependencies.map(({ resolved }) => resolved)]),
);
const cycles = cyclesIn(imports);

if (process.argv.includes('--largest')) console.log(cycles[0]?.length ?? 0);
else {
  const errors = summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`);
  for (const files of cycles) {
    const folders = new Set(files.map((file) => posix.dirname(file))).size;
    if (folders === 1 && files.length <= MAX_CYCLE_FILES) continue;
    const lines = files.map((file) => {
      const inCycle = imports.get(file).filter((next) => files.includes(next));
      return `\n  ${file} → ${inCycle.map((next) => posix.relative(posix.dirname(file), next)).join(' ')}`;
    });
    const rule = folders > 1 ? `cycle-spans-${folders}-folders` : `cycle-exceeds-${MAX_CYCLE_FILES}-files`;
    errors.push(`${rule}: ${files.length} files${lines.join('')}`);
  }
  for (const error of errors) console.error(error);
  process.exitCode = errors.length > 0 ? 1 : 0;
}
