// Prints the figures on Excel files in docs/performance.md, which gives the method.
import { cpus } from 'node:os';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../scripts/browser.js';
import { servePages } from './pages.js';
import { median, ms, table } from './report.js';

const RUNS = Number(process.env.RUNS ?? 5);
const LENGTHS = [10_000, 100_000];

/** Runs in the page. Returns each step's time and its longest task, and the file's size. */
async function run(length) {
  const types = [
    'text',
    'text',
    'text',
    'integer',
    'decimal',
    'currency',
    'percent',
    'date',
    'datetime',
    'boolean',
  ];
  const columns = types.map((type, at) => ({
    field: `f${at}`,
    type,
    currency: type === 'currency' ? 'EUR' : undefined,
  }));
  const rows = Array.from({ length }, (_, index) => {
    const [number, time] = [(index * 104_729) % 100_000, new Date(1.7e12 + index * 6e5).toISOString()];
    const values = [
      `Item ${index}`,
      `Kind ${index % 50}`,
      `00${number}`,
      number,
      number / 1000,
      number / 100,
      (number % 100) / 100,
    ];
    const all = [...values, time.slice(0, 10), time.slice(0, 16), index % 2 === 0];
    return { id: index + 1, ...Object.fromEntries(all.map((value, at) => [`f${at}`, value])) };
  });
  const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
  const until = async (find) => {
    while (!find()) await pause(5);
    return find();
  };
  const show = async (own) => {
    const grid = Object.assign(document.createElement('mv-grid'), {
      columns,
      rows: own,
      mode: 'batch',
      headerButtons: 'import',
    });
    grid.style.height = '600px';
    document.body.replaceChildren(grid);
    await pause(500);
    return grid;
  };
  const results = {};
  const timed = async (name, work) => {
    let [longest, last] = [0, performance.now()];
    const [start, tick] = [
      last,
      () => ([longest, last] = [Math.max(longest, performance.now() - last), performance.now()]),
    ];
    const timer = setInterval(tick, 4);
    const result = await work();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    clearInterval(timer);
    tick();
    results[name] = [last - start, longest];
    return result;
  };
  const review = async (grid, file, expected) => {
    grid.querySelector('[data-mv-action=import]').click();
    const [input, transfer] = [
      await until(() => document.querySelector('mv-dialog input')),
      new DataTransfer(),
    ];
    transfer.items.add(new File([file], 'rows.xlsx'));
    Object.assign(input, { files: transfer.files }).dispatchEvent(new Event('change'));
    const { textContent } = await until(() => document.querySelector('mv-dialog [role=status] p'));
    if (!textContent.includes(expected)) throw new Error(textContent);
  };

  const full = await show(rows);
  const file = await timed('export', () => full.toXlsx());
  const count = length.toLocaleString('en');
  await timed('review of the untouched export', () => review(full, file, `Unchanged: ${count}.`));
  // A new grid has none of the exported rows, so the review is told to add them again.
  const empty = await show([]);
  await review(empty, file, `Flagged: ${count}.`);
  await timed('review of rows that are all new', async () => {
    document.querySelector('[name=matchKey]').click();
    await until(() =>
      document
        .querySelector('mv-dialog [role=status] p')
        ?.textContent.includes(`${count} rows will be added`),
    );
  });
  await timed('adding those rows', () => document.querySelector('mv-dialog form').requestSubmit());
  if (empty.rows.length !== length) throw new Error(`${empty.rows.length} rows were imported.`);
  return { results, size: file.size };
}

const { server, urlOf } = await servePages();
const browser = await puppeteer.launch({ ...(await launchOptions()), protocolTimeout: 600_000 });
const runs = LENGTHS.map(() => []);
for (let turn = 0; turn < RUNS; turn++) {
  for (const [at, length] of LENGTHS.entries()) {
    const context = await browser.createBrowserContext();
    const page = await context.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(urlOf({ variant: 'own buttons', rows: 0, script: true }));
    runs[at].push(await page.evaluate(run, length));
    await context.close();
  }
}
console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
const medianOf = (at, name, index) => median(runs[at].map(({ results }) => results[name][index]));
table(
  ['10 columns', '10,000 rows', '100,000 rows', 'ratio', 'longest pause with 100,000'],
  ...Object.keys(runs[0][0].results).map((name) => [
    name,
    ms(medianOf(0, name, 0)),
    ms(medianOf(1, name, 0)),
    (medianOf(1, name, 0) / medianOf(0, name, 0)).toFixed(1),
    ms(medianOf(1, name, 1)),
  ]),
);
console.log(`The file of 100,000 rows has ${(runs[1][0].size / 1e6).toFixed(1)} MB.`);
await browser.close();
server.close();
