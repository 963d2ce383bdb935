// The manual's examples, as they are written, and its links.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { definitionOf } from '../../src/server/definitions.ts';
import { order, orderDefinition } from '../support/order.js';
import { showMarkup } from '../e2e/support/markup-page.js';

const pages = ['README.md', ...globSync('docs/**/*.md')].map((file) => [file, readFileSync(file, 'utf8')]);
const answer = (url) => (url.endsWith('$definition') ? orderDefinition : url.endsWith('/7') ? order : []);

/** What the text around an example takes for granted. */
const IN_PAGE = {
  markup: `<mv-grid name="Lines" mode="batch"></mv-grid><mv-form></mv-form><mv-text-box></mv-text-box><mv-select></mv-select><mv-dialog heading="Title"></mv-dialog>`,
  script: `import { z as zod } from 'zod';
    const [grid, form, element, dialog] = ['grid', 'form', 'select', 'dialog'].map((tag) => document.querySelector('mv-' + tag));
    const given = { grid, form, element, dialog, z: zod, headers: {}, find: () => [], count: () => 0, cancelOrder() {} };`,
};

const runners = {
  async html(context, code) {
    const page = await showMarkup(context, code, answer);
    await page.waitForNetworkIdle({ idleTime: 100 });
    const tags = await page.$$eval('*', (all) =>
      all.filter((each) => !each.matches(':defined, mv-chrome, mv-fields')).map(({ localName }) => localName),
    );
    assert.deepEqual(tags, []);
  },

  async js(context, code) {
    if (
      /mv-controls\/server'|\b(readPost|crudHandler|sqlStore|tableHandlers|DatabaseSync)\(|authorize/.test(
        code,
      )
    ) {
      const program = code.replace('.listen(3000)', '').replace('shop.sqlite', ':memory:');
      const input = `await import('./test/package/support/given.js');\n${program}`;
      return void execFileSync(process.execPath, ['--input-type=module'], { input, stdio: 'pipe' });
    }
    const given = await bundle(`${IN_PAGE.script} Object.assign(globalThis, given);`);
    const scripts = [given, await bundle(`${code}\ndocument.title = 'Done';`)].map(
      ({ outputFiles }) => `<script type="module">${outputFiles[0].text}</script>`,
    );
    const page = await showMarkup(context, IN_PAGE.markup + scripts.join(''), answer);
    // Some await the user's answer to a dialog.
    for (let asked = 0; asked < 5 && (await page.title()) !== 'Done'; asked++) {
      await page.keyboard.press('Escape', { delay: 100 });
    }
    assert.equal(await page.title(), 'Done');
  },

  json: (_, code) => assert.ok((JSON.parse(code).hashes ?? definitionOf(code).fields).length > 0),
  xml: (_, code) => assert.ok(definitionOf(code).fields.length > 0),
};

function bundle(contents) {
  return build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
    loader: { '.css': 'empty' },
  });
}

// The tutorials, and the pages for back ends and front ends, have tests of their own.
for (const [file, text] of pages.filter(([name]) => !/tutorial|back-ends|front-ends/.test(name))) {
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(html|js|json|xml)\n(.*?)^```/gms)) {
    const line = text.slice(0, index).split('\n').length;
    test(`the example at ${file}:${line} runs`, (context) => runners[language](context, code));
  }
}

test('every link leads to a page, and to a heading in it', () => {
  const anchorsOf = (file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap(([file, text]) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(file), path) : file;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${file}: ${link}`;
    }),
  );
  assert.deepEqual(broken, []);
});

test('the manual’s index links to every page', () => {
  const index = readFileSync('docs/README.md', 'utf8');
  const unlisted = globSync('**/*.md', { cwd: 'docs' }).filter((file) => !index.includes(`(${file}`));
  assert.deepEqual(unlisted, ['README.md']);
});

test('every console message under troubleshooting is in the source', () => {
  const source = globSync('src/**/*.ts').map((file) => readFileSync(file, 'utf8'));
  const [, table] = readFileSync('docs/troubleshooting.md', 'utf8').split('## By console message');
  const messages = Array.from(table.matchAll(/^\| `(.+?)`/gm), ([, message]) => message);
  assert.ok(messages.length > 0);
  assert.deepEqual(
    messages.filter((message) => !source.some((code) => code.includes(message))),
    [],
  );
});
