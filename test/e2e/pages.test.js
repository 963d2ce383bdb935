// The shipped script in whole pages: real submits, other libraries, history, dialogs and a strict policy.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { build } from 'esbuild';
import { lines, spellings } from '../browser/support/markup.js';
import { answer, clickAndLoad, dragAbove, fill, openPage, valuesOf } from './support/browser.js';

const libraries = {
  '/htmx.js': 'node_modules/htmx.org/dist/htmx.min.js',
  '/jquery.js': 'node_modules/jquery/dist/jquery.min.js',
};
const SCRIPT = '<script type="module" src="/dist/mv-controls.js"></script>';
const pages = new Map();
const posts = [];
/** The second chunk of a reply waits until the page asks for `/rest`. */
let rest = Promise.withResolvers();

const server = createServer(async (request, response) => {
  const file = libraries[request.url] ?? /^\/(dist\/[\w-]+\.(js|css))$/.exec(request.url)?.[1];
  if (file) {
    return response
      .setHeader('content-type', file.endsWith('css') ? 'text/css' : 'text/javascript')
      .end(readFileSync(file));
  }
  if (request.url === '/rest') rest.resolve();
  if (request.method === 'POST') {
    posts.push([...new URLSearchParams(await text(request))].map((entry) => entry.join('=')));
  }
  const { chunks = ['<title>Elsewhere</title><p id="elsewhere">Elsewhere</p>'], headers } =
    pages.get(request.url) ?? {};
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...headers });
  for (const [index, chunk] of chunks.entries()) {
    if (index > 0) rest = await rest.promise.then(() => Promise.withResolvers());
    response.write(chunk);
  }
  response.end();
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
after(() => server.close());

function open(context, markup, headers) {
  const path = `/page/${pages.size}`;
  const [first, ...others] = [markup].flat();
  pages.set(path, {
    chunks: [`<!doctype html><html lang="en"><title>Test</title>${first}`, ...others],
    headers,
  });
  return openPage(context, `http://127.0.0.1:${server.address().port}${path}`);
}

const formData = (page) =>
  page.$eval('form', (form) => [...new FormData(form)].map((entry) => entry.join('=')));
const NAMES = '[data-mv-row] [aria-label=Name]';

const INPUTS = `<mv-text-box type="decimal" lang="de"><input id="fee" name="fee" value="2.50"></mv-text-box>
  <mv-date-input id="due" name="due" value="2026-03-29"></mv-date-input>
  <mv-select name="tags" value="a" checkboxes items='["a","b"]'></mv-select>
  <mv-select name="size" value="S" items='["S","L"]'></mv-select>
  <mv-edit-display><mv-autocomplete name="kind" items='[{"id":1,"name":"Tea"}]'></mv-autocomplete></mv-edit-display>
  <mv-view-list name="view"><button data-mv-select="a">A</button><p data-mv-view="a"><input name="a" value="1"></p></mv-view-list>`;
const EDITED_INPUTS = ['fee=1234.5', 'due=2026-03-30', 'tags_count=0', 'size=L', 'kind=1', 'view=a', 'a=1'];

async function editInputs(page) {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await fill(page, '#fee', '1.234,5');
  await page.click('#due button');
  await page.waitForSelector('[role=dialog]');
  await press(
    'ArrowRight',
    'Enter',
    'Tab',
    'Space',
    'Tab',
    'Tab',
    'ArrowDown',
    'Tab',
    'Enter',
    't',
    'ArrowDown',
    'Enter',
    'Enter',
    'Tab',
    'Enter',
  );
}

const shownInputs = (page) =>
  page.$$eval('mv-text-box, mv-date-input, mv-select, mv-autocomplete', (tags) =>
    tags.map(({ displayValue }) => displayValue),
  );

test('the inputs work under a strict policy, and a native submit, FormData, htmx and jQuery see the same fields', async (context) => {
  const page = await open(
    context,
    `${SCRIPT}<script src="/htmx.js"></script><script src="/jquery.js"></script><meta name="htmx-config" content='{"includeIndicatorStyles":false}'>
    <form method="post" action="/save" data-mv-server="php">${INPUTS}<button id="native">Save</button><button id="htmx" type="button" hx-post="/save" hx-swap="none">Save</button></form>`,
    { 'content-security-policy': "default-src 'self'" },
  );
  await editInputs(page);
  posts.length = 0;
  const seen = [
    await formData(page),
    await page.evaluate(() =>
      window
        .$('form')
        .serializeArray()
        .map(({ name, value }) => `${name}=${value}`),
    ),
  ];
  await Promise.all([
    page.waitForResponse((response) => response.url().endsWith('/save')),
    page.click('#htmx'),
  ]);
  await clickAndLoad(page, '#native');
  assert.deepEqual([...seen, ...posts], Array(4).fill(EDITED_INPUTS));
});

