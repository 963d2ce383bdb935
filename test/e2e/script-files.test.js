// The loader and the single file.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { open, page, retry, shippedFiles, shown, use, visit } from './support/lazy-page.js';
import { screens } from './support/lazy-screens.js';

const loader = { entry: 'mv-controls-loader.js', files: shippedFiles(/^mv-controls-loader/) };
const renamed = {
  entry: 'app.3f2a.js',
  files: new Map([['app.3f2a.js', ...shippedFiles(/^mv-controls-all\.js$/).values()]]),
};
const TAGS =
  'grid sortable-list text-box date-input edit-display select autocomplete view-list form dialog'.split(' ');
const PRICE = '<mv-text-box type="decimal"><input name="price" value="1234.5"></mv-text-box>';

const scripts = () => [...visit.asked].filter((name) => name.endsWith('.js'));
const defined = () => page.evaluate((tags) => tags.filter((tag) => customElements.get(`mv-${tag}`)), TAGS);

for (const [kind, built] of Object.entries({ 'the loader': loader, 'the single file, renamed': renamed })) {
  test(`every screen works with ${kind}`, async () => {
    for (const screen of Object.values(screens)) {
      await open(built, screen);
      await page.waitForFunction(() => !document.querySelector(':is(mv-grid, mv-form):not(:defined)'));
      await use(screen);
      await shown(screen.done);
      assert.deepEqual(await page.evaluate('errors'), []);
      if (built === renamed) assert.deepEqual(scripts(), [renamed.entry]);
    }
  });
}

test('the single file also works in a script tag that is no module, and sets mvcct', async () => {
  await open({ ...renamed, scriptType: '' }, { markup: PRICE });
  assert.deepEqual(await defined(), TAGS);
  assert.equal(await page.evaluate("mvcct.getValue(document.querySelector('input'))"), 1234.5);
});

describe('the loader', () => {
  test('loads nothing for a page without tags, and then each tag that arrives', async () => {
    await open(loader, { markup: '' });
    assert.deepEqual(scripts(), [loader.entry]);
    const order = ['text-box', ...TAGS.filter((tag) => tag !== 'text-box')];
    for (const [index, tag] of order.entries()) {
      const markup = index % 2 ? `<mv-${tag}></mv-${tag}>` : `<p><mv-${tag}></mv-${tag}></p>`;
      await page.$eval('form', (form, html) => form.insertAdjacentHTML('beforeend', html), markup);
      await page.waitForSelector(`mv-${tag}:defined`);
      assert.deepEqual((await defined()).sort(), order.slice(0, index + 1).sort());
      const bytes = scripts().reduce((sum, name) => sum + gzipSync(loader.files.get(name)).length, 0);
      if (index === 0) assert.ok(bytes < 24 * 1024, `A text box has loaded ${bytes} bytes.`);
    }
  });

  test('loads the tags in a template before a row needs them', async () => {
    await open(loader, {
      markup: `<mv-sortable-list name="lines"><ul></ul><template><li>${PRICE}</li></template></mv-sortable-list>`,
    });
    await page.waitForSelector('mv-sortable-list:defined');
    assert.deepEqual(await defined(), ['sortable-list', 'text-box']);
  });

  test('watches a shadow root, and loads the client API, when it is asked to', async () => {
    await open(loader, { markup: '<div></div>' });
    const text = await page.evaluate(async (html) => {
      const { loadClientApi, loadTagsIn } = await import('/assets/mv-controls-loader.js');
      const root = document.querySelector('div').attachShadow({ mode: 'open' });
      loadTagsIn(root);
      root.innerHTML = html;
      await customElements.whenDefined('mv-text-box');
      (await loadClientApi()).setValue(root.firstChild, 2000);
      return [root.querySelector('input').value, typeof window.mvcct.onRowReady];
    }, PRICE);
    assert.deepEqual(text, ['2,000', 'function']);
  });

  test('says when any of its files has failed, and keeps what is typed until a retry', async () => {
    const screen = { markup: PRICE };
    await open(loader, screen);
    await shown('mv-text-box:defined');
    for (const file of scripts().slice(1)) {
      await open(loader, screen, (name) => name === file, 'de');
      await page.waitForFunction(() => document.body.textContent.includes('konnte nicht geladen werden'));
      await page.click('input', { count: 3 });
      await page.keyboard.type('1.500');
      await retry('mv-text-box:defined');
      assert.equal(await page.$eval('form', (form) => new FormData(form).get('price')), '1500');
    }
  });
});
