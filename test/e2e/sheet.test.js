// The demo's page that holds every city, under its strict Content Security Policy.
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { openPage } from './support/browser.js';
import { startDemo } from './support/demo.js';

test('all cities are searched, edited, exported and imported in the page', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'mv-sheet-'));
  const demo = await startDemo(join(folder, 'demo.sqlite'));
  context.after(async () => {
    await demo.stop();
    rmSync(folder, { recursive: true });
  });
  const page = await openPage(context, new URL('/sheet', demo.url).href);
  const shows = (text) =>
    page.waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text);
  await shows('Count: 135,233');

  await page.type('[type=search]', 'reykjavík\n');
  await shows('Count: 1\n');
  await page.click('[data-mv-row] td:nth-child(3)');
  await page.keyboard.type('140,000\n');
  await shows('Sum: 140,000');

  const client = await page.browser().target().createCDPSession();
  const { id: browserContextId } = page.browserContext();
  await client.send('Browser.setDownloadBehavior', {
    behavior: 'allow',
    downloadPath: folder,
    browserContextId,
  });
  await page.click('[data-mv-action=export]');
  while (!readdirSync(folder).includes('Every city.csv')) await setTimeout(50);
  const file = join(folder, 'Every city.csv');
  assert.match(
    readFileSync(file, 'utf8'),
    /^\ufeffName,Country,Population,Latitude,Longitude\r\nReykjavík,Iceland,140000,64\.\d+,-21\.\d+\r\n$/,
  );

  await page.click('[data-mv-action=import]');
  await (await page.waitForSelector('dialog input')).uploadFile(file);
  await shows('1 row will be added.');
  await page.click('dialog [type=submit]');
  await shows('1 added, 1 changed, 0 deleted.');
  await shows('Sum: 280,000');
});