test('after Back, by the browser or by htmx, the inputs post what they show', async (context) => {
  const form = `<form id="f" data-mv-server="php">${INPUTS}</form>`;
  const page = await open(
    context,
    `${SCRIPT}<script src="/htmx.js"></script><body>${form}<a id="boosted" href="/away" hx-boost="true">Away</a> <a id="plain" href="/away">Away</a>`,
  );
  await editInputs(page);
  const shown = await shownInputs(page);
  await page.click('#boosted');
  await page.waitForSelector('#elsewhere');
  await page.goBack();
  await page.waitForSelector('#fee');
  assert.deepEqual([await formData(page), await shownInputs(page)], [EDITED_INPUTS, shown]);

  await page.reload();
  await editInputs(page);
  await clickAndLoad(page, '#plain');
  await page.goBack();
  await page.waitForFunction(() => new FormData(document.forms[0]).get('size') === 'L');
  // The browser restores the select, and no control that a script has named or made.
  assert.deepEqual(
    [await formData(page), await shownInputs(page)],
    [
      ['fee=2.50', 'due=2026-03-29', 'tags[]=a', 'size=L', 'kind=', 'view='],
      ['2,50', '03/29/2026', 'a', 'L', ''],
    ],
  );
});

test('what depends on a control follows it when the browser restores it', async (context) => {
  const page = await open(
    context,
    `${SCRIPT}<form id="f"><select name="country"><option>FR<option>DE</select>
    <mv-select name="city" value="Lyon" depends-on="country" items='[{"id":"Lyon","country":"FR"},{"id":"Bonn","country":"DE"}]'></mv-select>
    <mv-edit-display><input name="note" value="old"></mv-edit-display>
    <mv-view-list value="a"><select name="view" data-mv-select><option>a<option>b</select>
      <p data-mv-view="a"><input name="a" value="1"></p><p data-mv-view="b"><input name="b" value="2"></p>
    </mv-view-list></form><a href="/away">Away</a>`,
  );
  await page.select('[name=country]', 'DE');
  await page.select('[name=view]', 'b');
  await page.click('[data-mv-part=display]');
  await page.keyboard.type('new\n');
  await clickAndLoad(page, 'a');
  await page.goBack();
  await page.waitForSelector('[data-mv-view=b]:not([hidden])');
  assert.deepEqual(await formData(page), ['country=DE', 'city=', 'note=new', 'view=b', 'b=2']);
  assert.equal(await page.$eval('[data-mv-part=display]', ({ textContent }) => textContent), 'new');
});

test('Back never blanks a select whose items are still to come', async (context) => {
  pages.set('/kinds', { chunks: ['["Tea",', '"Jam"]'], headers: { 'cache-control': 'no-store' } });
  const page = await open(
    context,
    `${SCRIPT}<script>onpageshow = () => fetch('/rest', { cache: 'no-store' })</script><form id="f"><mv-select items-url="/kinds"><select name="kind"><option selected>Tea</select></mv-select></form><a href="/away">Away</a>`,
  );
  await page.waitForSelector('[value=Jam]');
  await page.select('select', 'Jam');
  await clickAndLoad(page, 'a');
  await page.goBack();
  await page.waitForSelector('[value=Jam]');
  assert.match((await formData(page)).join(), /^kind=(Tea|Jam)$/);
});

test('a dialog logs no warning with the development build of Lit, which Vite serves', async (context) => {
  const { outputFiles } = await build({
    entryPoints: ['src/define/dialog.ts'],
    bundle: true,
    format: 'esm',
    conditions: ['development'],
    write: false,
  });
  pages.set('/dev.js', { chunks: [outputFiles[0].text], headers: { 'content-type': 'text/javascript' } });
  const page = await open(
    context,
    '<mv-dialog>Hello</mv-dialog><script type="module" src="/dev.js"></script>',
  );
  await page.$eval('mv-dialog:defined', (dialog) => void dialog.show());
  await page.locator('mv-dialog[open] >>> button').click();
  const warnings = await page.evaluate(() => [...globalThis.litIssuedWarnings].join());
  assert.match(warnings, /dev mode/);
  assert.doesNotMatch(warnings, /scheduled an update/);
});

