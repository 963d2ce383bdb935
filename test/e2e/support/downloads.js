import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Has the page's downloads go to a folder that lasts as long as the test. */
export async function takeDownloads(context, page) {
  const downloadPath = mkdtempSync(join(tmpdir(), 'mv-downloads-'));
  context.after(() => rmSync(downloadPath, { recursive: true }));
  const client = await page.browser().target().createCDPSession();
  const { id: browserContextId } = page.browserContext();
  await client.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath, browserContextId });
  return {
    async arrived(name) {
      const file = join(downloadPath, name);
      while (!existsSync(file)) await setTimeout(50, undefined, { signal: context.signal });
      return file;
    },
  };
}
