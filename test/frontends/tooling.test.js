// Typings, completion data and server-side rendering, as each tool sees the packed package.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import html from 'vscode-html-languageservice';
import { createSSRApp, h } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';
import { root } from './support/site.js';

/** Gives the lines of `source` that the compiler refuses. */
function refusedLines(compiler, file, types, source) {
  const cwd = `${root}/build/${file}-types`;
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'preserve',
    jsx: 'react-jsx',
    types: types ? [types] : [],
  };
  mkdirSync(cwd, { recursive: true });
  writeFileSync(`${cwd}/tsconfig.json`, JSON.stringify({ compilerOptions, files: [file] }));
  writeFileSync(`${cwd}/${file}`, source);
  const { stdout, stderr } = spawnSync(process.execPath, [`${root}/node_modules/${compiler}`], {
    cwd,
    encoding: 'utf8',
  });
  assert.equal(stderr, '');
  const errors = stdout.split('\n').filter((line) => /^\S/.test(line));
  return errors.map((error) =>
    error.startsWith(file) ? source.split('\n')[/\((\d+)/.exec(error)[1] - 1].trim() : error,
  );
}

test('JSX knows the tags’ attributes, properties and events', () => {
  const wrong = [
    '<mv-grid mode="instant" />',
    '<mv-grid rows="none" />',
    '<mv-text-box decimal={2} />',
    '<mv-grid onmv-row-add={({ cause }) => cause} />',
  ];
  const source = `export const page = (<>
    <mv-grid mode="batch" row-dragging max="3" pageSize={5} className="wide" rows={[{ id: 1 }]} columns={[{ field: 'id' }]}
      ref={(grid) => void grid?.undo()} onmv-row-add={({ index, currentTarget }) => currentTarget.rows[index]} />
    <mv-text-box type="decimal" decimals={2} value={2.5} onmv-change={({ currentTarget }) => currentTarget.value.trim()}><input /></mv-text-box>
    ${wrong.join('\n')}
  </>);`;
  assert.deepEqual(refusedLines('typescript/bin/tsc', 'app.tsx', 'mv-controls/types/react', source), wrong);
});

test('the React components and the columns are typed by the row', () => {
  const wrong = [
    "defineColumns<User>([{ field: 'emial' }]);",
    "defineColumns<User>([{ field: 'address.town' }]);",
    "defineColumns<User>([{ field: 'age', type: 'date' }]);",
    "defineColumns<User>([{ field: 'email', type: 'boolean' }]);",
    "defineColumns<User>([{ field: 'email', format: (value) => value.toFixed() }]);",
    "defineColumns<User>([{ field: 'age', displayField: 'nick' }]);",
    "defineColumns<User>([{ field: 'age', requird: true }]);",
    "grid.addEventListener('mv-row-click', ({ data }) => data.emial);",
    '<Grid columns={columns} onRowSave={({ data }) => data.emial} />;',
    '<Grid<User> dataSource={{ update: ({ changes }) => changes.emial }} />;',
    '<Grid columns={columns} rows={[{ id: 1 }]} />;',
    '<Grid mode="instant" />;',
    '<Grid dirty />;',
    '<TextBox decimal={2} />;',
  ];
  const source = `import { createRef } from 'react';
    import { defineColumns, type MvGrid } from 'mv-controls';
    import { Autocomplete, Dialog, Form, Grid, TextBox } from 'mv-controls/react';
    interface User { id: number; email: string; age: number | null; born: Date; admin: boolean; address?: { city: string }; boss?: User; tags: string[] }
    declare module 'mv-controls' { interface CustomColumnTypes { color: true } }
    declare const grid: MvGrid<User>;
    const columns = defineColumns<User>([
      { field: 'email', type: 'email', render: (user) => <b>{user.email}</b> },
      { field: 'age', type: 'integer', format: (age, user) => age?.toFixed() ?? user.email },
      { field: 'address.city', type: 'color', format: (city) => city?.trim() ?? '' },
      { field: 'boss.id', itemsUrl: '/users', displayField: 'boss.email' },
      { field: 'born', type: 'date' }, { field: 'admin', type: 'boolean' }, { field: 'tags', multiple: true },
      { field: 'months', compute: (user) => (user.age ?? 0) * 12 }, { field: 'days', formula: 'age * 365' },
      { actions: [{ label: 'Mail', run: (user) => user.email }] },
    ]);
    grid.columns = columns;
    grid.addEventListener('mv-row-save', ({ data }) => data.email.trim());
    grid.addEventListener('click', ({ clientX }) => clientX);
    export const element: HTMLElement = grid;
    <Grid ref={createRef<MvGrid<User>>()} mode="immediate" className="wide" pageSize={5} columns={columns} rowClass={(user) => user.email}
      renderDetail={(user) => <p>{user.email}</p>} onRowClick={({ data }) => data.email} onChange={({ currentTarget }) => currentTarget.rows[0]?.id} />;
    <TextBox type="decimal" prefix="$" value={2.5} onChange={({ currentTarget }) => currentTarget.value.trim()} />;
    <Autocomplete<string[]> multiple value={['a']} />;
    <Form<User> src="/users/1" onSave={({ data }) => data.email} />;
    <Dialog open heading="Hello" onClose={({ button }) => button}>Text</Dialog>;
    ${wrong.join('\n')}`;
  assert.deepEqual(refusedLines('typescript/bin/tsc', 'typed.tsx', undefined, source), wrong);
});

