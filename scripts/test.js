// Runs the named suites, by default those that need nothing but Node and Chromium, and ends with their total.
import { execFile } from 'node:child_process';
import { globSync } from 'node:fs';
import { basename } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { defaultReporter, startTestRunner } from '@web/test-runner';
import { launchers } from '../test/browser/drivers/index.js';
import settings from '../web-test-runner.config.js';

const total = { passed: 0, skipped: 0 };
/** Repeated at the end, since the log is long and CI shows only its tail. */
const failures = [];
const times = [];

function fail(where, error) {
  const { message, stack = '' } = error?.cause ?? error ?? {};
  const place = /test\/[\w/.-]+:\d+/.exec(stack)?.[0] ?? '';
  failures.push(`✖ ${where.join(' › ')}\n  ${String(message).slice(0, 1000)}\n  ${place}`);
}

async function inNode(folder) {
  if (folder === 'frontends') {
    await promisify(execFile)(process.execPath, ['test/frontends/support/install.js']);
  }
  const tests = run({
    files: globSync(`test/${folder}/*.test.js`),
    timeout: 1_200_000,
    forceExit: true,
    execArgv: ['--import', import.meta.resolve('../test/support/whole-output.js')],
  });
  tests.on('test:pass', ({ details }) => (total.passed += details.type === 'suite' ? 0 : 1));
  tests.on('test:fail', ({ file = '', name, details: { error } }) => {
    if (error?.failureType !== 'subtestsFailed') fail([folder, basename(file), name], error);
  });
  await pipeline(tests.compose(spec), process.stdout, { end: false });
}

async function inBrowser(name) {
  const testsOf = ({ tests = [], suites = [] } = {}) => [...tests, ...suites.flatMap(testsOf)];
  const counter = {
    stop({ sessions }) {
      for (const { testFile, testResults, errors } of sessions) {
        for (const test of testsOf(testResults)) {
          if (test.skipped || test.passed) total[test.skipped ? 'skipped' : 'passed']++;
          else fail([name, basename(testFile), test.name], test.error);
        }
        for (const error of errors) fail([name, basename(testFile)], error);
      }
    },
  };
  const config = {
    ...settings,
    browsers: [await launchers[name]()],
    reporters: [defaultReporter(), counter],
  };
  const runner = await startTestRunner({
    config,
    readCliArgs: false,
    readFileConfig: false,
    autoExitProcess: false,
  });
  const passed = await new Promise((resolve) => runner.on('stopped', resolve));
  if (!passed && failures.length === 0) fail([name], new Error('The test runner stopped with an error.'));
}

const suites = process.argv.length > 2 ? process.argv.slice(2) : ['node', 'chromium', 'e2e'];
async function inTurn(names) {
  for (const name of names) {
    const start = performance.now();
    await (name in launchers ? inBrowser(name) : inNode(name));
    times.push(`${name} ${Math.round((performance.now() - start) / 1000)} s`);
  }
}

// One suite leaves a third of two cores idle, so a long run takes two at a time. WebKit can crash under that load.
const alone = suites.length > 3 ? suites.filter((name) => name === 'webkit' || name === 'engines') : suites;
const shared = suites.filter((name) => !alone.includes(name));
await Promise.all(
  [true, false].map((isBrowser) => inTurn(shared.filter((name) => name in launchers === isBrowser))),
);
await inTurn(alone);

console.log(`\n${times.join(', ')}`);

for (const failure of failures) console.log(`\n${failure}`);
if (total.skipped > 0) {
  console.log(`\n${total.skipped} skipped, which need what a browser or its driver lacks`);
}
console.log(`\n${total.passed} passed, ${failures.length} failed`);
process.exit(failures.length > 0 || total.passed === 0 ? 1 : 0);
