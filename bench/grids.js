// Runs the shipped grid beside its peers, and prints the figures of docs/performance.md, which gives the method.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import express from 'express';
import puppeteer from 'puppeteer-core';
import { build } from 'vite';
import { launchOptions } from '../scripts/browser.js';
import { median, ms, table } from './report.js';

const RUNS = Number(process.env.RUNS ?? 5);
const PEERS = process.env.PEERS?.split(' ').filter(Boolean) ?? ['ag-grid', 'tabulator', 'vaadin', 'revogrid'];
const OURS = ['mv-controls', 'mv-controls-batch', 'mv-controls-lean'];

for (const name of [...OURS, ...PEERS]) {
  await build({
    configFile: false,
    logLevel: 'error',
    base: `/build/${name}/`,
    resolve: {
      alias: {
        'mv-controls/dist': resolve('dist'),
        'mv-controls/grid': resolve('dist/lib/grid.js'),
        'mv-controls/define': resolve('dist/lib/define'),
      },
    },
    build: {
      outDir: `bench/build/${name}`,
      cssCodeSplit: false,
      rolldownOptions: {
        input: `bench/grids/${name}.js`,
        preserveEntrySignatures: 'allow-extension',
        output: { entryFileNames: 'grid.js', assetFileNames: 'grid[extname]' },
      },
    },
  });
}

const server = express()
  .use(express.static('bench'))
  .get('/:name', ({ params: { name } }, response) => {
    const styles = `build/${name}/grid.css`;
    response.send(`<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">
      ${existsSync(`bench/${styles}`) ? `<link rel="stylesheet" href="/${styles}">` : ''}
      <body style="margin: 0; font: 14px sans-serif"><div id="box" style="height: 600px"></div>`);
  })
  .listen(0, '127.0.0.1');
await once(server, 'listening');
const browser = await puppeteer.launch({ ...(await launchOptions()), protocolTimeout: 300_000 });

/** One fresh page goes through every step. */
async function run(name, rows, columns = 10) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const loaded = new Set();
  page.on('pageerror', (error) => console.error(name, error.message));
  page.on('request', (request) => loaded.add(new URL(request.url()).pathname));
  await page.setViewport({ width: 1280, height: 700 });
  await page.goto(`http://127.0.0.1:${server.address().port}/${name}`);
  const steps = await page.evaluateHandle(
    async (...given) => (await import('/steps.js')).prepare(...given),
    name,
    rows,
    columns,
  );
  const step = (which) => steps.evaluate((all, each) => all[each](), which);
  const client = await page.createCDPSession();
  const heap = async () => {
    await client.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize = 0 } = await client.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  };

  const before = await heap();
  const result = { paint: await step('paint') };
  await step('rest');
  result.heap = (await heap()) - before;
  for (const which of ['number', 'text', 'filter', 'scroll']) result[which] = await step(which);
  if (OURS.includes(name)) result.key = await pressKeys(page, step);
  const files = [...loaded].filter((path) => path.startsWith('/build/'));
  result.size = files.reduce((sum, path) => sum + gzipSync(readFileSync(`bench${path}`)).length, 0);
  await context.close();
  return result;
}

/** The time from a real key press in a cell to the frame after it. */
async function pressKeys(page, step) {
  await step('edit');
  for (let key = 0; key < 40; key++) {
    await page.keyboard.press(key % 2 ? 'Backspace' : 'a');
    await step('frame');
  }
  return median(await step('keyTimes'));
}

/** The grids take turns, so that a drift in the machine's speed meets them all. */
async function compare(names, ...size) {
  const runs = Object.fromEntries(names.map((name) => [name, []]));
  for (let turn = 0; turn < RUNS; turn++) for (const name of names) runs[name].push(await run(name, ...size));
  return (name, pick) => median(runs[name].map(pick));
}

const count = (number) => String(number);
const FIGURES = [
  ['first paint', ({ paint }) => paint, ms],
  ['sort by number', ({ number }) => number.time, ms],
  ['sort by text', ({ text }) => text.time, ms],
  ['filter by substring', ({ filter }) => filter.time, ms],
  ['longest frame in a text sort', ({ text }) => text.longest, ms],
  ['heap above the data', ({ heap }) => heap, (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MiB`],
  ['gzip of all that is loaded', ({ size }) => size, (bytes) => `${Math.round(bytes / 1024)} KiB`],
  ['scrolling: dropped frames', ({ scroll }) => scroll.dropped, count],
  ['scrolling: blank frames', ({ scroll }) => scroll.blank, count],
];

console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
const names = [...OURS, ...PEERS];
const figure = await compare(names, 100_000);
table(
  ['100,000 rows', ...names, 'ratio to the best peer'],
  ...FIGURES.map(([label, pick, show]) => {
    const best = Math.min(...PEERS.map((name) => figure(name, pick)));
    return [
      label,
      ...names.map((name) => show(figure(name, pick))),
      best ? (figure(OURS[0], pick) / best).toFixed(2) : '',
    ];
  }),
  ['a key press', ...OURS.map((name) => ms(figure(name, ({ key }) => key)))],
);

const [million, wide] = [await compare([OURS[0]], 1_000_000), await compare([OURS[0]], 10_000, 200)];
table(
  [OURS[0], '1,000,000 rows', 'ratio to 100,000', '10,000 rows of 200 columns'],
  ...FIGURES.map(([label, pick, show]) => {
    const [large, small] = [million, figure].map((of) => of(OURS[0], pick));
    return [label, show(large), small ? (large / small).toFixed(1) : '', show(wide(OURS[0], pick))];
  }),
);

await browser.close();
server.close();
