// Reload and Back, when the server's rows have changed since the page was left. Every browser runs these tests.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { after, before, describe, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import express from 'express';
import { windows } from '../../browser/drivers/index.js';

const PRODUCTS = ['Tea', 'Jam', 'Oil', 'Rye'];
const SIZES = ['S', 'M', 'L', 'XL'];

/** No two rows have a value in common, apart from the checkbox and the radios. */
const lineOf = (id) => ({
  id: String(id),
  note: `Note ${id}`,
  text: `Text ${id}`,
  price: `${id}000.50`,
  due: `2026-03-0${id}`,
  size: SIZES[id - 1],
  unit: SIZES[id - 1],
  kind: PRODUCTS[id - 1],
  product: PRODUCTS[id - 1],
  productName: PRODUCTS[id - 1],
  ...(id % 2 === 0 && { gift: 'on' }),
  ship: id % 2 === 0 ? 'air' : 'sea',
  position: String(id),
  part: `Part ${id}`,
});

const options = (texts, chosen) =>
  texts.map((text) => `<option ${text === chosen ? 'selected' : ''}>${text}</option>`).join('');

function fieldsOf(line, nameOf) {
  const named = (field) => `name="${nameOf(field)}" data-field="${field}"`;
  const input = (field, more = '') => `<input ${more} ${named(field)} value="${line[field]}">`;
  const radio = (value) =>
    `<input type="radio" ${named('ship')} value="${value}" ${line.ship === value ? 'checked' : ''}>`;
  const items = `items='${JSON.stringify(PRODUCTS)}'`;
  return `${input('id', 'type="hidden"')}${input('position', 'type="hidden"')}${input('note')}
    <textarea ${named('text')}>${line.text}</textarea>
    <mv-text-box type="currency" currency="EUR">${input('price')}</mv-text-box>
    <mv-date-input>${input('due', 'type="date"')}</mv-date-input>
    <select ${named('size')}>${options(SIZES, line.size)}</select>
    <mv-select><select ${named('unit')}>${options(SIZES, line.unit)}</select></mv-select>
    <mv-select ${items}><select ${named('kind')}>${options(['', line.kind], line.kind)}</select></mv-select>
    <mv-autocomplete ${items}>${input('product', 'type="hidden"')}${input('productName')}</mv-autocomplete>
    <input type="checkbox" ${named('gift')} ${line.gift ? 'checked' : ''}>${radio('air')}${radio('sea')}`;
}

function listOf(tag, lines) {
  const rowOf = (id, content) =>
    tag === 'mv-grid' ? `<tr ${id}><td>${content}</td></tr>` : `<li ${id}>${content}</li>`;
  const rows = lines.map((line, index) => {
    const content = `${fieldsOf(line, (field) => `lines[${index}][${field}]`)}
      <mv-sortable-list name="lines[${index}][parts]"><ul><li>
        <input name="lines[${index}][parts][0][part]" data-field="part" value="${line.part}">
      </li></ul></mv-sortable-list>
      <button type="button" data-mv-action="delete">Delete</button><button type="button" data-mv-action="move-up">Up</button>`;
    return rowOf(`id="row-${line.id}"`, content);
  });
  return `<${tag} name="lines" order-field="position" ${tag === 'mv-grid' ? 'mode="batch"' : ''}>
    ${tag === 'mv-grid' ? `<table><tbody>${rows.join('')}</tbody></table>` : `<ul>${rows.join('')}</ul>`}
    <template>${rowOf(
      '',
      fieldsOf({ ...lineOf(1), id: '' }, (field) => field),
    )}</template>
    <button type="button" data-mv-action="add">Add</button></${tag}>`;
}

