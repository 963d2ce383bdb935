// Drafts across real page loads: reloads, redirects, errors and Back. Every browser runs these tests.
import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, test } from 'node:test';
import { windows } from '../../browser/drivers/index.js';
import { startApp } from './draft-app.js';
import { userOf } from './draft-user.js';

const STORED = ['Ann', 'Tea 1 Tin', 'Jam 2', 'Oil 3'];
const EDITED = ['bob', 'Tea 1 Tin', 'Jam 2', 'Oil 3', 'Rye 7'];
const SAVED = ['Bob', ...EDITED.slice(1)];
const OFFER = /^You have unsaved changes from [^.]+\.$/;

export function draftTests(browser) {
  describe(`${browser}: a draft`, () => {
    let app, page, close, user, id;

    before(async () => {
      app = await startApp({ 'htmx.js': 'node_modules/htmx.org/dist/htmx.min.js' });
      ({ page, close } = await windows[browser]());
      user = userOf(page, app);
    });
    after(async () => {
      await close();
      app.close();
    });
    beforeEach(async () => {
      id = app.reset().create();
      await user.go('/bare');
      await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
    });
    afterEach(async () => assert.deepEqual(await page.evaluate(() => window.faults.splice(0)), []));

    const open = (which = id) => user.go(`/orders/${which}`);
    async function edit(which) {
      await open(which);
      await user.type('[name=customer]', 'bob');
      await user.addLine('Rye', '7');
    }
    const storedLines = (which = id) =>
      app.orders.get(which).lines.map(({ product, quantity }) => `${product}×${quantity}`);

    test('restores fields and rows at any depth after a reload, beside another user’s changes', async () => {
      await edit();
      await user.press('.add-part');
      await page.keyboard.type('Bag');
      await user.type('#line-1 .part', 'Box');
      await user.press('#line-3 [data-mv-action=move-up]');
      await user.press('#line-3 [data-mv-action=move-up]');
      await user.press('#line-2 .delete');
      await user.choose('.favourite', 'Oil');
      await user.press('[name=urgent]', ' ');
      await user.press('[value=air]', ' ');
      await user.type('[name=approval]', 'hunter2');
      await user.type('.freight', '12..5');
      app.change(id, (order) => (order.lines[2].quantity = '30'));
      await user.reload();
      assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /hunter2|token-|_csrf/);
      await user.isTold(OFFER);
      await user.restore();
      await user.shows(['bob', 'Oil 30', 'Tea 1 Box', 'Rye 7 Bag']);
      await user.sees(['12..5', 'true', 'Oil'], () => {
        const [freight, favourite] = document.querySelectorAll('.freight, .favourite');
        return [freight.value, freight.ariaInvalid, favourite.value];
      });

      await user.type('.freight', '12.5');
      await user.save();
      await user.isOfferedNothing();
      const { lines, ...fields } = app.orders.get(id);
      assert.deepEqual(fields, {
        version: 3,
        customer: 'Bob',
        freight: '12.5',
        favourite: '3',
        urgent: true,
        ship: 'air',
      });
      assert.deepEqual(storedLines(), ['3×30', '1×1', '4×7']);
      assert.deepEqual(
        lines.map(({ parts }) => parts.map(({ text }) => text)),
        [[], ['Box'], ['Bag']],
      );
    });

    for (const landing of ['list', 'bare']) {
      test(`is not offered after a save that leads to a ${landing} page, though it was taken back since`, async () => {
        app.after = landing;
        await edit();
        await user.save();
        app.change(id, (order) => Object.assign(order, { customer: 'Ann', lines: order.lines.slice(0, 3) }));
        await open();
        await user.isOfferedNothing();
      });
    }

    for (const landing of ['record', 'bare']) {
      test(`of a new record is not offered after a save that leads to a ${landing} page`, async () => {
        app.after = landing;
        await edit('new');
        await user.save();
        await open('new');
        await user.isOfferedNothing();
      });
    }

    test('is not offered on the old page that Back shows after a save', async () => {
      app.after = 'bare';
      await edit();
      await user.save();
      await user.back();
      await user.type('.freight', '6');
      await user.sees(true, () => JSON.stringify(localStorage).includes('freight'));
      await user.isTold('');
    });

    for (const [failure, which] of [['login'], ['login', 'new'], ['error']]) {
      test(`of a ${which ?? 'stored'} record is offered after a post that ends at the ${failure} page`, async () => {
        await edit(which);
        app.next = failure;
        await user.save();
        await open(which);
        await user.isTold(OFFER);
        await user.restore();
        await user.shows(which ? ['bob', 'Rye 7'] : EDITED);
      });
    }

    test('is offered after a network failure', async () => {
      await edit();
      app.next = 'offline';
      await user.press('#save');
      await user.sees(true, () => !document.querySelector('#order'));
      app.next = undefined;
      await open();
      await user.restore();
      await user.save();
      await user.shows(SAVED);
    });

    test('is not offered where the post was stored, and its reply lost', async () => {
      await edit();
      app.next = 'lost';
      await user.save();
      await open();
      await user.isOfferedNothing();
      await user.shows(SAVED);
    });

    test('of a new record whose reply was lost says that it may have been saved', async () => {
      await edit('new');
      app.next = 'lost';
      await user.save();
      await open('new');
      await user.isTold(/They were sent, and may have been saved/);
      await user.press('[data-mv-action=discard-draft]');
      await user.isOfferedNothing();
    });

    test('is not offered on a rejected post, and still has all of it for a conflict after that', async () => {
      await edit();
      await user.press('#line-2 .delete');
      await user.type('#line-3 .quantity', '4');
      await user.type('[name=customer]', 'Nobody');
      await user.save();
      await user.type('[name=customer]', 'Cy');
      await user.sees(true, () => localStorage.length === 1 && JSON.stringify(localStorage).includes('Cy'));
      await user.isTold('');
      app.change(id, (order) => (order.lines[0].quantity = '10'));
      await user.save();
      await user.isTold(/merged with theirs/);
      await user.shows(['Cy', 'Tea 10 Tin', 'Oil 4', 'Rye 7']);
    });

    test('is merged at once after a conflict, and asks where both have changed the same', async () => {
      await edit();
      await user.type('#line-2 .quantity', '20');
      await user.choose('#line-1 .product', 'Jam');
      await user.press('#line-3 .delete');
      app.change(id, (order) => {
        const [tea, , oil] = order.lines;
        order.customer = 'Dee';
        order.lines = [
          { ...tea, product: '3' },
          { ...oil, quantity: '33' },
          { ...oil, id: '9', quantity: '7' },
        ];
      });
      await user.save();
      await user.sees(
        [
          'Customer Yours bob Theirs Dee',
          'Lines, row 1, Product Yours Jam Theirs Oil',
          'Lines Yours (deleted) Theirs Product: Oil, Quantity: 33',
          'Lines Yours Product: Jam, Quantity: 20 Theirs (deleted)',
        ],
        () =>
          Array.from(document.querySelectorAll('[data-mv-part=versions]'), ({ textContent }) =>
            textContent.replace(/\s+/g, ' ').trim(),
          ),
      );
      await user.press('[data-mv-part=versions]:nth-of-type(1) [value=theirs]', ' ');
      await page.keyboard.press('Enter');
      await user.isTold(/merged with theirs/);
      await user.shows(['Dee', 'Jam 1 Tin', 'Oil 33', 'Oil 7', 'Jam 20', 'Rye 7']);
      await user.save();
      await user.isOfferedNothing();
      assert.deepEqual(storedLines(), ['2×1', '3×33', '3×7', '2×20', '4×7']);
    });

    const blocked = (names) =>
      `<script>for (const name of ${JSON.stringify(names)}) Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError'); } });</script>`;

    test('that storage refuses is said to be lost, and still settles a conflict', async () => {
      app.head = blocked(['localStorage']);
      await edit();
      await user.isTold('This browser cannot keep a draft of your changes.');
      app.change(id, (order) => (order.lines[0].quantity = '10'));
      await user.save();
      await user.shows(['bob', 'Tea 10 Tin', ...EDITED.slice(2)]);
    });

    test('settles a conflict without any storage, or says that nothing was saved', async () => {
      app.head = blocked(['localStorage', 'sessionStorage']);
      await edit();
      app.change(id, () => {});
      await user.save();
      const hasHistoryState = await page.evaluate(() => 'navigation' in window);
      await user.isTold(
        hasHistoryState ? /merged with theirs/ : /^Your changes could not be saved. Someone else/,
      );
      await user.shows(hasHistoryState ? EDITED : STORED);
    });

    test('follows htmx through an error, a rejection, a conflict and a save', async () => {
      app.head = `<meta name="htmx-config" content='{"responseHandling":[{"code":"[23]..|409|422","swap":true}]}'><script src="/lib/htmx.js"></script>`;
      app.attributes =
        'hx-boost="true" hx-target="this" hx-select="form" hx-swap="outerHTML" hx-push-url="false"';
      await edit();
      await user.type('[name=customer]', 'Nobody\n');
      await user.exists('[name=customer][aria-invalid]');
      app.change(id, (order) => (order.lines[0].quantity = '10'));
      await user.sees(false, () => !!document.querySelector('.htmx-added'));
      await user.type('[name=customer]', 'bob\n');
      await user.isTold(/merged with theirs/);
      await user.sees(false, () => !!document.querySelector('.htmx-added'));
      await user.press('#save');
      await user.shows(['Bob', 'Tea 10 Tin', ...EDITED.slice(2)]);
      await user.isOfferedNothing();
    });

    for (const script of ['mv-controls.js', 'mv-controls-loader.js']) {
      test(`works in a form without a list, with ${script}`, async () => {
        await user.go(`/note/${script}`);
        await user.type('textarea', 'Dear Ann');
        await user.hasDrafts(1);
        await user.go('/bare');
        await user.go(`/note/${script}`);
        await user.restore();
        await user.sees('Dear Ann', () => document.querySelector('textarea').value);
      });
    }
  });
}
