// The theme in the pages and the media that people have.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { showMarkup } from './support/markup-page.js';
import { violationsIn } from './support/demo.js';
import { fillGallery, markup } from './support/gallery.js';

const THEME = '<link rel="stylesheet" href="/dist/mv-controls.css">';
const inline = (file, layer) => {
  const css = readFileSync(`node_modules/${file}`, 'utf8');
  return `<style>${layer ? `@layer ${layer} {${css}}` : css}</style>`;
};
const HEADS = {
  'a plain page': THEME,
  'Bootstrap 5': `${inline('bootstrap/dist/css/bootstrap.css')}${THEME}<link rel="stylesheet" href="/dist/mv-controls-bootstrap.css">`,
  "Tailwind's reset": inline('tailwindcss/preflight.css', 'base') + THEME,
};

async function open(context, head = THEME) {
  const page = await showMarkup(context, head + markup);
  await fillGallery(page);
  return page;
}

const styleOf = (page, selector, name) =>
  page.$eval(selector, (element, own) => getComputedStyle(element)[own], name);
const boxOf = async (page, selector) => (await page.$(selector)).boundingBox();

for (const [name, head] of Object.entries(HEADS)) {
  test(`in ${name}, rows have their lines, inputs their borders and buttons their icons`, async (context) => {
    const page = await open(context, head);
    const found = [
      await styleOf(page, '#list td', 'borderBottomWidth'),
      await styleOf(page, 'mv-form [name=name]', 'borderTopWidth'),
      await styleOf(page, '#list [data-mv-action=delete]', 'fontSize'),
      await styleOf(page, '#list td[data-mv-type=currency]', 'textAlign'),
    ];
    assert.deepEqual([found, await violationsIn(page)], [['1px', '1px', '0px', 'end'], []]);
  });
}

test("a page's least rule beats it, and Bootstrap's colours become its own", async (context) => {
  assert.equal(
    await styleOf(await open(context, `<style>* { padding: 9px }</style>${THEME}`), '#list td', 'paddingTop'),
    '9px',
  );
  const page = await open(context, HEADS['Bootstrap 5']);
  assert.equal(await styleOf(page, '[aria-selected=true]', 'color'), 'rgb(13, 110, 253)');
});

test('compact rows are lower, and their buttons still 24 px', async (context) => {
  const page = await open(context);
  const { height } = await boxOf(page, '#batch [data-mv-row]');
  await page.evaluate(() => (document.body.dataset.mvDensity = 'compact'));
  assert.ok((await boxOf(page, '#batch [data-mv-row]')).height < 0.8 * height);
  assert.equal((await boxOf(page, '#batch [data-mv-action=delete]')).height, 24);
});

test('at 360 px a table scrolls inside its grid, in either direction, and the page does not', async (context) => {
  const page = await open(context);
  await page.setViewport({ width: 360, height: 700 });
  for (const dir of ['ltr', 'rtl']) {
    await page.evaluate((own) => (document.dir = own), dir);
    const scrolls = await page.$$eval('html, #batch', (all) =>
      all.map((each) => each.scrollWidth > each.clientWidth),
    );
    assert.deepEqual(scrolls, [false, true]);
  }
});

test('a changed cell is marked in forced colours, and buttons are left out of print', async (context) => {
  const page = await open(context);
  const client = await page.createCDPSession();
  await client.send('Emulation.setEmulatedMedia', { features: [{ name: 'forced-colors', value: 'active' }] });
  assert.equal(await styleOf(page, '[data-mv-changed]', 'outlineStyle'), 'dashed');
  await client.send('Emulation.setEmulatedMedia', { media: 'print' });
  assert.deepEqual(
    await page.$$eval(
      'mv-grid button',
      (all) => all.filter((each) => each.offsetWidth && !each.matches('[data-mv-part=sort]')).length,
    ),
    0,
  );
});
