// Prints the time until an order form is usable on a slow phone, for each way of loading. docs/performance.md gives the method.
import { once } from 'node:events';
import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../scripts/browser.js';
import { bundle } from '../scripts/bundle.js';
import { kib, median, ms, table } from './report.js';

const RUNS = 7;
const LINES = 30;
const NETWORK = { download: 1_600_000 / 8, upload: 750_000 / 8, latency: 150 };

const line = (prefix, number) => `<tr>
  <td><input type="hidden" name="${prefix}Id" value="${number}"><mv-autocomplete items-url="/products?q=_zzz_">
    <input type="hidden" name="${prefix}ProductId" value="${number}"><input name="${prefix}Product" value="${number && `Product ${number}`}">
  </mv-autocomplete></td>
  <td><mv-text-box type="integer"><input name="${prefix}Quantity" value="${number}"></mv-text-box></td>
  <td><mv-text-box type="currency" currency="EUR"><input name="${prefix}Price" value="${number && `${number}.5`}"></mv-text-box></td>
  <td><mv-date-input><input name="${prefix}Due" value="${number && '2026-03-01'}"></mv-date-input></td></tr>`;
const lines = `<table><thead><tr>${['Product', 'Quantity', 'Price', 'Due'].map((field) => `<th data-mv-field="${field}">${field}</th>`).join('')}</tr></thead>
  <tbody>${Array.from({ length: LINES }, (_, index) => line(`Lines[${index}].`, index + 1)).join('')}</tbody></table>`;
const INPUTS = ['autocomplete', 'text-box', 'date-input'];
const pages = {
  grid: {
    tags: ['grid', ...INPUTS],
    markup: `<mv-grid name="Lines" mode="batch" row-buttons="delete" footer-buttons="add">${lines}<template>${line('', '')}</template></mv-grid>`,
  },
  inputs: { tags: INPUTS, markup: lines },
};

const files = new Map(
  globSync('dist/*.{js,css}').map((file) => [basename(file), gzipSync(readFileSync(file))]),
);
mkdirSync('bench/build', { recursive: true });
for (const [name, { tags }] of Object.entries(pages)) {
  const entry = `bench/build/${name}-app.js`;
  writeFileSync(entry, tags.map((tag) => `import '../../dist/lib/define/${tag}.js';`).join(''));
  for (const { fileName, code } of await bundle(entry)) files.set(fileName, gzipSync(code));
}
const ways = {
  'no script': () => undefined,
  'a bundle of the tags in use': (page) => `${page}-app.js`,
  'mv-controls.js': () => 'mv-controls.js',
  'mv-controls-loader.js': () => 'mv-controls-loader.js',
  'mv-controls-all.js': () => 'mv-controls-all.js',
};

const html = ({ page, script }) => `<!doctype html><html lang="en"><meta charset="utf-8"><title>Order</title>
  <meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
  <link rel="stylesheet" href="/mv-controls.css">${script ? `<script type="module" src="/${script}"></script>` : ''}
  <form method="post">${pages[page].markup}<button>Save</button></form>`;

let sent = [];
const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const type = { '.js': 'text/javascript', '.css': 'text/css' }[extname(pathname)];
  const body = type ? files.get(pathname.slice(1)) : gzipSync(html(Object.fromEntries(searchParams)));
  if (pathname.endsWith('.js')) sent.push(body.length);
  response.writeHead(200, { 'content-type': type ?? 'text/html', 'content-encoding': 'gzip' }).end(body);
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const browser = await puppeteer.launch(await launchOptions());

/** Runs in the page, before anything else. Resolves after the first frame in which all of `selectors` match. */
function timeUntilShown(selectors) {
  window.usable = new Promise((resolve) => {
    const look = () => {
      if (selectors.every((each) => document.querySelector(each))) {
        setTimeout(() => resolve(performance.now()));
      } else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
}

async function visit(name, script) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 390, height: 800, isMobile: true, hasTouch: true });
  await page.emulateCPUThrottling(4);
  await page.emulateNetworkConditions(NETWORK);
  const parts = ['[role=combobox]', 'mv-text-box [data-mv-part=value]', '[data-mv-part=calendar-button]'];
  if (name === 'grid') parts.push('[data-mv-action=delete]');
  const inLastLine = parts.map((part) => `tbody tr:last-child ${part}`);
  await page.evaluateOnNewDocument(timeUntilShown, script ? inLastLine : ['form > button']);
  sent = [];
  const query = new URLSearchParams({ page: name, script: script ?? '' });
  await page.goto(`http://127.0.0.1:${server.address().port}/?${query}`);
  const time = await page.evaluate(() => window.usable);
  await context.close();
  return { time, sizes: sent };
}

const results = Object.keys(ways).map(() => Object.keys(pages).map(() => []));
for (let run = 0; run < RUNS; run++) {
  for (const [row, scriptOf] of Object.values(ways).entries()) {
    for (const [column, name] of Object.keys(pages).entries()) {
      results[row][column].push(await visit(name, scriptOf(name)));
    }
  }
}

const cells = (runs) => [
  ms(median(runs.map(({ time }) => time))),
  `${kib(runs[0].sizes.reduce((sum, size) => sum + size, 0))} in ${runs[0].sizes.length}`,
];
table(
  [`${LINES} lines`, 'in a grid', 'scripts', 'in a plain table', 'scripts'],
  ...Object.keys(ways).map((way, row) => [way, ...results[row].flatMap(cells)]),
);

await browser.close();
server.close();