test('a grid that is imported alone loads the inputs that it draws', async (context) => {
  const { outputFiles } = await build({
    entryPoints: ['src/define/grid.ts'],
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: '/alone',
    write: false,
  });
  for (const { path, text } of outputFiles) {
    pages.set(path, { chunks: [text], headers: { 'content-type': 'text/javascript' } });
  }
  const page = await open(
    context,
    `<form lang="de" data-mv-server="php"><mv-grid name="l" mode="batch"></mv-grid></form><script type="module">
      import '/alone/grid.js';
      const columns = [{ field: 'price' }, { field: 'kind', items: [{ id: 1, name: 'Tea' }] }];
      Object.assign(document.querySelector('mv-grid'), { columns, rows: [{ id: 1, price: 1.5, kind: 1 }] });
    </script>`,
  );
  await page.waitForSelector('tr:has(mv-text-box:defined):has(mv-select:defined)');
  assert.deepEqual(
    [
      await shownInputs(page),
      await page.$eval('mv-grid', (grid) => [grid.dirty, !!customElements.get('mv-date-input')]),
    ],
    [
      ['1,5', 'Tea'],
      [false, false],
    ],
  );
  await fill(page, 'mv-text-box input', '2,25');
  assert.deepEqual(await page.$eval('mv-grid', (grid) => grid.rows), [{ id: 1, price: 2.25, kind: 1 }]);
});

async function edit(page) {
  await page.click('[data-mv-action=delete]');
  await page.click('[data-mv-action=add]');
  await page.keyboard.type('Rye & é');
  await fill(page, NAMES, 'Honey');
}

for (const server of Object.keys(spellings)) {
  for (const post of ['all', 'changes']) {
    test(`native submit, FormData, htmx and jQuery see the same fields: ${server}, post="${post}"`, async (context) => {
      const extra = (nameOf) =>
        `<input type="radio" name="${nameOf('size')}" value="S" checked aria-label="Size">`;
      const page = await open(
        context,
        `${SCRIPT}<script src="/htmx.js"></script><script src="/jquery.js"></script>
        <form method="post" action="/save">${lines({ server, extra, attributes: `post="${post}"` })}
          <button id="native">Save</button><button id="htmx" type="button" hx-post="/save" hx-swap="none">Save</button></form>`,
      );
      await edit(page);
      const expected = await formData(page);
      assert.match(expected.join(), /Honey.*Rye & é/);
      assert.equal(/Oil/.test(expected.join()), post === 'all');

      const serialized = await page.evaluate(() => window.$('form').serialize());
      assert.deepEqual(
        [...new URLSearchParams(serialized)].map((entry) => entry.join('=')),
        expected,
      );
      await Promise.all([
        page.waitForResponse((response) => response.url().endsWith('/save')),
        page.click('#htmx'),
      ]);
      assert.deepEqual(posts.pop(), expected);
      await clickAndLoad(page, '#native');
      assert.deepEqual(posts.pop(), expected);
    });
  }
}

test('the field limit stops a form that htmx submits', async (context) => {
  const page = await open(
    context,
    `${SCRIPT}<script src="/htmx.js"></script><form hx-post="/save">${lines({ attributes: 'max-fields="3"' })}<button id="save">Save</button></form>`,
  );
  await page.evaluate(() => addEventListener('htmx:beforeRequest', () => (window.sent = true)));
  await page.click('#save');
  assert.match(await page.$eval('[role=alert]', (alert) => alert.textContent), /8 fields/);
  assert.equal(await page.evaluate(() => window.sent), undefined);
});

test('after Back under htmx there is one working copy, which posts what it shows', async (context) => {
  const page = await open(
    context,
    `${SCRIPT}<script src="/htmx.js"></script><body hx-boost="true"><a href="/elsewhere">Away</a>
    <form>${lines({ attributes: 'caption="Lines" post="changes" order-field="P"' })}</form>`,
  );
  await edit(page);
  await page.click('a');
  await page.waitForSelector('#elsewhere');
  await page.evaluate(() => history.back());
  await page.waitForSelector('mv-grid');
  // htmx keeps markup only, so the rows are back and the typing is not.
  assert.deepEqual(await valuesOf(page, NAMES), ['Jam', 'Oil', '']);
  await fill(page, NAMES, 'Honey');
  assert.deepEqual(
    (await formData(page)).filter((field) => !field.includes('.P=')),
    [
      'LinesPost=changes',
      'Lines[0].Id=8',
      'Lines[0].Name=Honey',
      'Lines[1].Id=9',
      'Lines[1].Name=Oil',
      'Lines[2].Name=',
      'LinesDeleted=7',
      'LinesCount=3',
    ],
  );
  assert.equal((await page.$$('[data-mv-part=caption]')).length, 1);
});

