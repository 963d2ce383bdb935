import { esbuildPlugin } from '@web/dev-server-esbuild';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { launchers } from './test/browser/drivers/index.js';
import { serveCrud } from './test/browser/support/crud-server.js';
import { serveFiles } from './test/browser/support/files-server.js';
import { serveItems } from './test/browser/support/items-server.js';

/** Real input that the runner has no command for: touch, double clicks, an input method, the file picker and the time zone. */
const inputPlugin = {
  name: 'input',
  async executeCommand({ command, payload, session }) {
    const page = () => session.browser.getPage(session.id);
    if (command === 'touch') await page().touchscreen[payload.step](...(payload.position ?? []));
    else if (command === 'choose-file') await (await page().$(payload.selector)).uploadFile(payload.path);
    else if (command === 'clicks') await page().mouse.click(...payload.position, { count: payload.count });
    else if (command === 'time-zone') await page().emulateTimezone(payload.timeZone);
    else if (command === 'compose') {
      const client = await page().createCDPSession();
      await client.send('Input.imeSetComposition', { text: payload, selectionStart: 1, selectionEnd: 1 });
    } else return undefined;
    return true;
  },
};

/** Papa Parse is not published as a module. */
const papaParsePlugin = {
  name: 'papaparse',
  transform: ({ path, body }) =>
    path.includes('/papaparse/')
      ? `const module = {}, exports = {};\n${body}\nexport default module.exports;`
      : undefined,
};

/** The first seed and the number of runs of the random tests. */
const modesOptions = JSON.stringify({
  seed: Number(process.env.MODES_SEED || NaN),
  runs: Number(process.env.MODES_RUNS || NaN),
});

export default {
  files: 'test/browser/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: { exportConditions: ['production'] },
  // Pages share one keyboard focus.
  concurrency: 1,
  browserStartTimeout: 90_000,
  testsFinishTimeout: 300_000 + 60_000 * Number(process.env.MODES_RUNS || 0),
  testFramework: { config: { timeout: 60_000 } },
  browsers: [await launchers[process.env.TEST_BROWSER ?? 'chromium']()],
  // The page loads more modules than the default buffer would list.
  testRunnerHtml: (framework) =>
    `<!doctype html><html><body><script>performance.setResourceTimingBufferSize(2000); window.modesOptions = ${modesOptions}</script><script type="module" src="${framework}"></script></body></html>`,
  middleware: [serveItems, serveCrud, serveFiles],
  plugins: [
    esbuildPlugin({ ts: true, tsconfig: 'tsconfig.json' }),
    sendKeysPlugin(),
    sendMousePlugin(),
    inputPlugin,
    papaParsePlugin,
  ],
};
