// A server's form under the libraries that swap, cache and morph its markup.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import express, { Router } from 'express';
import { fill, openPage, valuesOf } from '../e2e/support/browser.js';
import { pageOf, postOf, serve } from './support/site.js';

const script = (path, type = '') => `<script ${type} src="/node_modules/${path}"></script>`;
const HTMX = script('htmx.org/dist/htmx.min.js');
const TURBO = script('@hotwired/turbo/dist/turbo.es2017-umd.js');

const libraries = {
  htmx: { head: HTMX, around: 'hx-boost="true"' },
  'htmx with Idiomorph': {
    head: HTMX + script('idiomorph/dist/idiomorph-ext.min.js'),
    around: 'hx-boost="true" hx-ext="morph"',
    form: 'hx-swap="morph:outerHTML" hx-target="this" hx-select="form" hx-push-url="false"',
  },
  Turbo: { head: TURBO },
  'Turbo with morphing': { head: `${TURBO}<meta name="turbo-refresh-method" content="morph">` },
};

const rowOf = (nameOf, { id = '', name = '', price = '' }) => `<tr><td>
  <input type="hidden" name="${nameOf('id')}" value="${id}"><input name="${nameOf('name')}" value="${name}"></td>
  <td><mv-text-box type="decimal"><input name="${nameOf('price')}" value="${price}"></mv-text-box></td></tr>`;

const formOf = ({ lines, due, saves }, attributes = '') => `
  <form method="post" action="/" lang="de" data-mv-server="express" ${attributes}><p id="saves-${saves}">Saved</p>
    <mv-date-input><input name="due" value="${due}"></mv-date-input>
    <mv-grid name="lines" mode="batch" row-buttons="delete" footer-buttons="add">
      <table><thead><tr><th>Name</th><th>Price</th></tr></thead>
      <tbody>${lines.map((line, index) => rowOf((field) => `lines[${index}][${field}]`, line)).join('')}</tbody></table>
      <template>${rowOf((field) => field, {})}</template>
    </mv-grid><button id="save">Save</button>
  </form>`;

const SHOWN = 'form input:not([type=hidden])';

for (const [name, { head, around = '', form }] of Object.entries(libraries)) {
  describe(name, () => {
    async function open(context) {
      const order = {
        due: '2026-03-29',
        saves: 0,
        lines: [
          { id: '1', name: 'Tea', price: '2.5' },
          { id: '2', name: 'Jam', price: '4' },
        ],
      };
      const posts = [];
      const show = (body) =>
        pageOf(
          head + script('mv-controls/dist/mv-controls.js', 'type="module"'),
          `<main ${around}>${body}</main>`,
        );
      const routes = Router()
        .get('/start', (_, response) => response.send(show('<a id="order" href="/">Order</a>')))
        .get('/', (_, response) =>
          response.send(show(`${formOf(order, form)}<a id="away" href="/start">Away</a>`)),
        )
        .post('/', express.urlencoded({ extended: true }), ({ body }, response) => {
          posts.push(body);
          const lines = body.lines.map((line, index) => ({
            ...line,
            id: line.id || `${posts.length}0${index}`,
          }));
          Object.assign(order, { due: body.due, lines, saves: posts.length });
          response.redirect(303, '/');
        });
      const page = await openPage(context, `${await serve(context, routes)}/start`);
      // It would be gone after a real navigation.
      await page.evaluate(() => (window.isFirstDocument = true));
      await page.click('#order');
      await page.waitForSelector('[data-mv-action=add]');

      async function edit(text) {
        await page.click('[data-mv-action=delete]');
        await page.click('[data-mv-action=add]');
        await page.keyboard.type(text);
        await page.keyboard.press('Tab');
        await page.keyboard.type('1.000,5');
      }
      async function save() {
        const next = `#saves-${posts.length + 1}`;
        await page.click('#save');
        await page.waitForSelector(next);
        await page.waitForFunction(() => !document.querySelector('.htmx-settling, [aria-busy]'));
        assert.ok(await page.evaluate(() => window.isFirstDocument));
        return posts.at(-1);
      }
      return { page, edit, save };
    }

    test('a form that is swapped in submits, and the one that answers starts afresh', async (context) => {
      const { page, edit, save } = await open(context);
      await fill(page, 'mv-date-input input', '4.3.2027');
      await edit('Oil');
      const oil = { name: 'Oil', price: '1000.5' };
      const whole = { due: '2027-03-04', lines_post: 'all', lines_count: '2' };
      assert.deepEqual(await save(), {
        ...whole,
        lines: [
          { id: '2', name: 'Jam', price: '4' },
          { id: '', ...oil },
        ],
        lines_deleted: ['1'],
      });
      assert.deepEqual(await valuesOf(page, SHOWN), ['04.03.2027', 'Jam', '4', 'Oil', '1.000,5']);
      assert.equal(await page.$eval('mv-grid', ({ dirty }) => dirty), false);
      await edit('Rye');
      assert.deepEqual(await save(), {
        ...whole,
        lines: [
          { id: '101', ...oil },
          { ...oil, id: '', name: 'Rye' },
        ],
        lines_deleted: ['2'],
      });
    });

    test('after Back there is one working copy, which posts what it shows', async (context) => {
      const { page, edit, save } = await open(context);
      await edit('Oil');
      await page.click('#away');
      await page.waitForSelector('#order');
      await page.evaluate(() => history.back());
      await page.waitForSelector('[data-mv-action=add]');
      assert.deepEqual(
        await page.$$eval('[data-mv-action=add], [data-mv-part=calendar-button]', (all) => all.length),
        2,
      );
      // htmx keeps markup only, and so not what was typed into a plain input.
      const typed = name.startsWith('Turbo') ? 'Oil' : '';
      assert.deepEqual(await valuesOf(page, SHOWN), ['29.03.2026', 'Jam', '4', typed, '1.000,5']);
      assert.ok((await postOf(page)).includes('lines_deleted[]=1'));
      await edit('Rye');
      assert.partialDeepStrictEqual(await save(), {
        lines: [{ id: '', name: typed, price: '1000.5' }, { name: 'Rye' }],
        lines_deleted: ['1', '2'],
        lines_count: '2',
      });
    });
  });
}
