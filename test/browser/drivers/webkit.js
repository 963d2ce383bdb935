// Runs the tests in WebKitGTK, through its WebDriver and on a virtual display.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { freePort } from '../../support/port.js';

/** WebDriver spells a key that is no character as one from the private use area. */
const KEYS = {
  Backspace: 0x03,
  Tab: 0x04,
  Enter: 0x06,
  '\n': 0x06,
  Shift: 0x08,
  Control: 0x09,
  Alt: 0x0a,
  Escape: 0x0c,
  Space: 0x0d,
  PageUp: 0x0e,
  PageDown: 0x0f,
  End: 0x10,
  Home: 0x11,
  ArrowLeft: 0x12,
  ArrowUp: 0x13,
  ArrowRight: 0x14,
  ArrowDown: 0x15,
  Delete: 0x17,
  F2: 0x32,
  F8: 0x38,
  Meta: 0x3d,
};
const key = (type, name) => ({ type, value: name in KEYS ? String.fromCharCode(0xe000 + KEYS[name]) : name });
const stroke = (name) => [key('keyDown', name), key('keyUp', name)];
const [DOWN, UP] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

const START_TIMEOUT = 25_000;
/** GTK counts clicks that are this close as one double click. The other drivers are told the count. */
const DOUBLE_CLICK = { time: 420, distance: 5 };
let lastClick = { x: 0, y: 0, time: 0 };

/** The part of Puppeteer's page that the tests use. */
function pageOf(send) {
  const keys = (actions) => send('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
  const point = (...actions) =>
    send('/actions', {
      actions: [{ type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' }, actions }],
    });
  const to = (x, y) => ({ type: 'pointerMove', x, y, duration: 0 });
  return {
    keyboard: {
      down: (name) => keys([key('keyDown', name)]),
      up: (name) => keys([key('keyUp', name)]),
      press: (name) => keys(stroke(name)),
      type: (text) => keys([...text].flatMap(stroke)),
    },
    mouse: {
      move: (x, y) => point(to(x, y)),
      down: () => point(DOWN),
      up: () => point(UP),
      async click(x, y, { count = 1 } = {}) {
        const isNear =
          Math.max(Math.abs(x - lastClick.x), Math.abs(y - lastClick.y)) <= DOUBLE_CLICK.distance;
        if (isNear) await setTimeout(Math.max(lastClick.time + DOUBLE_CLICK.time - Date.now(), 0));
        await point(to(x, y), ...Array(count).fill([DOWN, UP]).flat());
        lastClick = { x, y, time: Date.now() };
      },
    },
    evaluate: (script, ...args) =>
      send('/execute/sync', { script: `return (${script})(...arguments)`, args }),
    async $(value) {
      const [id] = Object.values(await send('/element', { using: 'css selector', value }));
      return { uploadFile: (path) => send(`/element/${id}/value`, { text: `${process.cwd()}/${path}` }) };
    },
  };
}

/** `args` are for the browser. */
export function webkitLauncher(env, args) {
  let driver, url, active;
  let session = '';
  async function send(path, body, method = body ? 'POST' : 'GET') {
    const signal = path === '/session' ? AbortSignal.timeout(START_TIMEOUT) : undefined;
    const response = await fetch(url + session + path, { method, body: JSON.stringify(body), signal });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${path}: ${value.error} ${value.message}`);
    return value;
  }

  return {
    name: 'WebKit',
    type: 'puppeteer',
    async initialize() {
      const port = await freePort();
      const command = ['-a', '-s', '-screen 0 1280x1024x24', 'WebKitWebDriver', `--port=${port}`];
      driver = spawn('xvfb-run', command, { env, detached: true, stdio: 'ignore' });
      await once(driver, 'spawn');
      url = `http://127.0.0.1:${port}`;
      while (!(await send('/status').catch(() => false))) {
        if (driver.exitCode !== null) throw new Error('WebKitWebDriver has not started.');
        await setTimeout(100);
      }
    },
    /** A browser of its own for each file, so that none inherits a pressed key or button. */
    async startSession(id, page) {
      active = id;
      const capabilities = {
        alwaysMatch: { pageLoadStrategy: 'none', ...(args && { 'webkitgtk:browserOptions': { args } }) },
      };
      const start = () => send('/session', { capabilities });
      // Now and then the driver never hears from the browser that it has started.
      const { sessionId } = await start().catch(async () => {
        await this.stop();
        await this.initialize();
        return start();
      });
      session = `/session/${sessionId}`;
      await send('/url', { url: page });
    },
    isActive: (id) => id === active,
    getBrowserUrl: () => send('/url'),
    getPage: () => pageOf(send),
    async stopSession() {
      await send('', undefined, 'DELETE');
      [active, session] = [undefined, ''];
      return {};
    },
    async stop() {
      process.kill(-driver.pid);
    },
  };
}
