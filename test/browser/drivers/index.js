// The browsers that the component tests run in. One that is not installed fails.
import { chromeLauncher } from '@web/test-runner-chrome';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../../scripts/browser.js';
import { webkitLauncher } from './webkit.js';

/** As it is before the packaged Chromium points it at fonts and libraries of its own. */
const env = { ...process.env };

const firefox = {
  browser: 'firefox',
  executablePath: process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr',
  env,
  args: [],
};

/** Each test file loads some 500 modules. Telling Puppeteer of each takes Firefox longer than loading it. */
const launcherOf = (options) => chromeLauncher({ launchOptions: { ...options, networkEnabled: false } });

export const launchers = {
  chromium: async () => launcherOf(await launchOptions()),
  firefox: () => Object.assign(launcherOf(firefox), { name: 'Firefox' }),
  webkit: () => webkitLauncher(env),
};

async function puppeteerWindow(options) {
  const browser = await puppeteer.launch(options);
  return { page: await browser.newPage(), close: () => browser.close() };
}

/** Each opens a window for tests of whole pages. It has no back/forward cache, so Back loads the page again. */
export const windows = {
  async chromium() {
    const options = await launchOptions();
    return puppeteerWindow({ ...options, args: [...options.args, '--disable-features=BackForwardCache'] });
  },
  firefox: () =>
    puppeteerWindow({ ...firefox, extraPrefsFirefox: { 'browser.sessionhistory.max_total_viewers': 0 } }),
  async webkit() {
    const launcher = webkitLauncher(env, ['--automation', '--enable-page-cache=false']);
    await launcher.initialize();
    await launcher.startSession('window', 'about:blank');
    const page = launcher.getPage();
    // The first answer comes once the blank page has loaded.
    while (!(await page.evaluate(() => true).catch(() => false)));
    return { page, close: () => launcher.stopSession().finally(() => launcher.stop()) };
  },
};
