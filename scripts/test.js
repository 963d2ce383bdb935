// Runs the named suites, by default those that need nothing but Node and Chromium, and ends with their total.
import { globSync } from 'node:fs';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { pipeline } from 'node:stream/promises';
import { defaultReporter, startTestRunner } from '@web/test-runner';
import { launchers } from '../test/browser/drivers/index.js';
import settings from '../web-test-runner.config.js';

const total = { passed: 0, failed: 0, skipped: 0 };

async function inNode(folder) {
  if (folder === 'frontends') await import('../test/frontends/support/install.js');
  const tests = run({ files: globSync(`test/${folder}/*.test.js`), timeout: 1_200_000 });
  tests.on('test:pass', ({ details }) => (total.passed += details.type === 'suite' ? 0 : 1));
  tests.on(
    'test:fail',
    ({ details }) => (total.failed += details.error?.failureType === 'subtestsFailed' ? 0 : 1),
  );
  await pipeline(tests.compose(spec), process.stdout, { end: false });
}

async function inBrowser(name) {
  const testsOf = ({ tests = [], suites = [] } = {}) => [...tests, ...suites.flatMap(testsOf)];
  const counter = {
    stop({ sessions }) {
      for (const { testResults, errors } of sessions) {
        for (const { passed, skipped } of testsOf(testResults)) {
          total[skipped ? 'skipped' : passed ? 'passed' : 'failed']++;
        }
        total.failed += errors.length;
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
  if (!(await new Promise((resolve) => runner.on('stopped', resolve)))) total.failed ||= 1;
}

const suites = process.argv.length > 2 ? process.argv.slice(2) : ['node', 'chromium', 'e2e'];
for (const suite of suites) await (suite in launchers ? inBrowser(suite) : inNode(suite));

if (total.skipped > 0) console.log(`\n${total.skipped} skipped, which only Chromium's driver can run`);
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exit(total.failed > 0 || total.passed === 0 ? 1 : 0);
