// Components in a grid's cells and detail rows: by the React wrappers, and by the manual's recipe for Vue.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { Router } from 'express';
import { build } from 'vite';
import { fill, openPage } from '../e2e/support/browser.js';
import { pageOf, reactVersions, root, serve } from './support/site.js';

const recipe = `${root}/build/use-cells.js`;
mkdirSync(`${root}/build`, { recursive: true });
writeFileSync(
  recipe,
  /`use-cells.js`:\s+```js\n(.*?)```/s.exec(readFileSync('docs/front-ends.md', 'utf8'))[1],
);

const apps = [
  ...Object.entries(reactVersions).map(([name, alias]) => [name, 'react-cells.jsx', alias]),
  ['vue', 'vue-cells.js', { 'use-cells.js': recipe }],
];

for (const [name, entry, alias] of apps) {
  test(`${name}: components in cells keep their context and state, and are unmounted`, async (context) => {
    const outDir = `build/cells-${name.replace(' ', '-')}`;
    await build({
      root,
      base: './',
      configFile: false,
      logLevel: 'error',
      resolve: { alias },
      // The development build warns of mistakes, and mounts twice in strict mode.
      define: { 'process.env.NODE_ENV': '"development"' },
      build: {
        outDir,
        rolldownOptions: { input: `${root}/apps/${entry}`, output: { entryFileNames: 'app.js' } },
      },
    });
    const html = pageOf(`<script type="module" src="/${outDir}/app.js"></script>`, '<main></main>');
    const page = await openPage(
      context,
      await serve(
        context,
        Router().get('/', (_, response) => response.send(html)),
      ),
    );
    const counter = (text) =>
      page.waitForFunction(
        (wanted) => [...document.querySelectorAll('.counter')].find((each) => each.textContent === wanted),
        {},
        text,
      );
    const hasNoOthers = () =>
      page.waitForFunction(() => window.mounted === document.querySelectorAll('.counter').length);

    await (await counter('light Row 1 0')).click();
    await fill(page, 'tbody input:not([type=hidden])', 'Tea');
    await counter('light Tea 1');
    await page.click('[data-mv-action=expand]');
    await (await counter('light light details of 1 0')).click();
    await page.click('#theme');
    await counter('dark Tea 1');
    await counter('dark dark details of 1 1');

    // A row's element is given to another row, which must not get its state.
    await (await counter('dark Row 2 0')).click();
    await page.$eval('mv-grid', (grid) => void grid.scrollToRow(1500));
    await counter('dark Row 1501 0');
    await hasNoOthers();
    const texts = await page.$$eval('.counter', (all) => all.map(({ textContent }) => textContent));
    assert.deepEqual(
      texts.filter((text) => /Row 1\d{3} [^0]/.test(text)),
      [],
    );
    assert.ok(texts.length < 100);

    await page.click('[data-mv-field=name] button');
    await page.click('#theme');
    await page.waitForSelector('.counter::-p-text(light Row)');
    assert.equal(await page.$eval('mv-grid', ({ query }) => query.sort[0].field), 'name');
    await page.click('#hide');
    await page.waitForFunction(() => window.mounted === 0);
  });
}
