// The demo's page that holds every city, under its strict Content Security Policy.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { openPage } from './support/browser.js';
import { startDemo } from './support/demo.js';
import { takeDownloads } from './support/downloads.js';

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

  const downloads = await takeDownloads(context, page);
  await page.click('[data-mv-action=export]');
  const file = await downloads.arrived('Every city.csv');
  assert.match(
    readFileSync(file, 'utf8'),
    /^\ufeffName,Country,Population,Latitude,Longitude\r\nReykjavík,Iceland,140000,64\.\d+,-21\.\d+\r\n$/,
  );

  await page.click('[data-mv-action=import]');
  await (await page.waitForSelector('mv-dialog input')).uploadFile(file);
  await shows('1 row will be added.');
  await page.click('mv-dialog >>> [part~=primary]');
  await shows('1 added, 1 changed, 0 deleted.');
  await shows('Sum: 280,000');
});
