// The one scenario that every back end must pass. It asserts on the objects that the server has bound and stored.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { dragAbove, fill, openPage } from '../../e2e/support/browser.js';
import { startExample } from './examples.js';
import { control, markingNew, openOrder, row } from './order.js';

const ENCODINGS = ['multipart/form-data', 'application/x-www-form-urlencoded'];
const TEXT = '\nCrème brûlée 🍮 & <b>"so"</b> = 100% +\n\nŁódź';
const blank = { id: 'new', kind: 'Item', gift: false, tags: [], parts: [] };

/** Returns the example, which has its `url` once the tests run. */
export function runScenario(name) {
  const example = {};
  before(async () => Object.assign(example, await startExample(name)));
  after(() => example.stop?.());
  runOrderScenario(example);
  runImmediateScenario(example);
  return example;
}

/** The order form at `/orders` under the example's `url`. */
export function runOrderScenario(example) {
  const open = (context, options) => openOrder(context, example, options);

  test('an untouched order is saved as it was', async (context) => {
    const order = await open(context);
    const sample = {
      kind: 'Item',
      price: 2.5,
      due: '2026-03-29',
      gift: true,
      size: 'small',
      tags: ['red'],
      parts: ['Tin', 'Label'],
    };
    assert.partialDeepStrictEqual(order.before, [
      { ...sample, name: 'Tea' },
      { ...sample, name: 'Jam' },
      { kind: 'Note', text: 'Note 1' },
    ]);
    assert.equal(await order.page.$eval('mv-grid', ({ dirty }) => dirty), false);
    assert.deepEqual(await order.save(), order.before);
  });

  for (const enctype of ENCODINGS) {
    test(`rows of two types are edited, added, deleted and reordered in one post of ${enctype}`, async (context) => {
      const order = await open(context);
      const [, jam, note] = order.before;
      await order.type(2, 'name', 'Honey');
      await order.click(1, 'delete');
      await order.add('Note', 'Fragile');
      await order.add('Item', 'Oil');
      await dragAbove(order.page, control(4, 'handle'), row(1));
      await order.moveUp(4, 2);
      await order.encodeAs(enctype);
      assert.deepEqual(markingNew(await order.save(), order.before), [
        { ...blank, name: 'Oil' },
        { id: 'new', kind: 'Note', text: 'Fragile' },
        { ...jam, name: 'Honey' },
        note,
      ]);
    });
  }

  // Its steps share one order, since most of their time goes into rendering it.
  test('an order of 2,000 rows', async (context) => {
    const order = await open(context, { notes: 1998 });
    const { page } = order;
    const postOnly = (post) => page.$eval('mv-grid', (grid, value) => grid.setAttribute('post', value), post);
    let { before } = order;
    assert.equal(before.length, 2000);

    await context.test('posting all is stopped, where the server would not have taken it', async () => {
      await order.type(2000, 'text', 'Lost');
      await postOnly('all');
      await page.click('form > button');
      const alert = await page.waitForSelector('[data-mv-part=alert]');
      assert.match(await alert.evaluate(({ textContent }) => textContent), /post="changes"/);
      await order.postAnyway();
      assert.deepEqual(await order.stored(), before);
      await postOnly('changes');
    });

    for (const [round, enctype] of ENCODINGS.entries()) {
      await context.test(`three edits fit the default limits in a post of ${enctype}`, async () => {
        const expected = structuredClone(before);
        const [name, middle, last, added] = ['A', 'B', 'C', 'D'].map((letter) => letter + round);
        await order.type(2, 'name', name);
        await order.type(1000, 'text', middle);
        await order.type(2000, 'text', last);
        await order.click(500, 'delete');
        await order.add('Note', added);
        [expected[1].name, expected[999].text, expected[1999].text] = [name, middle, last];
        await order.encodeAs(enctype);
        const saved = await (enctype === ENCODINGS.at(-1) ? order.saveAndStay() : order.save());
        assert.deepEqual(markingNew(saved, before), [
          ...expected.toSpliced(499, 1),
          { id: 'new', kind: 'Note', text: added },
        ]);
        before = saved;
      });
    }
  });

  test('a list is emptied, and filled again', async (context) => {
    const order = await open(context);
    for (let left = 3; left > 0; left--) await order.click(1, 'delete');
    assert.deepEqual(await order.save(), []);
    await order.add('Item', 'Oil');
    assert.deepEqual(markingNew(await order.save(), []), [{ ...blank, name: 'Oil' }]);
  });

  test('a list in a list is edited, emptied and made, in rows that move', async (context) => {
    const order = await open(context);
    const { keyboard } = order.page;
    const [tea, jam, note] = order.before;
    const REMOVE = 'li [data-mv-action=delete]';
    await order.click(1, REMOVE);
    await order.click(1, REMOVE);
    await order.click(2, REMOVE);
    await order.type(2, 'li [aria-label=Part]', 'Sticker');
    await order.click(2, 'addPart');
    await keyboard.type('Lid');
    await order.add('Item', 'Oil');
    for (const part of ['Cork', 'Bottle']) {
      await order.click(4, 'addPart');
      await keyboard.type(part);
    }
    await order.moveUp(4, 3);
    assert.deepEqual(markingNew(await order.save(), order.before), [
      { ...blank, name: 'Oil', parts: ['Cork', 'Bottle'] },
      { ...tea, parts: [] },
      { ...jam, parts: ['Sticker', 'Lid'] },
      note,
    ]);
  });

  test('checkboxes, radios, multiple selects, files and any text stay with their rows', async (context) => {
    const order = await open(context);
    const { page } = order;
    const [tea, jam, note] = order.before;
    await order.click(1, 'gift');
    await page.select(control(1, 'select'));
    await order.click(2, '[value=large]');
    await page.select(control(2, 'select'), 'green', 'blue');
    await order.type(3, 'text', TEXT);
    await order.add('Item', 'Öl 🫒');
    await order.click(4, 'gift');
    await order.click(4, '[value=large]');
    await page.select(control(4, 'select'), 'red', 'blue');
    await (await page.$(control(4, '[type=file]'))).uploadFile('docs/order.png');
    await order.moveUp(4, 3);
    const saved = await order.save();
    assert.deepEqual(markingNew(saved, order.before), [
      { ...blank, name: 'Öl 🫒', gift: true, size: 'large', tags: ['red', 'blue'], photo: 'order.png' },
      { ...tea, gift: false, tags: [] },
      { ...jam, size: 'large', tags: ['green', 'blue'] },
      { ...note, text: TEXT },
    ]);
    assert.deepEqual(await order.save(), saved);
  });

  for (const culture of ['en-US', 'de-DE']) {
    test(`a decimal and a date typed in German reach a server that reads ${culture}`, async (context) => {
      const order = await open(context, { culture });
      const inGerman = () => order.page.$eval('html', (html) => (html.lang = 'de'));
      await inGerman();
      await order.type(1, 'price', '1.234,5');
      await order.type(1, 'due', '4.3.2027');
      await order.add('Item', 'Oil');
      await order.type(4, 'price', '1,5');
      await order.type(4, 'due', '13. März 2027');
      await order.moveUp(4, 3);
      const saved = await order.save();
      assert.deepEqual(
        saved.slice(0, 3).map(({ price, due }) => `${price} ${due}`),
        ['1.5 2027-03-13', '1234.5 2027-03-04', '2.5 2026-03-29'],
      );
      await inGerman();
      assert.match(await order.page.$eval(control(2, 'price'), ({ value }) => value), /^1\.234,50?$/);
      assert.equal(await order.page.$eval(control(2, 'due'), ({ value }) => value), '04.03.2027');
      assert.deepEqual(await order.save(), saved);
    });
  }

  for (const [post, notes] of [
    ['all', 1],
    ['changes', 60],
  ]) {
    test(`a rejected post of ${post} comes back whole, with its error on the right row, and the second is right`, async (context) => {
      const order = await open(context, { notes });
      const { page } = order;
      const [, jam, note, ...rest] = order.before;
      await order.click(1, 'delete');
      await order.type(1, 'price', '7.25');
      await order.click(1, 'gift');
      await order.click(1, 'li [data-mv-action=delete]');
      await order.type(2, 'text', TEXT);
      await order.add('Item', 'Caviar');
      await order.click(notes + 2, 'addPart');
      await page.keyboard.type('Spoon');
      if (post === 'all') await order.moveUp(3, 2);
      assert.deepEqual(await order.save(), order.before);

      const shown = await order.shown();
      const position = shown.indexOf('Caviar') + 1;
      assert.deepEqual(
        shown.filter((text) => !/^Note \d/.test(text)),
        post === 'all' ? ['Caviar', 'Jam', TEXT] : ['Jam', TEXT, 'Caviar'],
      );
      const hasError = await page.$$eval('mv-grid tbody > tr', (rows) =>
        rows.map(({ innerText }) => innerText.includes('Not in stock.')),
      );
      assert.deepEqual(
        hasError,
        shown.map((text) => text === 'Caviar'),
      );
      await order.type(position, 'name', 'Roe');
      const roe = { ...blank, name: 'Roe', parts: ['Spoon'] };
      const kept = [{ ...jam, price: 7.25, gift: false, parts: ['Label'] }, { ...note, text: TEXT }, ...rest];
      assert.deepEqual(
        markingNew(await order.save(), order.before),
        post === 'all' ? [roe, ...kept] : [...kept, roe],
      );
    });
  }

  test('its CSRF protection is on for the form', async (context) => {
    const order = await open(context);
    const { page } = order;
    await order.type(1, 'name', 'Forged');
    await page.$$eval('form > input[type=hidden]', (inputs) =>
      inputs.filter(({ name }) => /token|csrf/i.test(name)).forEach((input) => input.remove()),
    );
    assert.ok((await order.postAnyway()).status >= 400);
    assert.deepEqual(await order.stored(), order.before);
  });
}