for (const tag of ['mv-grid', 'mv-sortable-list']) {
  test(`<${tag}> works under a strict Content Security Policy with Trusted Types`, async (context) => {
    const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
    const markup = lines({
      tag,
      attributes: tag === 'mv-grid' ? 'row-dragging' : '',
      extra: () => (tag === 'mv-grid' ? '' : '<i data-mv-handle></i>'),
    });
    const page = await open(
      context,
      `${SCRIPT}<link rel="stylesheet" href="/dist/mv-controls.css"><form>${markup}</form>`,
      { 'content-security-policy': policy },
    );
    await edit(page);
    await dragAbove(page, '[data-mv-row]:last-child [data-mv-handle]', '[data-mv-row]');
    assert.deepEqual(await valuesOf(page, NAMES), ['Rye & é', 'Honey', 'Oil']);
  });
}

test('Back after a submit restores what was typed, in the rows and around them', async (context) => {
  const page = await open(
    context,
    `${SCRIPT}<form id="order" method="post" action="/save"><input name="customer">${lines()}<button id="save">Save</button></form>`,
  );
  await fill(page, '[name=customer]', 'Acme');
  await fill(page, NAMES, 'Chai');
  await clickAndLoad(page, '#save');
  assert.equal(posts.pop()[1], 'LinesPost=all');
  await page.goBack();
  await page.waitForSelector('[data-mv-state=changed]');
  assert.deepEqual(await valuesOf(page, `[name=customer], ${NAMES}`), ['Acme', 'Chai', 'Jam', 'Oil']);
});

test('a chosen file is sent by a form without an encoding, and stops one that would use GET', async (context) => {
  const list = lines({ extra: (name) => `<input type="file" name="${name('Photo')}">` });
  const page = await open(
    context,
    `${SCRIPT}<form action="/saved">${list}<button id="get">Get</button><button id="post" formmethod="post">Post</button></form>`,
  );
  await (await page.waitForSelector('[data-mv-row] [type=file]')).uploadFile('LICENSE');
  await page.click('#get');
  await page.waitForSelector('::-p-text(A file cannot be saved from here.)');
  await clickAndLoad(page, '#post');
  assert.match(posts.at(-1).join(), /filename="LICENSE"[^]*Permission is hereby granted/);
});

test('confirm-delete asks, and deletes only on yes', async (context) => {
  const page = await open(context, `${SCRIPT}<form>${lines({ attributes: 'confirm-delete' })}</form>`);
  for (const [isYes, left] of [
    [false, 3],
    [true, 2],
  ]) {
    await page.click('[data-mv-action=delete]');
    await answer(page, isYes);
    assert.equal((await valuesOf(page, NAMES)).length, left);
  }
});

test('rows that are still streaming in when the script runs are all taken, and loading the script twice is harmless', async (context) => {
  const markup = `<form>${lines()}</form>`;
  const middle = markup.indexOf('value="Jam"');
  const twice =
    '<script type="module">import("/dist/mv-controls.js").then(() => import("/dist/mv-controls.js#again"))</script>';
  const page = await open(context, [
    `<script async type="module">import '/dist/mv-controls.js'; fetch('/rest')</script>` +
      markup.slice(0, middle),
    markup.slice(middle) + twice,
  ]);
  await edit(page);
  assert.deepEqual((await formData(page)).slice(-2), ['LinesDeleted=7', 'LinesCount=3']);
});

test('a page without a bundler registers an adapter through mvcct', async (context) => {
  const register = `<script type="module">mvcct.registerAdapter('mine', { ...mvcct.adapters.php, markers: (list) => ({ count: list + '_n' }) })</script>`;
  const page = await open(
    context,
    `${SCRIPT}${register}<form>${lines({ server: 'php' }).replace('"php"', '"mine"')}</form>`,
  );
  assert.equal((await formData(page)).at(-1), 'lines_n=3');
});
