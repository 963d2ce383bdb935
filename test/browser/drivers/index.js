// The browsers that the component tests run in. One that is not installed fails.
import { chromeLauncher } from '@web/test-runner-chrome';
import { launchOptions } from '../../../scripts/browser.js';
import { webkitLauncher } from './webkit.js';

/** As it is before the packaged Chromium points it at fonts and libraries of its own. */
const env = { ...process.env };

export const launchers = {
  chromium: async () => chromeLauncher({ launchOptions: await launchOptions() }),
  firefox() {
    const executablePath = process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr';
    return Object.assign(
      chromeLauncher({ launchOptions: { browser: 'firefox', executablePath, env, args: [] } }),
      { name: 'Firefox' },
    );
  },
  webkit: () => webkitLauncher(env),
};
