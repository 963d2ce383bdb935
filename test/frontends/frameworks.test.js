// One app, written in each framework and built from the packed package, goes through one scenario.
import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { Router } from 'express';
import { build } from 'vite';
import { dragAbove, fill, openPage, valuesOf } from '../e2e/support/browser.js';
import { pageOf, postOf, reactVersions, root, serve, strictPolicy } from './support/site.js';

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** Turns the React app's tags into the components of `mv-controls/react`. */
const withWrappers = {
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('apps/react.jsx')
      ? code
          .replace("import 'mv-controls/define'", "import * as Mv from 'mv-controls/react'")
          .replace(/(?<=<\/?)mv(-[\w-]+)/g, (_, name) => `Mv.${camelCase(name)}`)
          .replace(/onmv-[\w-]+|\w+-buttons/g, (name) => camelCase(name.replace('onmv', 'on')))
      : null,
};

const frameworks = {
  react: { entry: 'react.jsx', policy: strictPolicy() },
  ...Object.fromEntries(
    Object.entries(reactVersions).map(([name, alias]) => [
      `${name} with the wrappers`,
      { entry: 'react.jsx', policy: strictPolicy(), plugins: [withWrappers], alias },
    ]),
  ),
  vue: {
    entry: 'vue.js',
    policy: strictPolicy('vue'),
    plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith('mv-') } } })],
  },
  svelte: {
    entry: 'svelte.js',
    policy: strictPolicy('svelte-trusted-html'),
    plugins: [svelte({ configFile: false })],
  },
  // Its compiler runs in the page here, and evaluates code.
  angular: { entry: 'angular.js', policy: "default-src 'self' 'unsafe-eval'" },
};

const PRICE = 'form > mv-text-box input:not([type=hidden])';
const DUE = 'mv-date-input input:not([type=hidden])';
const cell = (row, column) =>
  `mv-grid tbody tr:nth-child(${row}) td:nth-child(${column}) input:not([type=hidden])`;
const tag = (position, selector) => `li:nth-of-type(${position}) ${selector}`;