function runImmediateScenario(example) {
  test('a row is saved at once, after an error in the framework’s own format', async (context) => {
    const page = await openPage(context, example.url);
    const NAME = '[data-mv-row] input[aria-label=Name]';
    await (await page.waitForSelector('[data-mv-action=edit]')).click();
    await fill(page, NAME, 'A name of more than twenty letters\n');
    await page.waitForSelector(`${NAME}[aria-invalid=true]`);
    assert.match(await page.$eval('[data-mv-error]', ({ textContent }) => textContent), /20/);
    await fill(page, NAME, 'Grüner Tee\n');
    await page.waitForSelector(NAME, { hidden: true });
    await page.reload();
    await page.waitForSelector('[data-mv-row] ::-p-text(Grüner Tee)');
  });

  test('its CSRF protection is on for the immediate grid', async (context) => {
    const page = await openPage(context, example.url);
    await page.$eval('mv-grid', (grid) =>
      grid.addEventListener('mv-request', ({ headers }) => {
        for (const header of [...headers.keys()]) if (/token/.test(header)) headers.delete(header);
      }),
    );
    await (await page.waitForSelector('[data-mv-action=edit]')).click();
    await page.keyboard.type('Forged\n');
    await page.waitForSelector('[data-mv-part=alert]');
  });
}
