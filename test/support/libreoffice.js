import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { after } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const folder = mkdtempSync(join(tmpdir(), 'mv-calc-'));
after(() => rmSync(folder, { recursive: true }));

/** Has LibreOffice open the file and save it in another format. Returns the new file's path. */
export async function saveAs(file, format) {
  const target = mkdtempSync(join(folder, 'saved-'));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  await promisify(execFile)('soffice', [
    profile,
    '--headless',
    '--convert-to',
    format,
    '--outdir',
    target,
    file,
  ]);
  return join(target, `${parse(file).name}.${format.split(':')[0]}`);
}

/** Changes the workbook in LibreOffice's own flat XML, and saves it as a workbook again. */
export async function edit(file, change) {
  const flat = await saveAs(file, 'fods');
  writeFileSync(flat, change(readFileSync(flat, 'utf8')));
  return saveAs(flat, 'xlsx');
}