test('the manual’s examples in TypeScript compile', () => {
  for (const page of ['react', 'typescript']) {
    const blocks = readFileSync(`docs/${page}.md`, 'utf8').matchAll(/^```tsx?\n(.*?)^```/gms);
    const source = Array.from(blocks, ([, code]) => code).join('');
    assert.match(source, /defineColumns</);
    assert.deepEqual(refusedLines('typescript/bin/tsc', `${page}.tsx`, 'vite/client', source), []);
  }
});

test('every tag has a React component, with a handler for each of its events', async () => {
  const components = await import('mv-controls/react');
  const { modules } = JSON.parse(
    readFileSync(`${root}/node_modules/mv-controls/custom-elements.json`, 'utf8'),
  );
  const pascalCase = (name) => name.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const elements = modules.flatMap(({ declarations }) => declarations);
  const uses = elements.map(({ tagName, events }) => {
    const html = renderToString(createElement(components[pascalCase(tagName)], { id: 'a' }));
    assert.equal(html, `<${tagName} id="a"></${tagName}>`);
    return `<Mv.${pascalCase(tagName)} ${events.map(({ name }) => `on${pascalCase(name)}={() => {}}`).join(' ')} />;`;
  });
  const source = `import * as Mv from 'mv-controls/react';\n${uses.join('\n')}`;
  assert.deepEqual(refusedLines('typescript/bin/tsc', 'events.tsx', undefined, source), []);
});

test('Vue’s templates know them too', () => {
  const wrong = [
    '<mv-grid mode="instant" />',
    '<mv-grid rows="none" />',
    '<mv-grid :page-size="[]" />',
    '<mv-grid @mv-row-add="(event) => event.cause" />',
  ];
  const source = `<script setup lang="ts">const rows = [{ id: 1 }];</script><template>
    <mv-grid mode="batch" row-dragging max="3" :page-size="5" class="wide" :rows @mv-row-add="(event) => event.currentTarget.rows[event.index]" />
    <mv-text-box type="decimal" decimals="2" :value="2.5" @mv-change="$event.currentTarget.value.trim()"><input /></mv-text-box>
    ${wrong.join('\n')}
  </template>`;
  assert.deepEqual(refusedLines('vue-tsc/bin/vue-tsc.js', 'App.vue', 'mv-controls/types/vue', source), wrong);
});

test('VS Code’s HTML service completes tags, attributes and values', () => {
  const data = JSON.parse(readFileSync(`${root}/node_modules/mv-controls/dist/html-data.json`, 'utf8'));
  const customDataProviders = [html.newHTMLDataProvider('mv-controls', data)];
  const service = html.getLanguageService({ customDataProviders, useDefaultDataProvider: false });
  const offered = (text) => {
    const document = html.TextDocument.create('page.html', 'html', 0, text);
    const { items } = service.doComplete(
      document,
      document.positionAt(text.length),
      service.parseHTMLDocument(document),
    );
    return items.map(({ label }) => label);
  };
  assert.ok(offered('<mv-').includes('mv-date-input'));
  assert.ok(offered('<mv-grid ').includes('key-field'));
  assert.deepEqual(offered('<mv-grid mode="'), ['batch', 'immediate']);
});

test('a server that renders the tags can import every entry of the browser', async () => {
  for (const entry of ['', '/define', '/client-api', '/server-adapters']) await import(`mv-controls${entry}`);
  const props = { type: 'decimal', value: '2.5' };
  const expected = '<mv-text-box type="decimal" value="2.5"></mv-text-box>';
  assert.equal(renderToString(createElement('mv-text-box', props)), expected);
  assert.equal(await renderVue(createSSRApp(() => h('mv-text-box', props))), expected);
});
