// Each chunk fails in turn, in the script-tag build and in Vite's. With TEST_BROWSER=firefox it runs in Firefox.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { build } from 'vite';
import { open, page, retry, RETRY, shippedFiles, shown, use, visit } from './support/lazy-page.js';
import { screens } from './support/lazy-screens.js';

/** Without these the page works on: in English, with popups that stay put, and with jQuery's own validation. The last is the loader's own. */
const OPTIONAL = /confirmDiscard:[^]*notLoaded:|followAnchor[,}]|followJqueryValidation[,}]|copyModule[,}]/;

async function viteBuild(entries = ['grid', 'form', 'dialog']) {
  const entry = entries.map((tag) => `import '/dist/lib/define/${tag}.js';`).join('');
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    base: './',
    plugins: [
      { resolveId: (id) => (id === 'entry' ? id : null), load: (id) => (id === 'entry' ? entry : null) },
    ],
    build: { write: false, assetsDir: '', rollupOptions: { input: 'entry' } },
  });
  return { entry: output[0].fileName, files: new Map(output.map(({ fileName, code }) => [fileName, code])) };
}

const builds = {
  script: { entry: 'mv-controls.js', files: shippedFiles(/^mv-controls(-[\w-]{8})?\.js$/) },
  vite: await viteBuild(),
};

/** The files that the entry imports at once. */
function staticFiles(files, name, found = new Set()) {
  for (const [, next] of found.has(name)
    ? []
    : files.get(name).matchAll(/(?:from|import)\s*"\.\/([^"]+)"/g)) {
    staticFiles(files, next, found.add(name));
  }
  return found.add(name);
}

for (const [kind, built] of Object.entries(builds)) {
  describe(`in the ${kind} build`, () => {
    const atOnce = staticFiles(built.files, built.entry);
    const untested = new Set(
      [...built.files].flatMap(([name, code]) => (atOnce.has(name) || OPTIONAL.test(code) ? [] : name)),
    );

    for (const [name, screen] of Object.entries(screens)) {
      test(`${name}: a chunk that fails is reported, and loads on a retry`, async () => {
        await open(built, screen);
        await use(screen);
        await shown(screen.done);
        for (const chunk of [...visit.asked].filter((each) => untested.delete(each))) {
          await open(built, screen, (each) => each === chunk);
          await use(screen);
          assert.match(await retry(screen.done), screen.alert ?? /Part of this page could not be loaded/);
          assert.deepEqual(await page.evaluate('errors'), []);
        }
      });
    }

    test('every chunk has failed once', () => assert.deepEqual([...untested], []));

    test('a dialog opens after all of its chunks have failed at once', async () => {
      await open(built, screens.details);
      await shown('[data-mv-action=edit-detail]');
      await page.waitForFunction(() => customElements.get('mv-text-box'));
      visit.fails = () => true;
      await use(screens.details);
      assert.match(await retry(screens.details.done), /Part of this page could not be loaded/);
    });
  });
}

test('a cell whose input has not loaded takes no text, and says why', async () => {
  const isTextBox = (name) => name.startsWith('text-box');
  await open(builds.vite, screens['number cells'], isTextBox, 'de');
  await shown(RETRY);
  await shown('[data-mv-action=delete][title=Löschen]');
  const type = async () => {
    await page.click('mv-text-box input:not([type=hidden])', { count: 3 });
    await page.keyboard.type('1.500');
    return page.$eval('mv-grid', (grid) => grid.rows[0].price);
  };
  assert.equal(await type(), 2.5);
  const message = await shown('mv-text-box [data-mv-part=message]');
  assert.match(await message.evaluate(({ textContent }) => textContent), /konnte nicht geladen werden/);

  await retry('mv-text-box:defined');
  assert.equal(await type(), 1500);
  assert.equal(await page.$('[data-mv-part=message]'), null);
});

for (const name of ['grid with a model', 'form with a model']) {
  test(`a ${name} says that its definition could not be loaded, and loads it on a retry`, async () => {
    await open(builds.script, screens[name], (each) => each === '/definition');
    assert.match(await retry(screens[name].done), /could not be loaded. Something went wrong on the server/);
  });
}

for (const entries of [['autocomplete'], ['autocomplete', 'autocomplete-extras']]) {
  test(`with ${entries.join(' and ')}, an autocomplete has its chips, or names the import for them`, async () => {
    const hasExtras = entries.length > 1;
    const markup = `<script>console.error = (text) => (document.body.dataset.logged = text)</script>
      <mv-autocomplete multiple name="tags" items='["a"]' value="a"></mv-autocomplete>`;
    await open(await viteBuild(entries), { markup });
    await shown(
      hasExtras ? 'body:not([data-logged]) [data-mv-part=chip]' : '[data-logged*=autocomplete-extras]',
    );
  });
}
