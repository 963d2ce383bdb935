// How to launch a browser for the tests and the benchmark: an installed one, else the Chromium from npm.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
  (name) => process.env[name] ?? [],
);

const candidates = [
  ...(process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((command) => join(folder, command))),
  ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
  ),
  ...WINDOWS_FOLDERS.flatMap((folder) => [
    join(folder, 'Google/Chrome/Application/chrome.exe'),
    join(folder, 'Microsoft/Edge/Application/msedge.exe'),
  ]),
];

async function packagedChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('Found no Chrome, Chromium or Edge. Install one, or set CHROME_PATH to its executable.');
  }
  // The package unpacks the shared libraries that a bare machine lacks only where it believes itself to be on Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs24.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}

/** Options for Puppeteer's `launch`. */
export async function launchOptions() {
  const installed = process.env.CHROME_PATH ?? candidates.find((path) => existsSync(path));
  return {
    executablePath: installed ?? (await packagedChromium()),
    headless: installed ? true : 'shell',
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-gpu',
      '--disable-quic',
      '--js-flags=--expose-gc',
      // Chromium will not start as root with its sandbox, and the packaged one comes without the sandbox's helper.
      ...(process.getuid?.() === 0 || !installed ? ['--no-sandbox'] : []),
    ],
  };
}