for (const [name, { alias, entry, policy, plugins }] of Object.entries(frameworks)) {
  describe(name, () => {
    const outDir = `build/${name.replaceAll(' ', '-')}`;
    const rolldownOptions = { input: `${root}/apps/${entry}`, output: { entryFileNames: 'app.js' } };
    before(() =>
      build({
        root,
        base: './',
        plugins,
        resolve: { alias },
        configFile: false,
        logLevel: 'error',
        build: { outDir, rolldownOptions },
      }),
    );

    async function open(context) {
      const html = pageOf(`<script type="module" src="/${outDir}/app.js"></script>`, '<main></main>');
      const routes = Router().get('/', (_, response) =>
        response.set('content-security-policy', policy).send(html),
      );
      const page = await openPage(context, await serve(context, routes));
      await page.waitForSelector(cell(2, 2));
      const rendered = () =>
        page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
      const state = () =>
        rendered().then(() => page.$eval('pre', ({ textContent }) => JSON.parse(textContent)));
      const posted = async (pattern) =>
        (await rendered().then(() => postOf(page))).filter((field) => pattern.test(field));
      return { page, state, posted };
    }

    test('properties reach the tags, as objects and as text, at first and later', async (context) => {
      const { page, posted } = await open(context);
      assert.deepEqual(await valuesOf(page, `${PRICE}, ${DUE}, select, ${cell(2, 1)}`), [
        '2.50',
        '03/29/2026',
        's',
        'Jam',
      ]);
      assert.deepEqual(
        await page.$$eval('mv-text-box[name=price], mv-grid', ([box, grid]) => [
          box.decimals,
          box.required,
          grid.max,
        ]),
        [2, true, 3],
      );
      await page.select('select', 'l');
      await fill(page, cell(1, 1), 'Chai');
      await page.click('#load');
      assert.deepEqual(await posted(/^(price|due|size|lines)/), [
        'price=1234.5',
        'due=2027-01-02',
        'size=s',
        'linesPost=all',
        'lines[0].name=Rye',
        'lines[0].id=9',
        'lines[0].price=1',
        'linesCount=1',
      ]);
    });

    test('values bound both ways follow each key, and leave the typing alone', async (context) => {
      const { page, state } = await open(context);
      await fill(page, PRICE, '1,000.');
      assert.deepEqual([(await state()).price, ...(await valuesOf(page, PRICE))], ['1000', '1,000.']);
      await page.keyboard.type('05');
      await fill(page, DUE, '2/30/2027');
      await state();
      assert.deepEqual(await valuesOf(page, `${DUE}:invalid`), ['2/30/2027']);
      await fill(page, DUE, '2/3/2027');
      await page.select('select', 'l');
      assert.partialDeepStrictEqual(await state(), { price: '1000.05', due: '2027-02-03', size: 'l' });
    });

    test('rows bound both ways keep their focus, their changes and their undo', async (context) => {
      const { page, state, posted } = await open(context);
      await page.click('mv-grid [data-mv-action=delete]');
      await state();
      await fill(page, cell(1, 1), 'Hon');
      await state();
      await page.keyboard.type('ey');
      await page.click('mv-grid [data-mv-action=add]');
      await state();
      await page.keyboard.type('Oil');
      assert.deepEqual(
        (await state()).lines.map((line) => line.name),
        ['Honey', 'Oil'],
      );
      const changes = await page.$eval('mv-grid', (grid) =>
        Object.values(grid.changes).map((rows) => rows.map((row) => row.name)),
      );
      assert.deepEqual(changes, [['Oil'], ['Honey'], ['Tea']]);
      assert.deepEqual(await posted(/^linesDeleted/), ['linesDeleted=1']);
      for (let step = 0; step < 2; step++) await page.click('mv-grid [data-mv-action=undo]');
      assert.deepEqual(
        (await state()).lines.map((line) => line.name),
        ['Tea', 'Honey'],
      );
    });

    test('rows that the framework owns are dragged, moved by key, deleted and added through its state', async (context) => {
      const { page, state, posted } = await open(context);
      const texts = async () => (await state()).tags.map(({ text }) => text);
      await dragAbove(page, tag(3, '[data-mv-handle]'), tag(1, ''));
      assert.deepEqual(await texts(), ['blue', 'red', 'green']);
      for (const expected of [
        ['red', 'blue', 'green'],
        ['red', 'green', 'blue'],
      ]) {
        await page.keyboard.press('ArrowDown');
        assert.deepEqual(await texts(), expected);
      }
      await page.click(tag(1, '[data-mv-action=delete]'));
      await texts();
      await page.waitForSelector(tag(1, '[data-mv-action=delete]:focus'));
      await page.click('#add-tag');
      await page.waitForSelector(tag(3, ''));
      await fill(page, tag(3, '[name$=text]'), 'pink');
      assert.deepEqual(await texts(), ['green', 'blue', 'pink']);
      assert.deepEqual(
        (await posted(/^tags/)).join(' '),
        'tagsPost=all tags[0].id=2 tags[0].text=green tags[1].id=3 tags[1].text=blue tags[2].id= tags[2].text=pink tagsDeleted=1 tagsCount=3',
      );
    });

    test('a reset leaves the page and the state in agreement', async (context) => {
      const { page, state, posted } = await open(context);
      await fill(page, PRICE, '7');
      await fill(page, cell(1, 1), 'Chai');
      await page.click(tag(1, '[data-mv-action=delete]'));
      await state();
      await page.$eval('form', (form) => form.reset());
      assert.partialDeepStrictEqual(await state(), {
        price: '7',
        lines: [{ name: 'Tea' }],
        tags: [{ id: 2 }, { id: 3 }],
      });
      assert.deepEqual(await posted(/^(price|size|tagsCount|tagsDeleted)|0\].name/), [
        'price=7',
        'size=s',
        'lines[0].name=Tea',
        'tagsDeleted=1',
        'tagsCount=2',
      ]);
    });

    test('unmounted tags are collected', async (context) => {
      const { page, state } = await open(context);
      await page.evaluate(() => (window.gone = []));
      // A framework may hold on to what it unmounted last, and the browser to what had focus.
      for (let round = 0; round < 5; round++) {
        await fill(page, cell(1, 2), '7');
        await page.click('[data-mv-part=calendar-button]');
        // A selector's handle would keep its tree alive.
        await page.waitForFunction(() => !!document.querySelector('[role=dialog]:focus-within'));
        await page.evaluate(
          (isWatched) => {
            const tags = document.querySelectorAll(
              'mv-grid, mv-sortable-list, mv-text-box, mv-date-input, mv-select',
            );
            if (isWatched) window.gone.push(...[...tags].map((element) => new WeakRef(element)));
            document.querySelector('#toggle').click();
          },
          round === 1 || round === 2,
        );
        await page.waitForFunction(() => !document.querySelector('form'));
        await page.click('#toggle');
        await state();
      }
      const alive = await page.evaluate(async () => {
        for (let pass = 0; pass < 3; pass++) await window.gc({ type: 'major', execution: 'async' });
        return [window.gone.length, window.gone.flatMap((each) => each.deref()?.localName ?? [])];
      });
      assert.deepEqual(alive, [14, []]);
    });
  });
}
