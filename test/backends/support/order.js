// An example's order page as a user handles it, and the lines that its server holds.
import assert from 'node:assert/strict';
import { clickAndLoad, fill, openPage } from '../../e2e/support/browser.js';

export const row = (position) => `mv-grid tbody > tr:nth-of-type(${position})`;
export const controls = {
  name: 'td:first-child input:not([type=hidden], [type=checkbox])',
  price: 'mv-text-box input:not([type=hidden])',
  due: 'mv-date-input input:not([type=hidden])',
  text: 'textarea',
  gift: 'td:nth-child(4) [type=checkbox]',
  delete: '[data-mv-buttons] [data-mv-action=delete]',
  handle: '[data-mv-buttons] [data-mv-handle]',
  addPart: 'mv-sortable-list > [data-mv-action=add]',
};
export const control = (position, name) => `${row(position)} ${controls[name] ?? name}`;

/** The same for every back end: no blanks, and a number for the price. `kind` is the class of the server's object. */
function lineOf({ id, kind, name, price, due, gift, size, tags, photo, parts, text }) {
  if (kind === 'Note') return { id, kind, text: text.replaceAll('\r\n', '\n') };
  const values = { name, price: price && Number(price), due, size, photo };
  const filled = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
  return { id, kind, ...filled, gift: !!gift, tags, parts: parts.map((part) => part.name) };
}

export async function openOrder(context, example, { culture = 'en-US', ...query } = {}) {
  const page = await openPage(context, 'about:blank');
  await page.setViewport({ width: 1600, height: 1200 });
  await page.setExtraHTTPHeaders({ 'accept-language': culture });
  const check = (response, statuses) =>
    assert.ok(statuses.includes(response.status()), `${response.status()}\n${example.log()}`);
  const started = () => page.waitForSelector(control(1, 'delete'));
  check(await page.goto(`${example.url}/orders/new?${new URLSearchParams({ notes: 1, ...query })}`), [200]);
  await started();
  const stored = async () =>
    (await page.evaluate(async () => (await fetch(`${location.pathname}.json`)).json())).map(lineOf);

  return {
    page,
    before: await stored(),
    stored,
    type: (position, name, text) => fill(page, control(position, name), text),
    click: (position, name) => page.click(control(position, name)),
    async add(kind, text) {
      await page.click(`mv-chrome [data-mv-action=add][data-mv-row-type=${kind}]`);
      await page.keyboard.type(text);
    },
    async moveUp(position, steps) {
      await page.focus(control(position, 'handle'));
      await page.keyboard.down('Alt');
      for (let step = 0; step < steps; step++) await page.keyboard.press('ArrowUp');
      await page.keyboard.up('Alt');
    },
    /** Makes it a form that has no files, which servers read with another parser. */
    async encodeAs(enctype) {
      if (enctype.startsWith('multipart')) return;
      await page.$eval(
        'form',
        (form, type) => {
          form.enctype = type;
          for (const input of form.querySelectorAll('[type=file]')) input.remove();
        },
        enctype,
      );
    },
    /** Gives the lines as they are stored afterwards. */
    async save(statuses = [200, 422]) {
      check(await clickAndLoad(page, 'form > button'), statuses);
      await page.waitForFunction(() => document.querySelector('mv-chrome'));
      return stored();
    },
    /** The same for a post that is accepted, but the page that the server redirects to is not asked for. */
    async saveAndStay() {
      await page.setRequestInterception(true);
      page.on('request', (request) =>
        request.redirectChain().length > 0 ? request.respond({ status: 204 }) : request.continue(),
      );
      const [response] = await Promise.all([
        page.waitForResponse((reply) => reply.request().method() === 'POST'),
        page.click('form > button'),
      ]);
      check(response, [302, 303]);
      return stored();
    },
    /** Posts the form's fields with the page's cookies, past whatever would stop a submit. */
    async postAnyway() {
      const fields = await page.$eval('form', (form) =>
        [...new FormData(form)].filter(([, value]) => typeof value === 'string'),
      );
      const cookie = (await page.browserContext().cookies())
        .map(({ name, value }) => `${name}=${value}`)
        .join('; ');
      const response = await fetch(page.url(), {
        method: 'POST',
        body: new URLSearchParams(fields),
        headers: { cookie },
        redirect: 'manual',
      });
      // Node's fetch throws later if the server closes the connection while a large body is still unread.
      await response.arrayBuffer();
      return response;
    },
    shown: () =>
      page.$$eval(
        'mv-grid tbody > tr',
        (rows, selector) => rows.map((each) => each.querySelector(selector).value),
        `${controls.name}, textarea`,
      ),
  };
}

/** With `new` for each id that `before` lacks. */
export const markingNew = (lines, before) =>
  lines.map((line) => (before.some(({ id }) => id === line.id) ? line : { ...line, id: line.id && 'new' }));
