// The browsers that the component tests run in. One that is not installed fails.
import { chromeLauncher } from '@web/test-runner-chrome';
import { launchOptions } from '../../../scripts/browser.js';
import { webkitLauncher } from './webkit.js';

export const launchers = {
  chromium: async () => chromeLauncher({ launchOptions: await launchOptions() }),
  firefox() {
    const executablePath = process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr';
    return Object.assign(
      chromeLauncher({ launchOptions: { browser: 'firefox', executablePath, args: [] } }),
      { name: 'Firefox' },
    );
  },
  webkit: webkitLauncher,
};
