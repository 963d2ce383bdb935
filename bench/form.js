// Prints the figures on forms in docs/performance.md, which gives the method.
import { cpus } from 'node:os';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../scripts/browser.js';
import { servePages } from './pages.js';
import { median, ms, table } from './report.js';

const RUNS = 15;
const FIELDS = 200;

/** Each kind of field: its settings, its value, and the plain control for it. */
const KINDS = {
  text: [{}, 'Some text', (name) => `<input id="${name}" name="${name}" value="Some text">`],
  boolean: [
    { type: 'boolean' },
    true,
    (name) => `<input type="checkbox" id="${name}" name="${name}" checked>`,
  ],
  decimal: [
    { type: 'decimal' },
    1234.5,
    (name) => `<input type="number" id="${name}" name="${name}" value="1234.5">`,
  ],
  date: [
    { type: 'date' },
    '2026-03-29',
    (name) => `<input type="date" id="${name}" name="${name}" value="2026-03-29">`,
  ],
  choice: [
    { items: ['low', 'normal', 'high'] },
    'high',
    (name) => `<select id="${name}" name="${name}"><option>low<option>normal<option selected>high</select>`,
  ],
};
const MIXES = { 'text only': ['text'], 'five kinds, evenly': Object.keys(KINDS) };

const { server, urlOf } = await servePages();
const browser = await puppeteer.launch(await launchOptions());

/** Runs in the page: from the start of the drawing until the frame after it. */
async function paint({ markup, schema, value }) {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const form = document.body.appendChild(document.createElement('form'));
  await frame();
  const start = performance.now();
  if (markup) form.innerHTML = markup;
  else {
    await form.appendChild(Object.assign(document.createElement('mv-form'), { schema, value }))
      .updateComplete;
  }
  await frame();
  const time = performance.now() - start;
  const controls = form.querySelectorAll('input:not([type=hidden]), select');
  return { time, filled: [...controls].filter(({ value, offsetHeight }) => value && offsetHeight).length };
}

async function measure(content) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(urlOf({ variant: 'own buttons', rows: 0, script: true }));
  await page.evaluate(() => document.body.replaceChildren());
  const { time, filled } = await page.evaluate(paint, content);
  if (filled !== FIELDS) throw new Error(`${filled} fields were drawn.`);
  await context.close();
  return time;
}

console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
const lines = [];
for (const [mix, kinds] of Object.entries(MIXES)) {
  const fields = Array.from({ length: FIELDS }, (_, index) => [
    `field${index}`,
    ...KINDS[kinds[index % kinds.length]],
  ]);
  const markup = fields
    .map(([name, , , control]) => `<div><label for="${name}">${name}</label>${control(name)}</div>`)
    .join('');
  const schema = { version: 1, fields: fields.map(([field, settings]) => ({ field, ...settings })) };
  const value = Object.fromEntries(fields.map(([name, , data]) => [name, data]));
  const [plain, drawn] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    plain.push(await measure({ markup }));
    drawn.push(await measure({ schema, value }));
  }
  lines.push([mix, ms(median(plain)), ms(median(drawn)), (median(drawn) / median(plain)).toFixed(1)]);
}
table([`${FIELDS} fields`, 'plain HTML', 'mv-form', 'ratio'], ...lines);

await browser.close();
server.close();
