import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../scripts/browser.js';
import { startApp } from './support/draft-app.js';
import { userOf } from './support/draft-user.js';
import { draftTests } from './support/drafts.js';

draftTests('chromium');

describe('a draft, in a browser with tabs and a cache of whole pages', () => {
  const STORED = ['Tea 1 Tin', 'Jam 2', 'Oil 3'];
  let app, browser;
  before(async () => {
    const options = await launchOptions();
    app = await startApp();
    // The headless shell has no such cache unless it is asked for.
    browser = await puppeteer.launch({ ...options, args: [...options.args, '--enable-bfcache'] });
  });
  after(() => browser.close().then(app.close));

  /** Gives a new order, and a function that opens it in another tab. */
  async function start(context, head = '') {
    const id = Object.assign(app.reset(), { head }).create();
    const profile = await browser.createBrowserContext();
    context.after(() => profile.close());
    async function openTab() {
      const page = await profile.newPage();
      const user = userOf(page, app);
      await user.go(`/orders/${id}`);
      return { ...user, page };
    }
    return { id, openTab };
  }

  test('of each tab is its own, and outlives the other’s save and its own tab’s crash', async (context) => {
    const { openTab } = await start(context);
    const first = await openTab();
    await first.addLine('Rye', '7');
    await first.sees(true, () => JSON.stringify(localStorage).includes('quantity\\":\\"7'));
    const second = await openTab();
    await second.type('[name=customer]', 'Bob');
    await second.hasDrafts(2);
    await second.isTold('');
    await second.save();
    await second.hasDrafts(1);
    await second.page.close();

    const crashed = new Promise((resolve) => first.page.once('error', resolve));
    (await first.page.createCDPSession()).send('Page.crash').catch(() => {});
    await crashed;
    const third = await openTab();
    await third.restore();
    await third.shows(['Bob', ...STORED, 'Rye 7']);
  });

  test('outlives a discard in another tab where there are no locks, but not a sign-out', async (context) => {
    const { openTab } = await start(context, '<script>delete Navigator.prototype.locks</script>');
    const first = await openTab();
    await first.type('[name=customer]', 'B');
    await first.hasDrafts(1);
    const second = await openTab();
    await second.press('[data-mv-action=discard-draft]');
    await second.isTold('');
    await second.hasDrafts(1);
    await first.page.evaluate(() =>
      addEventListener('storage', ({ newValue }) => (window.isGone = newValue === null)),
    );
    await second.page.evaluate(() => window.mvcct.clearDrafts('ann/'));
    await first.sees([true, 0], () => [window.isGone, localStorage.length]);
  });

  test('adds no row twice when the cached page is saved again after Back', async (context) => {
    const { id, openTab } = await start(context);
    const user = await openTab();
    await user.addLine('Rye', '7');
    await user.page.evaluate(() => (window.isCached = true));
    // Chromium caches no page that leads to its own URL.
    app.after = 'list';
    await user.save();
    await user.back();
    await user.sees(true, () => window.isCached);
    app.after = 'record';
    await user.type('[name=customer]', 'Bob');
    await user.save();
    await user.isTold(/merged with theirs/);
    await user.save();
    await user.shows(['Bob', ...STORED, 'Rye 7']);
    assert.equal(app.orders.get(id).lines.length, 4);
  });

  test('adds no row twice after a second submit, and keeps what was typed while the first was slow', async (context) => {
    const { openTab } = await start(context);
    const user = await openTab();
    await user.addLine('Rye', '7');
    const gate = Promise.withResolvers();
    app.gate = gate.promise;
    // A driver's commands wait while a page is loading, so the page itself goes on once the server has the post.
    await user.page.evaluate(() => {
      const form = document.querySelector('form');
      const goOn = async () => {
        while (!(await (await fetch('/posts')).json()));
        form.customer.select();
        document.execCommand('insertText', false, 'Bob');
        form.requestSubmit();
      };
      form.addEventListener('submit', goOn, { once: true });
    });
    await user.save();
    await user.isTold(/merged with theirs/);
    await user.shows(['Bob', ...STORED, 'Rye 7']);
    gate.resolve();
  });
});
