import assert from 'node:assert/strict';
import { after } from 'node:test';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../../scripts/browser.js';

const options = await launchOptions();
// Without its cache of whole pages the browser restores form values by name, which is the harder case.
const browser = await puppeteer.launch({
  ...options,
  args: [...options.args, '--disable-features=BackForwardCache'],
});
after(() => browser.close());

/** A page with cookies of its own. The test fails on a script error, a console error or a breach of the page's policy. */
export async function openPage(context, url) {
  const page = await (await browser.createBrowserContext()).newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' && !/status of 4\d\d/.test(message.text())) faults.push(message.text());
  });
  context.after(async () => {
    await page.browserContext().close();
    assert.deepEqual(faults, []);
  });
  await page.setViewport({ width: 1200, height: 900 });
  await page.goto(url);
  return page;
}

export async function fill(page, selector, text) {
  await page.click(selector, { count: 3 });
  await page.keyboard.type(text);
}

export async function clickAndLoad(page, selector) {
  const [response] = await Promise.all([page.waitForNavigation(), page.click(selector)]);
  return response;
}

/** Drags the element `from` to the top edge of `to`, in one quick movement. */
export async function dragAbove(page, from, to) {
  const [start, end] = await Promise.all(
    [from, to].map(async (selector) => (await page.$(selector)).boundingBox()),
  );
  await page.mouse.move(start.x + start.width / 2, start.y + start.height / 2);
  await page.mouse.down();
  await page.waitForSelector('.mv-pressed');
  // SortableJS starts a drag on a timer, and does not see where the pointer goes until then.
  await page.mouse.move(start.x + start.width / 2 + 5, start.y + start.height / 2);
  await page.waitForSelector('[data-mv-preview]');
  await page.mouse.move(start.x + start.width / 2, end.y + 2);
  await page.waitForSelector('[data-mv-dragged]:first-child');
  await page.mouse.up();
}

export const valuesOf = (page, selector) =>
  page.$$eval(selector, (controls) => controls.map(({ value }) => value));

/** Waits for a question, and answers it by keys. The focus starts on No. */
export async function answer(page, isYes) {
  await page.waitForSelector('mv-dialog[variant=confirm][open]');
  if (isYes) {
    await page.keyboard.down('Shift');
    await page.keyboard.press('Tab');
    await page.keyboard.up('Shift');
  }
  await page.keyboard.press('Enter');
  await page.waitForFunction(() => !document.querySelector('mv-dialog[variant=confirm]'));
}