/** What the user does to a field, and the values that this gives it. */
const EDITS = {
  note: [(user, field) => user.type(field, 'Typed'), { note: 'Typed' }],
  text: [(user, field) => user.type(field, 'Written'), { text: 'Written' }],
  part: [(user, field) => user.type(field, 'Bolt'), { part: 'Bolt' }],
  size: [(user, field) => user.press(field, 'End'), { size: 'XL' }],
  unit: [(user, field) => user.press(field, 'End'), { unit: 'XL' }],
  gift: [(user, field) => user.press(field, 'Space'), { gift: 'on' }],
  ship: [(user, field) => user.press(field, 'Space'), { ship: 'air' }],
  price: [(user, field) => user.type(field, '7.25'), { price: '7.25' }],
  due: [(user, field) => user.type(field, '12/24/2027'), { due: '2027-12-24' }],
  kind: [(user, field) => user.press(field, 'End'), { kind: 'Rye' }],
  productName: [(user, field) => user.type(field, 'Rye'), { product: 'Rye', productName: 'Rye' }],
};
const EDITED = Object.assign({}, ...Object.values(EDITS).map(([, values]) => values));

const CHANGES = {
  'reordered them': [3, 1, 2],
  'added one above': [4, 1, 2, 3],
  'removed the edited one': [2, 3],
};

