// A page whose files can be made to fail. With TEST_BROWSER=firefox it runs in Firefox.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../../scripts/browser.js';
import { replies } from './lazy-screens.js';

export const RETRY = '[data-mv-part=retry]';

export function shippedFiles(pattern) {
  const names = readdirSync('dist').filter((name) => pattern.test(name));
  return new Map(names.map((name) => [name, readFileSync(`dist/${name}`, 'utf8')]));
}

/** What the current page gets, and has asked for. */
export let visit;
const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, 'http://localhost');
  const name = pathname.replace('/assets/', '');
  const send = (type, body, status = 200) =>
    response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
  const reply = replies[`${request.method} ${pathname}`];
  visit.asked.add(name);
  visit.failures += Number(visit.fails(name));
  if (visit.fails(name)) send('text/plain', '', 503);
  else if (visit.files.has(name)) send('text/javascript', visit.files.get(name));
  else if (pathname === '/') send('text/html; charset=utf-8', visit.html);
  else if (typeof reply === 'string') send('text/html', reply);
  else if (Buffer.isBuffer(reply)) send('application/xml', reply);
  else send('application/json', JSON.stringify(reply ?? {}), reply ? 200 : 412);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const browser = await puppeteer.launch(
  process.env.TEST_BROWSER === 'firefox'
    ? { browser: 'firefox', executablePath: process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr' }
    : await launchOptions(),
);
export const page = await browser.newPage();
after(() => Promise.all([browser.close(), server.close()]));

export async function open(
  { entry, files, scriptType = 'type="module"' },
  { isOutsideForm, markup, properties = {} },
  fails = () => false,
  lang = 'en',
) {
  const html = `<!doctype html><html lang="${lang}"><title>Test</title>
    ${isOutsideForm ? markup : `<form>${markup}</form>`}
    <script>
      window.errors = [];
      addEventListener('error', ({ message }) => errors.push(message));
      addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));
      addEventListener('mv-change', ({ cause }) => (document.body.dataset.cause = cause));
      HTMLAnchorElement.prototype.click = () => (document.body.dataset.downloaded = '');
      Object.assign(document.querySelector('mv-grid') ?? {}, ${JSON.stringify(properties)});
    </script>
    <script ${scriptType} src="/assets/${entry}"></script>`;
  await page.goto('about:blank');
  visit = { files, fails, html, asked: new Set(), failures: 0 };
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
}

export const shown = (selector) => page.waitForSelector(`pierce/${selector}`, { timeout: 10_000 });

export async function use({ steps = [] }) {
  for (const step of steps) await step(page);
}

const find = (selector) => page.$(`pierce/${selector}`);
const pressRetry = async () => (await find(RETRY))?.evaluate((button) => button.click());

/** Retries while the failure lasts, and then until `done` shows. Returns the text of the alert. */
export async function retry(done) {
  const alert = await (await shown(RETRY)).evaluate((button) => button.parentElement.textContent);
  const { failures } = visit;
  await pressUntil(() => visit.failures > failures);
  visit.fails = () => false;
  await pressUntil(async () => (await find(done)) && !(await find(RETRY)));
  return alert;
}

async function pressUntil(condition) {
  for (let presses = 0; !(await condition()); presses++) {
    assert.ok(presses < 200, `Retrying does not help: ${condition}`);
    await pressRetry();
    await setTimeout(50);
  }
}
