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
    types: [types],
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