export function revisitTests(browser) {
  let page, close, origin, server;
  let markup = '';
  let visits = 0;

  before(async () => {
    const send = (response, body) =>
      response.send(`<!doctype html><html lang="en"><title>Order</title>
        <script>addEventListener('pageshow', () => setTimeout(() => setTimeout(() => (window.isShown = true))))</script>
        <script type="module" src="/dist/mv-controls.js"></script>${body}`);
    const app = express()
      .use('/dist', express.static('dist'))
      .get('/order/:visit', ({ url }, response) =>
        send(
          response,
          `<form id="order" method="post" action="${url}/save" data-mv-server="express">${markup}</form>`,
        ),
      )
      .post('/order/:visit/save', ({ params }, response) =>
        response.redirect(303, `/order/${params.visit}?saved`),
      );
    server = createServer(app).listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
    ({ page, close } = await windows[browser]());
  });
  after(async () => {
    await close();
    server.close().closeAllConnections();
  });

  /** Runs `script`, which leaves the page, and waits for the next page. */
  async function navigate(script, ...args) {
    // The old page may go before it has answered.
    await page.evaluate(() => void (window.isShown = false)).catch(() => {});
    await page.evaluate(script, ...args).catch(() => {});
    const deadline = Date.now() + 30_000;
    while (!(await page.evaluate(() => window.isShown).catch(() => false))) {
      assert.ok(Date.now() < deadline, 'The next page has not come.');
      await setTimeout(20);
    }
  }
  const go = (path) => navigate((url) => void location.assign(url), origin + path);
  const back = () => navigate(() => history.back());
  const open = (content) => {
    markup = content;
    return go(`/order/${++visits}`);
  };

  const focus = (selector) =>
    page.evaluate((given) => {
      const control = document.querySelector(given);
      control.focus();
      control.select?.();
    }, selector);
  const user = {
    type: (selector, text) => focus(selector).then(() => page.keyboard.type(text)),
    press: (selector, key) => focus(selector).then(() => page.keyboard.press(key === 'Space' ? ' ' : key)),
  };

  /** Each way back to the page, which by then has the markup `next`. */
  const returns = {
    reload(next) {
      markup = next;
      return navigate(() => location.reload());
    },
    async 'a save and Back'(next) {
      markup = next;
      await navigate(() => document.querySelector('form').submit());
      // Back takes the page from the HTTP cache.
      await page.evaluate(() =>
        fetch(location.pathname, { cache: 'reload' }).then((response) => response.text()),
      );
      await back();
    },
  };

  /** The posted rows, without their positions. */
  async function postedLines() {
    const entries = await page.evaluate(() => [...new FormData(document.querySelector('form'))]);
    const lines = [];
    for (const [name, value] of entries) {
      const [, index, field] = /^lines\[(\d+)\].*\[(\w+)\]$/.exec(name) ?? [];
      if (field in lineOf(2)) (lines[index] ??= {})[field] = value;
    }
    return lines;
  }
  const isDirty = () => page.evaluate(() => document.querySelector('[name=lines]').dirty);

  for (const [way, comeBack] of Object.entries(returns)) {
    describe(`${browser}: after ${way}`, () => {
      for (const tag of ['mv-grid', 'mv-sortable-list']) {
        for (const [change, ids] of Object.entries(CHANGES)) {
          test(`each value stays with its row of <${tag}>, when the server has ${change}`, async () => {
            await open(listOf(tag, [1, 2, 3].map(lineOf)));
            for (const [field, [edit]] of Object.entries(EDITS)) {
              await edit(user, `#row-1 [data-field=${field}]`);
            }
            assert.deepEqual((await postedLines())[0], { ...lineOf(1), ...EDITED });
            await user.press('[data-mv-action=add]', 'Enter');
            await page.keyboard.type('New');

            const rendered = ids.map((id, index) => ({ ...lineOf(id), position: String(index + 1) }));
            await comeBack(listOf(tag, rendered));
            const posted = await postedLines();
            // Which edits come back is up to the browser.
            const edited = posted.find(({ id }) => id === '1') ?? {};
            const restored = Object.entries(EDITED).filter(([field, value]) => edited[field] === value);
            const expected = rendered.map((line) =>
              line.id === '1' ? { ...line, ...Object.fromEntries(restored) } : line,
            );
            assert.deepEqual(posted, expected);
            assert.equal(await isDirty(), restored.length > 0);
            // Only Firefox restores anything on a reload.
            if (ids.includes(1) && (way !== 'reload' || browser === 'firefox')) {
              assert.deepEqual([edited.note, edited.text, edited.part], ['Typed', 'Written', 'Bolt']);
            }
          });
        }

        test(`the rows of <${tag}> that nobody has edited are as rendered`, async () => {
          await open(listOf(tag, [1, 2, 3].map(lineOf)));
          await user.type('#row-1 [data-field=note]', 'Typed');
          await user.type('#row-1 [data-field=note]', 'Note 1');
          await user.press('#row-2 [data-mv-action=move-up]', 'Enter');
          await user.press('#row-3 [data-mv-action=delete]', 'Enter');
          const rendered = [{ ...lineOf(4), id: '1' }, lineOf(3), lineOf(2)].map((line, index) => ({
            ...line,
            position: `${index + 1}0`,
          }));
          await comeBack(listOf(tag, rendered));
          assert.deepEqual([await postedLines(), await isDirty()], [rendered, false]);
        });
      }

      test('a choice that the page’s script makes is not taken for a restored one', async () => {
        const withScript = (size) => `${listOf('mv-grid', [lineOf(1)])}<script>
          document.querySelector('[data-field=size]').value = '${size}';
          document.querySelector('[data-field=gift]').checked = true;</script>`;
        await open(withScript('M'));
        await user.press('#row-1 [data-field=gift]', 'Space');
        await comeBack(withScript('L'));
        const [{ size, gift }] = await postedLines();
        // After Back, a browser may restore the earlier choices over those of the script.
        const isRestored = way !== 'reload' && size === 'M';
        assert.deepEqual([size, gift], isRestored ? ['M', undefined] : ['L', 'on']);
      });

      test('a restored value fires no change event, on which a page may submit', async () => {
        const counting = `${listOf('mv-grid', [lineOf(1)])}
          <script>window.changes = 0; addEventListener('change', () => window.changes++);</script>`;
        await open(counting);
        await user.press('#row-1 [data-field=size]', 'End');
        await comeBack(counting);
        assert.equal(await page.evaluate(() => window.changes), 0);
      });

      test('a number, a date and a lookup outside any list are as rendered', async () => {
        const alone = (id) => fieldsOf(lineOf(id), (field) => `lines[0][${field}]`);
        await open(alone(1));
        await user.press('[data-field=kind]', 'End');
        await user.type('[data-field=productName]', 'Rye');
        await comeBack(alone(2));
        const pick = ({ price, due, product, productName }) => [price, due, product, productName];
        const [posted] = await postedLines();
        assert.deepEqual(pick(posted), pick(lineOf(2)));
        assert.match(posted.kind, /^(Jam|Rye)$/);
      });
    });
  }
}
