// A user of the app in draft-app.js, through as little of a page's interface as every browser's driver has.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

export function userOf(page, app) {
  /** Waits until `script` gives `expected`, whichever page it runs in. */
  async function sees(expected, script, ...args) {
    const deadline = Date.now() + 20_000;
    for (;;) {
      const actual = await page.evaluate(script, ...args).catch(String);
      try {
        return expected instanceof RegExp
          ? assert.match(actual, expected)
          : assert.deepEqual(actual, expected);
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
      await setTimeout(20);
    }
  }
  const exists = (selector) => sees(true, (given) => !!document.querySelector(given), selector);

  /** Does `act`, which leaves the page, and waits for the next one. */
  async function navigate(act) {
    assert.deepEqual(
      await page.evaluate(() => ((window.isShown = false), window.faults ?? [])).catch(() => []),
      [],
    );
    // The old page may go before it has answered.
    await act().catch(() => {});
    await sees(
      true,
      () => window.isShown && !document.querySelector('form[data-mv-draft]:not(:has(> [data-mv-drafts]))'),
    );
  }

  const focus = (selector) =>
    page.evaluate((given) => {
      const control = [...document.querySelectorAll(given)].at(-1);
      control.focus();
      control.select?.();
    }, selector);

  const user = {
    sees,
    exists,
    navigate,
    go: (path) => navigate(() => page.evaluate((url) => void location.assign(url), app.origin + path)),
    reload: () => navigate(() => page.evaluate(() => location.reload())),
    back: () => navigate(() => page.evaluate(() => history.back())),
    save: () => navigate(() => user.press('#save')),
    /** These act on the last element that matches. */
    type: (selector, text) => focus(selector).then(() => page.keyboard.type(text)),
    press: (selector, key = 'Enter') =>
      exists(selector)
        .then(() => focus(selector))
        .then(() => page.keyboard.press(key)),
    async choose(selector, text) {
      await user.type(selector, text.slice(0, 2));
      await sees(
        true,
        (wanted) =>
          [...document.querySelectorAll('[role=option]')].some(
            (each) => each.checkVisibility() && each.textContent.includes(wanted),
          ),
        text,
      );
      for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    },
    async addLine(product, quantity) {
      await user.press('#add');
      await user.choose('.product', product);
      await user.type('.quantity', quantity);
    },
    restore: () => user.press('[data-mv-action=restore-draft]').then(() => user.isTold(/restored/)),
    isTold: (expected) =>
      sees(expected, () => document.querySelector('[data-mv-part=draft] [role=status]').textContent),
    /** The customer, and each line with its parts. */
    shows: (expected) =>
      sees(expected, () => [
        document.querySelector('[name=customer]').value,
        ...Array.from(document.querySelectorAll('tbody tr'), (row) =>
          Array.from(row.querySelectorAll('input:not([type=hidden])'), ({ value }) => value).join(' '),
        ),
      ]),
    hasDrafts: (count) => sees(count, () => Object.keys(localStorage).length),
    /** A draft that is gone from storage has been looked at. */
    isOfferedNothing: () => user.hasDrafts(0).then(() => user.isTold('')),
  };
  return user;
}
