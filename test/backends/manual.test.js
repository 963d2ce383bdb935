// Each back end's page of the manual, copied into an empty folder: a list screen, a rejected post and a save.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { test } from 'node:test';
import { clickAndLoad, fill, openPage, valuesOf } from '../e2e/support/browser.js';
import { buildApp } from '../support/manual-app.js';
import { env, startServer } from '../support/start-server.js';
import { python } from './support/examples.js';

const skeleton = (file) => resolve('test/backends/skeletons', file);
const php = (file) => (port) => ['php', '-S', `127.0.0.1:${port}`, '-t', 'public', skeleton(file)];

/** The example's own set-up stands in for Spring Boot, on Debian's Spring 4. */
function prepareSpring(folder) {
  const example = (file) => readFileSync(`examples/spring/${file}`, 'utf8');
  const app = example('src/App.java')
    .replace('package example', 'package com.example.shop')
    .replace(/@Import\(.*/, '@Import({OrderPages.class, OrderApi.class})')
    .replace('file:views")', 'file:src/main/resources/templates"); configurer.setDefaultEncoding("UTF-8")')
    .replace('".ftl"', '".ftlh"')
    .replace('registry.addInterceptor(new Csrf());', '')
    .replace('/mv/**', '/**')
    .replace('../../dist', 'src/main/resources/static');
  writeFileSync(join(folder, 'src/main/java/com/example/shop/App.java'), app);
  const script = example('run.sh').replace('src/*.java', 'src/main/java/*/*/*/*.java');
  writeFileSync(join(folder, 'run.sh'), script.replace('example.App', 'com.example.shop.App'));
}

const backEnds = {
  aspnet: {
    start: (port) => [
      'dotnet',
      'run',
      '--no-launch-profile',
      '--environment',
      'ASPNETCORE_ENVIRONMENT=Development',
      '--urls',
      `http://127.0.0.1:${port}`,
    ],
  },
  django: { start: (port) => [python, 'manage.py', 'runserver', '--noreload', `127.0.0.1:${port}`] },
  rails: {
    folders: ['public'],
    start: (port) => ['puma', '--quiet', '--bind', `tcp://127.0.0.1:${port}`, skeleton('config.ru')],
  },
  laravel: { folders: ['public', 'storage'], start: php('laravel.php') },
  symfony: { folders: ['public', 'var'], start: php('symfony.php') },
  spring: {
    folders: ['src/main/resources/static'],
    adapt: (code) => code.replaceAll('jakarta.', 'javax.'),
    prepare: prepareSpring,
    start: () => ['sh', 'run.sh'],
  },
};

const cell = (row, column) =>
  `tbody tr:nth-of-type(${row}) td:nth-of-type(${column}) input:not([type=hidden], [type=checkbox])`;

async function add(page, text) {
  await page.locator('[data-mv-action=add]').click();
  await page.waitForSelector('tbody input:focus');
  await page.keyboard.type(text);
}

async function useList(page) {
  await add(page, 'A name of more than twenty letters\n');
  await page.waitForSelector('tbody [aria-invalid=true]');
  await fill(page, 'tbody input:focus', 'Ada\n');
  await page.waitForSelector('a::-p-text(Ada)');
  await add(page, 'Bob\n');
  await page.waitForSelector('a::-p-text(Bob)');
  await page.locator('tr:has([href="/orders/2"]) [data-mv-action=edit]').click();
  await fill(page, 'tbody input:not([type=hidden])', 'Zoe\n');
  await page.waitForSelector('a::-p-text(Zoe)');
  await page.reload();
  await page.waitForSelector('a::-p-text(Zoe)');
  await page.$eval(
    'mv-grid',
    (grid) => void (grid.query = { sort: [{ field: 'customer', direction: 'desc' }] }),
  );
  await page.waitForSelector('tr:first-child [href="/orders/2"]');
  await page.locator('tr:first-child [data-mv-action=delete]').click();
  await page.locator('mv-dialog[open] >>> [part~=primary]').click();
  await page.waitForSelector('[href="/orders/2"]', { hidden: true });
}

async function useForm(page) {
  const save = async () => {
    await clickAndLoad(page, 'form > button');
    await page.waitForSelector('[data-mv-action=add]');
    return valuesOf(page, 'tbody tr:not([hidden]) input:not([type=hidden], [type=checkbox])');
  };
  const addLine = async (name, price) => {
    await add(page, name);
    await page.keyboard.press('Tab');
    await page.keyboard.type(price);
  };
  for (const name of ['Tea', '"Jam" <b>', 'Oil']) await addLine(name, '1234.5');
  assert.equal((await save()).join('|'), 'Tea|1,234.50|"Jam" <b>|1,234.50|Oil|1,234.50');

  await page.click('[data-mv-action=delete]');
  await fill(page, cell(1, 2), '-1');
  await addLine('Salt', '2');
  assert.equal((await save()).join('|'), '"Jam" <b>|-1.00|Oil|1,234.50|Salt|2.00');
  assert.match(
    await page.$eval('mv-grid tbody', ({ innerText }) => innerText),
    /must|should|Ensure|validation\.min/,
  );
  await fill(page, cell(1, 2), '3');
  assert.equal(await page.$('[data-mv-error]'), null);
  assert.equal((await save()).join('|'), '"Jam" <b>|3.00|Oil|1,234.50|Salt|2.00');
  await page.goto(page.url());
  await page.waitForSelector('output::-p-text("1,239.50")');
}

async function useTwoUsers(context, page) {
  const other = await openPage(context, page.url());
  await fill(other, cell(1, 1), 'Theirs');
  await clickAndLoad(other, 'form > button');
  await fill(page, cell(2, 1), 'Mine');
  await clickAndLoad(page, 'form > button');
  await page.waitForSelector('[data-mv-state=changed]');
  await clickAndLoad(page, 'form > button');
  await other.reload();
  assert.deepEqual(await valuesOf(other, '[name$=Name]'), ['Theirs', 'Mine', 'Salt']);
}

for (const [name, { prepare, start, ...options }] of Object.entries(backEnds)) {
  test(`the page for ${name} works when it is copied`, async (context) => {
    let server;
    context.after(() => server?.stop());
    const path = `${dirname(python)}:${env.PATH}`;
    const folder = buildApp(context, `docs/back-ends/${name}.md`, {
      ...options,
      env: { ...env, PATH: path },
    });
    prepare?.(folder);
    server = await startServer(folder, start);
    const page = await openPage(context, `${server.url}/orders`);
    page.setDefaultTimeout(15_000);
    try {
      await useList(page);
      await clickAndLoad(page, '[href="/orders/1"]');
      await useForm(page);
      if (name === 'aspnet') await useTwoUsers(context, page);
    } catch (error) {
      context.diagnostic(
        `${await page.$eval('body', ({ innerText }) => innerText.slice(0, 1000))}\n${server.log()}`,
      );
      throw error;
    }
  });
}
