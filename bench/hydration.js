// Prints the figures on hydration and typing in docs/performance.md, which gives the method.
import { cpus } from 'node:os';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../scripts/browser.js';
import { servePages, variants } from './pages.js';
import { median, ms, table } from './report.js';

const RUNS = 15;
const LARGE_RUNS = 3;
const KEYS = 200;

const { server, urlOf } = await servePages();
const browser = await puppeteer.launch({ ...(await launchOptions()), protocolTimeout: 600_000 });

/** Runs in the page, before anything else. */
function timeToFrame() {
  window.painted = new Promise((resolve) => {
    addEventListener('load', () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
  });
}

async function inPage(query, measure) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 1280, height: 800 });
  await page.evaluateOnNewDocument(timeToFrame);
  await page.goto(urlOf(query), { timeout: 0 });
  const loaded = await page.evaluate(() => window.painted);
  const hydrated = await page.evaluate(() => document.querySelectorAll('[data-mv-row]').length);
  if (hydrated !== (query.script ? query.rows : 0)) throw new Error(`${hydrated} rows were hydrated.`);
  const result = measure ? await measure(page) : loaded;
  await context.close();
  return result;
}

/** Loads the page with and without script in turn, so that a drift in the machine's speed meets both. */
async function load(variant, rows, runs) {
  const times = { plain: [], hydrated: [] };
  for (let run = 0; run < runs; run++) {
    times.plain.push(await inPage({ variant, rows, script: false }));
    times.hydrated.push(await inPage({ variant, rows, script: true }));
  }
  const added = median(times.hydrated.map((time, run) => time / times.plain[run] - 1));
  return { plain: median(times.plain), hydrated: median(times.hydrated), added };
}

/** The time that the listeners of one real key press take, from the first to the last. */
async function typing(page) {
  await page.evaluate(() => {
    let start;
    window.times = [];
    addEventListener('input', () => (start = performance.now()), { capture: true });
    addEventListener('input', () => window.times.push(performance.now() - start));
    document.querySelector('tbody tr:nth-child(5) td:nth-child(2) input:not([type=hidden])').focus();
  });
  for (let key = 0; key < KEYS; key++) {
    await page.keyboard.press(key % 20 < 11 ? '1' : 'Backspace');
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  return median(await page.evaluate(() => window.times));
}

console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);

const loads = {};
const keys = {};
for (const variant of Object.keys(variants)) {
  loads[variant] = await load(variant, 1000, RUNS);
  keys[variant] = [];
  for (const rows of [10, 1000]) keys[variant].push(await inPage({ variant, rows, script: true }, typing));
}
table(
  ['1,000 rows', 'without script', 'hydrated', 'added'],
  ...Object.entries(loads).map(([variant, { plain, hydrated, added }]) => [
    variant,
    ms(plain),
    ms(hydrated),
    `${Math.round(added * 100)}%`,
  ]),
);
table(
  ['one key press', '10 rows', '1,000 rows'],
  ...Object.entries(keys).map(([variant, times]) => [variant, ...times.map(ms)]),
);

const small = loads['own buttons'];
const large = await load('own buttons', 10_000, LARGE_RUNS);
table(
  ['own buttons', '1,000 rows', '10,000 rows', 'ratio'],
  ...['plain', 'hydrated'].map((kind) => [
    kind,
    ms(small[kind]),
    ms(large[kind]),
    (large[kind] / small[kind]).toFixed(1),
  ]),
);

await browser.close();
server.close();
