// Prints the figures on selection, groups and trees in docs/performance.md, which gives the method.
import { cpus } from 'node:os';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../scripts/browser.js';
import { servePages } from './pages.js';
import { median, ms, table } from './report.js';

const RUNS = 7;
const ROWS = 100_000;

/** Runs in the page. Returns the time from just after a frame to the frame after the step, and the step's own script time. */
async function run(name, length) {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const rows = Array.from({ length }, (_, index) => ({
    id: index + 1,
    name: `Item ${(index * 7919) % length}`,
    kind: `Kind ${(index * 31) % 50}`,
    price: ((index * 104_729) % 100_000) / 100,
    parentId: index < 100 ? null : Math.floor(index / 10) - 9,
  }));
  const columns = [{ field: 'name' }, { field: 'kind' }, { field: 'price', type: 'decimal' }];
  const steps = {
    'sort by number': [
      {},
      (grid) => (grid.query = { sort: [{ field: 'price', direction: 'desc' }] }),
      '[aria-sort]',
    ],
    'sort by text': [
      {},
      (grid) => (grid.query = { sort: [{ field: 'name', direction: 'desc' }] }),
      '[aria-sort]',
    ],
    'select all': [
      { selection: 'multiple' },
      (grid) => grid.querySelector('thead input').click(),
      '[data-mv-checked]',
    ],
    'group by a column': [
      { groupRows: '' },
      (grid) => (grid.query = { group: ['kind'] }),
      '[data-mv-part=group]',
    ],
    'expand a whole tree': [{ parentField: 'parentId' }, (grid) => grid.expandAll(), '[aria-level="3"]'],
  };
  const [properties, step, shown] = steps[name];
  const grid = Object.assign(document.createElement('mv-grid'), { columns, rows, ...properties });
  grid.style.height = '600px';
  document.body.replaceChildren(grid);
  await new Promise((resolve) => setTimeout(resolve, 1000));
  await frame();
  const start = performance.now();
  step(grid);
  await grid.updateComplete;
  const script = performance.now() - start;
  await frame();
  const time = performance.now() - start;
  if (!grid.querySelector(shown)) throw new Error(`"${name}" shows no result.`);
  return [time, script];
}

const { server, urlOf } = await servePages();
const browser = await puppeteer.launch(await launchOptions());
const times = new Map(
  ['sort by number', 'sort by text', 'select all', 'group by a column', 'expand a whole tree'].map((name) => [
    name,
    [],
  ]),
);
for (let turn = 0; turn < RUNS; turn++) {
  for (const [name, own] of times) {
    const context = await browser.createBrowserContext();
    const page = await context.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(urlOf({ variant: 'own buttons', rows: 0, script: true }));
    own.push(await page.evaluate(run, name, ROWS));
    await context.close();
  }
}
console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
const medianOf = (name, index) => median(times.get(name).map((each) => each[index]));
table(
  ['100,000 rows', 'to the next frame', 'of that in script', 'ratio to the sort by number'],
  ...[...times.keys()].map((name) => [
    name,
    ms(medianOf(name, 0)),
    ms(medianOf(name, 1)),
    (medianOf(name, 0) / medianOf('sort by number', 0)).toFixed(2),
  ]),
);
await browser.close();
server.close();
