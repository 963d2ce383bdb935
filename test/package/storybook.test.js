import assert from 'node:assert/strict';
import { globSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { fill } from '../e2e/support/browser.js';
import { violationsIn } from '../e2e/support/demo.js';
import { STARTED, showMarkup } from '../e2e/support/markup-page.js';
import {
  buildSite,
  controlsOf,
  lookOf,
  markupIn,
  openPreview,
  openSite,
  poll,
  setControls,
  setToolbar,
  showDocs,
  showStory,
} from './support/site.js';

/** The first of these in a story opens its popup or its dialog. */
const OPENERS = [
  '[data-mv-dialog]',
  '[data-mv-part=calendar-button]:enabled:not(mv-edit-display *)',
  'mv-autocomplete[min-length="0"] [role=combobox]',
  '[data-mv-action=edit-detail]',
  'button[data-mv-query=filter]',
  '[data-mv-action=columns]',
  '[data-mv-handle][data-mv-grip]',
];

const entries = buildSite();
const idsOf = (isWanted) => entries.filter(isWanted).map(({ id }) => id);
const isManual = ({ id }) => /^(manual|introduction)/.test(id);

async function started(page) {
  await page.waitForSelector(STARTED, { timeout: 20_000 });
  await page.waitForNetworkIdle({ idleTime: 50 });
}

async function openPopup(page, selectors) {
  const opener = (await Promise.all(selectors.map((selector) => page.$(selector)))).find(Boolean);
  if (!opener) return;
  await opener.click();
  await page.waitForSelector(':popover-open, mv-dialog[open]');
  await page.waitForNetworkIdle({ idleTime: 50 });
}

async function closePopup(page) {
  while (await page.$(':popover-open, mv-dialog[open]')) await page.keyboard.press('Escape');
}

/** Pastes the story's markup into an empty page, and compares the two at the same width. */
async function assertCopyLooksTheSame(context, page) {
  const copy = await showMarkup(context, await markupIn(page));
  const width = await page.$eval('form.example', (form) => form.getBoundingClientRect().width);
  await copy.addStyleTag({ content: `form.example { width: ${width}px; display: flow-root }` });
  await copy.waitForSelector(STARTED, { timeout: 20_000 });
  const looks = () => Promise.all([lookOf(copy), lookOf(page)]);
  assert.deepEqual(...(await poll(looks, (both) => isDeepStrictEqual(...both))));
}

async function assertControlsAct(page, id) {
  const [first, ...others] = await controlsOf(page, id);
  assert.ok(first, 'It has no control.');
  const look = async () => {
    if (!(await page.$('mv-dialog[open]'))) await openPopup(page, ['[data-mv-dialog]']);
    return lookOf(page);
  };
  const before = await look();
  await closePopup(page);
  await setControls(page, id, { [first.name]: first.other });
  await started(page);
  const after = await poll(look, (now) => !isDeepStrictEqual(now, before));
  assert.notDeepEqual(after, before, `Its first control, ${first.name}, changes nothing that is shown.`);
  await closePopup(page);

  // Some act only on what the user does next, so it is enough that they reach the markup.
  for (const { name, other } of others) {
    const markup = await markupIn(page);
    await setControls(page, id, { [name]: other });
    assert.notEqual(await markupIn(page), markup, `The control ${name} changes nothing.`);
  }
}

test('each story', async (all) => {
  const page = await openPreview(all);
  for (const id of idsOf(({ type }) => type === 'story')) {
    await all.test(
      `${id} passes axe in both themes, looks the same when copied, and has controls that act`,
      async (context) => {
        await page.mouse.move(0, 0);
        await showStory(page, id);
        await setToolbar(page, { theme: 'light' });
        await started(page);
        assert.deepEqual(await violationsIn(page), []);
        await assertCopyLooksTheSame(context, page);

        await setToolbar(page, { theme: 'dark' });
        await openPopup(page, OPENERS);
        assert.deepEqual(await violationsIn(page), []);
        await closePopup(page);

        await page.mouse.move(0, 0);
        await page.evaluate(() => document.activeElement.blur());
        await assertControlsAct(page, id);
      },
    );
  }
});

test('the toolbar sets the back end of the post, and the language', async (context) => {
  const page = await openPreview(context, 'id=components-grid--from-data&globals=server:rails;locale:de');
  await page.waitForSelector('::-p-text(products_attributes[0][name] = Chai)');
  assert.ok(await page.waitForSelector('[title=Löschen]'));
});

test('a server-rendered story follows the back end, in its markup and its post', async (context) => {
  const page = await openPreview(context, 'id=components-grid--from-server-markup');
  const names = {
    spring: 'lines[1].name',
    django: 'lines-1-name',
    rails: 'lines_attributes[1][name]',
    php: 'lines[1][name]',
    symfony: 'lines[1][name]',
  };
  for (const [server, name] of Object.entries(names)) {
    await setToolbar(page, { server });
    await page.waitForSelector(`.post ::-p-text(${name} = Jam)`);
    assert.ok((await markupIn(page)).includes(`<input name="${name}" value="Jam">`), server);
  }
  await setToolbar(page, { server: 'json' });
  await page.waitForSelector('.post ::-p-text(lines = {)');
});

test('the copied markup has the controls and the toolbar as they were set', async (context) => {
  const id = 'components-grid--from-data';
  const page = await openPreview(context, `id=${id}`);
  await setControls(page, id, { caption: 'Tea & "more"', 'row-dragging': true });
  await setToolbar(page, {
    server: 'django',
    theme: 'dark',
    density: 'compact',
    locale: 'ar-EG',
    direction: 'rtl',
  });
  await page.waitForSelector('[title=حذف]');
  await assertCopyLooksTheSame(context, page);
  const copy = await showMarkup(context, await markupIn(page));
  assert.ok(await copy.waitForSelector('[caption=\'Tea & "more"\'] [name=products-0-name]'));
});

for (const query of ['id=components-grid--from-data', 'id=components-grid--docs&viewMode=docs']) {
  test(`switching the theme keeps edits, at ${query}`, async (context) => {
    const page = await openPreview(context, query);
    const name = await page.waitForSelector('[name="products[0].name"]');
    await fill(page, '[name="products[0].name"]', 'Green tea');
    await setToolbar(page, { theme: 'dark', density: 'compact' });
    await page.waitForFunction(() =>
      document.querySelector('.markup pre').textContent.includes('color-scheme: dark'),
    );
    assert.deepEqual(await name.evaluate(({ isConnected, value }) => [isConnected, value]), [
      true,
      'Green tea',
    ]);
  });
}

test('the theme page shows each custom property at once, keeps edits, and gives the CSS', async (context) => {
  const id = 'theme--theme';
  const page = await openPreview(context, `id=${id}`);
  await page.waitForSelector('[data-mv-state=new]');
  await fill(page, '[name=customer]', 'Ann');
  const controls = await controlsOf(page, id);
  const documented = readFileSync('docs/styling.md', 'utf8').match(/(?<=`)--mv-[a-z]+(?=`)/g);
  assert.deepEqual(new Set(controls.map(({ name }) => name)), new Set(documented));
  for (const { name, other } of controls) {
    const before = await lookOf(page);
    await setControls(page, id, { [name]: other });
    assert.notDeepEqual(await lookOf(page), before, name);
  }
  assert.equal(await page.$eval('[name=customer]', ({ value }) => value), 'Ann');

  await page
    .browserContext()
    .overridePermissions(new URL(page.url()).origin, ['clipboard-read', 'clipboard-sanitized-write']);
  await page.click('.css button');
  await page.waitForSelector('.css ::-p-text(Copied)');
  const css = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(css, /^:root \{\n( {2}--mv-\w+: (#00695c|1rem);\n){8}\}$/);
});

test("each tag's docs page has its reference, and no id twice", async (context) => {
  const page = await openPreview(context);
  for (const { id, title } of entries.filter((entry) => entry.type === 'docs' && !isManual(entry))) {
    const { length } = idsOf((entry) => entry.type === 'story' && entry.title === title);
    await showDocs(page, id);
    await page.waitForFunction((count) => document.querySelectorAll('.frame').length === count, {}, length);
    await started(page);
    const ids = await page.$$eval('.frame [id]', (all) => all.map((each) => each.id));
    assert.deepEqual(
      ids.filter((each, index) => ids.indexOf(each) !== index),
      [],
      id,
    );
    assert.ok(await page.$('.sbdocs-content h2[id^=mv-]'), id);
  }
  await showDocs(page, 'components-dialog--docs');
  assert.ok(await page.waitForSelector('table ::-p-text(Where its content is loaded from)'));
});

test('the manual has every page, with its tables, code, pictures and working links', async (context) => {
  const page = await openPreview(context, 'id=theme--theme');
  const files = JSON.parse(readFileSync('.storybook/manual/pages/ids.json', 'utf8'));
  assert.deepEqual(Object.keys(files).sort(), globSync('docs/**/*.md').sort());
  assert.deepEqual(idsOf(isManual), ['introduction--docs', ...Object.values(files)]);

  const targets = new Set(idsOf(({ type }) => type === 'story').map((id) => `?path=/story/${id}`));
  const links = [];
  for (const [file, id] of Object.entries({ 'README.md': 'introduction--docs', ...files })) {
    await showDocs(page, id);
    const found = await page.$eval('.sbdocs-content', async (content) => {
      const all = (selector) => [...content.querySelectorAll(selector)];
      await Promise.all(all('img').map((picture) => picture.decode()));
      const isRagged = ({ rows }) => [...rows].some(({ cells }) => cells.length !== rows[0].cells.length);
      return {
        anchors: all('[id]').map((each) => `#${each.id}`),
        hrefs: all('a').map((each) => each.getAttribute('href')),
        counts: [all('table').filter((table) => !isRagged(table)), all('pre:not(pre *)'), all('img')].map(
          ({ length }) => length,
        ),
      };
    });
    const count = (pattern) => readFileSync(file, 'utf8').match(pattern)?.length ?? 0;
    assert.deepEqual(
      found.counts,
      [count(/^ *\| :?-+:? \|/gm), count(/^ *```/gm) / 2, count(/!\[.*\]\(/g)],
      file,
    );
    const here = `?path=/docs/${id}`;
    for (const anchor of ['', ...found.anchors]) targets.add(here + anchor);
    for (const href of found.hrefs) links.push([file, href.replace(/^\.\//, '').replace(/^#/, `${here}#`)]);
  }
  assert.ok(links.length > entries.length);
  assert.deepEqual(
    links.filter(([, href]) => !/^https?:/.test(href) && !targets.has(href)),
    [],
  );
});

test('the site opens on the introduction, and a link leads to a heading of the manual', async (context) => {
  const page = await openSite(context, 'index.html');
  const frame = await (await page.waitForSelector('#storybook-preview-iframe')).contentFrame();
  await frame.locator('a::-p-text(post only the changes)').click();
  await frame.waitForFunction(() => {
    const top = document.querySelector('#post-a-large-list')?.getBoundingClientRect().top;
    return top > -5 && top < innerHeight / 2;
  });
  assert.match(page.url(), /what-a-form-posts--docs/);
});
