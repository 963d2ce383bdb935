// Drafts of a form that Turbo submits, with and without morphing.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { openPage } from '../e2e/support/browser.js';
import { startApp } from '../e2e/support/draft-app.js';
import { userOf } from '../e2e/support/draft-user.js';

const app = await startApp({
  'turbo.js': 'test/frontends/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js',
});
after(app.close);

const TURBO = '<script src="/lib/turbo.js"></script>';
const heads = {
  Turbo: TURBO,
  'Turbo with morphing': `${TURBO}<meta name="turbo-refresh-method" content="morph">`,
};
const SAVED = ['Bob', 'Tea 10 Tin', 'Jam 2', 'Oil 3', 'Rye 7'];

for (const [name, head] of Object.entries(heads)) {
  async function start(context, which) {
    const id = Object.assign(app.reset(), { head }).create();
    const page = await openPage(context, `${app.origin}/list`);
    const user = userOf(page, app);
    /** Does `act`, and waits until Turbo has rendered the server's page. */
    async function turn(act) {
      await page.evaluate(() => {
        window.isRendered = false;
        addEventListener(
          'turbo:render',
          () => (window.isRendered = !document.documentElement.matches('[data-turbo-preview]')),
        );
      });
      await act();
      await user.sees(
        true,
        () =>
          window.isRendered &&
          !document.querySelector('[aria-busy], form[data-mv-draft]:not(:has(> [data-mv-drafts]))'),
      );
    }
    const visit = (path) => turn(() => page.evaluate((url) => window.Turbo.visit(url), path));
    await visit(`/orders/${which ?? id}`);
    await user.type('[name=customer]', 'bob');
    await user.addLine('Rye', '7');
    return { id, page, user, turn, visit, save: () => turn(() => user.press('#save')) };
  }

  test(`${name}: a draft lasts through a rejection and a conflict, and ends with the save`, async (context) => {
    const { id, page, save, user } = await start(context);
    await user.type('[name=customer]', 'Nobody');
    await save();
    await user.type('[name=customer]', 'bob');
    await user.isTold('');
    app.change(id, (order) => (order.lines[0].quantity = '10'));
    await save();
    await user.isTold(/merged with theirs/);
    await save();
    await user.shows(SAVED);
    await user.isOfferedNothing();
    assert.deepEqual(await page.evaluate(() => window.faults), []);
  });

  test(`${name}: a draft is offered on the next visit, and not doubled by the copy that Back shows`, async (context) => {
    const { id, page, turn, user, visit } = await start(context);
    await visit('/list');
    await turn(() => page.evaluate(() => history.back()));
    await user.shows(['bob', 'Tea 1 Tin', 'Jam 2', 'Oil 3', 'Rye 7']);
    await user.isTold('');
    await visit('/list');
    app.change(id, (order) => (order.lines[0].quantity = '10'));
    await visit(`/orders/${id}`);
    await user.restore();
    await user.shows(SAVED.with(0, 'bob'));
    await user.hasDrafts(1);
  });

  test(`${name}: a new record’s draft is offered after the login, and not after the save`, async (context) => {
    const { save, user, visit } = await start(context, 'new');
    app.next = 'login';
    await save();
    await visit('/orders/new');
    await user.restore();
    await save();
    await visit('/orders/new');
    await user.isOfferedNothing();
  });
}
