// The package as others get it: from a tarball and from a git URL, with a bundler, one script tag, and in Node.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { build } from 'vite';
import { lines } from '../browser/support/markup.js';
import { dragAbove, openPage, valuesOf } from '../e2e/support/browser.js';
import { serveFolder } from './support/serve.js';

const scratch = mkdtempSync(join(tmpdir(), 'mv-package-'));
after(() => rmSync(scratch, { recursive: true }));

/** Without this project's own Node and npm settings, as on a user's machine. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST)/.test(name)),
);
env.PATH = env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const sources = {
  'npm pack'() {
    run('.', 'npm', 'pack', '--pack-destination', scratch);
    return join(
      scratch,
      readdirSync(scratch).find((file) => file.endsWith('.tgz')),
    );
  },
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`,
};

const tags =
  'autocomplete date-input dialog edit-display file-input form formulas grid select sortable-list text-box view-list'.split(
    ' ',
  );

const pageWith = (head) =>
  `<!doctype html><html lang="en"><title>App</title><link rel="icon" href="data:,">${head}<form>${lines({ attributes: 'row-dragging' })}
  <mv-date-input name="Due" value="2026-03-29"></mv-date-input></form>`;

async function usePage(context, folder, file) {
  const page = await openPage(context, `${await serveFolder(context, folder)}/${file}`);
  await page.click('[data-mv-action=delete]');
  await dragAbove(page, '[data-mv-row]:last-child [data-mv-handle]', '[data-mv-row]');
  assert.deepEqual(await valuesOf(page, '[name$=Name], [name=LinesDeleted]'), ['Oil', 'Jam', '7']);
  assert.equal(await page.$eval('mv-grid', (grid) => getComputedStyle(grid).display), 'block');
  await page.click('[data-mv-part=calendar-button]');
  await page.waitForSelector('[role=dialog]:focus-within');
  for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
  assert.deepEqual(await valuesOf(page, 'input[name=Due]'), ['2026-03-30']);
}

test('publint finds no fault in the exports', async () => {
  const { messages, pkg } = await publint({ level: 'warning', pack: false });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg)),
    [],
  );
});

for (const [index, [source, locate]] of Object.entries(sources).entries()) {
  describe(`installed from ${source}`, () => {
    const app = join(scratch, `app${index}`);
    const write = (file, content) => writeFileSync(join(app, file), content);
    let installed;

    before(() => {
      mkdirSync(app);
      write('package.json', '{ "type": "module" }');
      run(app, 'npm', 'install', locate());
      installed = readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'));
      run(app, 'npm', 'install', 'zod@4');
    });

    test('brings only Lit, SortableJS, date-fns and the parsers of CSV, XML, ZIP and formulas', () => {
      assert.deepEqual(
        installed.join(' '),
        '@date-fns @lit @lit-labs @rgrove @types date-fns fflate jsep lit lit-element lit-html mv-controls papaparse saxen sortablejs',
      );
      assert.ok(existsSync(join(app, 'node_modules/mv-controls/custom-elements.json')));
    });

    test('every entry loads in Node, and exports no more than it promises', () => {
      write(
        'entries.js',
        `const entries = ['', '/grid', '/client-api', '/server-adapters', '/server', '/define', ...${JSON.stringify(tags)}.map((tag) => '/define/' + tag)];
        const names = await Promise.all(entries.map(async (entry) => Object.keys(await import('mv-controls' + entry)).join()));
        const [{ readPost }, { z }] = await Promise.all([import('mv-controls/server'), import('zod')]);
        console.log(JSON.stringify([...names, readPost('a[0]=1', z.object({ a: z.array(z.number()) })).data]));`,
      );
      assert.deepEqual(JSON.parse(run(app, 'node', 'entries.js')), [
        'DataSourceError,MvAutocomplete,MvDateInput,MvDialog,MvEditDisplay,MvFileInput,MvForm,MvGrid,MvSelect,MvSortableList,MvTextBox,MvViewList,clearDrafts,configure,defineColumns,registerEditor,registerMessages,registerProtocol,registerType',
        'columnDialog,csv,customCells,defineGrid,detailRows,details,dragging,editing,querying,schema,scrolling,selection,spreadsheet,totals',
        'clearDrafts,followJqueryValidation,getValue,installGlobals,mvcct,onChange,onRowReady,prefixedId,setValue',
        'adapters,registerAdapter',
        'Refusal,Violation,computeFormulas,crudHandler,memoryStore,nodeHandler,readPost',
        '',
        ...tags.map(() => ''),
        { a: [1] },
      ]);
    });

    test('its SQL store loads beside Kysely', () => {
      write('sql.js', "console.log(Object.keys(await import('mv-controls/server/sql')).join());");
      run(app, 'npm', 'install', 'kysely@0.28');
      assert.equal(run(app, 'node', 'sql.js').trim(), 'readTable,sqlStore,tableHandlers');
    });

    test('its components load beside React', () => {
      write('react.js', "console.log((await import('mv-controls/react')).Grid.displayName);");
      run(app, 'npm', 'install', 'react@18', 'react-dom@18');
      assert.equal(run(app, 'node', 'react.js').trim(), 'Grid');
    });

    test('its types reach a strict consumer', () => {
      write(
        'typed.ts',
        `import 'mv-controls/define';
        import { type MvGrid, registerMessages, registerType } from 'mv-controls';
        import german from 'mv-controls/locales/de';
        import { getValue, onRowReady, prefixedId } from 'mv-controls/client-api';
        import { crudHandler, memoryStore, readPost } from 'mv-controls/server';
        import { z } from 'zod';

        const grid = document.querySelector('mv-grid') as MvGrid<{ name: string }>;
        grid.addEventListener('mv-row-add', ({ index }) => grid.changes.inserted[index]?.name.trim());
        // @ts-expect-error: not a row of this grid
        grid.rows = [{ name: 1 }];

        grid.query = { filter: [{ or: [{ field: 'name', op: 'contains', value: 'tea' }] }] };
        // @ts-expect-error: not an operator
        grid.query = { filter: [{ field: 'name', op: 'like', value: 'tea' }] };
        crudHandler({
          path: '/products',
          store: memoryStore(),
          schema: z.object({ name: z.string() }),
          authorize: ({ operation }) => operation === 'read' || { scope: [{ field: 'name', op: 'ne', value: null }] },
        });

        registerMessages('de', german);
        registerType('code', { parse: (text, { locale }) => text.toLocaleUpperCase(locale) });
        onRowReady(grid, (row) => getValue(prefixedId(row, 'name')));
        const box = document.createElement('mv-text-box');
        box.value = 2.5;
        box.rules = [(value) => (value.length > 3 ? 'Too long.' : undefined)];
        document.createElement('mv-autocomplete').items = async (query, { signal }) => (await fetch(query, { signal })).json();
        // @ts-expect-error: not a type of date
        document.createElement('mv-date-input').type = 'decimal';

        document.createElement('mv-form').schema = z.object({ name: z.string() });
        void document.createElement('mv-dialog').show<{ id: number }>().then(({ data }) => data?.id.toFixed());

        const post = readPost('', z.object({ lines: z.array(z.object({ quantity: z.number() })) }));
        if (post.ok) post.changes.lines.updated[0]?.quantity.toFixed();
        // @ts-expect-error: a number
        if (post.ok) post.changes.lines.updated[0]?.quantity.trim();`,
      );
      const tsc = resolve('node_modules/typescript/bin/tsc');
      assert.equal(
        run(
          app,
          process.execPath,
          tsc,
          '--strict',
          '--noEmit',
          '--module',
          'nodenext',
          '--target',
          'es2022',
          'typed.ts',
        ),
        '',
      );
    });

    test('works with one script tag', async (context) => {
      const dist = '/node_modules/mv-controls/dist';
      write(
        'plain.html',
        pageWith(
          `<script type="module" src="${dist}/mv-controls.js"></script><link rel="stylesheet" href="${dist}/mv-controls.css">`,
        ),
      );
      await usePage(context, app, 'plain.html');
    });

    test('works with a bundler', async (context) => {
      write('main.js', "import 'mv-controls/define'; import 'mv-controls/dist/mv-controls.css';");
      write('index.html', pageWith('<script type="module" src="/main.js"></script>'));
      await build({ root: app, configFile: false, logLevel: 'error' });
      await usePage(context, join(app, 'dist'), 'index.html');
    });
  });
}
