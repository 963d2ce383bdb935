// Builds the app that a page of the manual describes, in an empty folder.
import { execSync } from 'node:child_process';
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** A code block, with the line that names its file, if it has one. */
const BLOCK = /(?:^(Add to )?`([\w/.-]+)`:\n\n)?^```(\w+)\n(.*?)^```/gms;

/** Writes the page's files and runs its commands, in order. Packages come from this machine, not from a registry. */
export function buildApp(context, page, { env = process.env, folders = [], adapt = (code) => code } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'mv-manual-'));
  context.after(() => rmSync(cwd, { recursive: true, maxRetries: 5 }));
  for (const folder of ['node_modules', ...folders]) mkdirSync(join(cwd, folder), { recursive: true });
  for (const [, isAdded, path, language, code] of readFileSync(page, 'utf8').matchAll(BLOCK)) {
    if (path) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      (isAdded ? appendFileSync : writeFileSync)(join(cwd, path), adapt(code));
    }
    for (const command of language === 'sh' ? code.trim().split('\n') : []) {
      for (const name of /^npm install (.*)/.exec(command)?.[1].split(' ') ?? []) {
        const [target, own] = name.endsWith('.tgz') ? ['.', 'mv-controls'] : [`node_modules/${name}`, name];
        symlinkSync(resolve(target), join(cwd, 'node_modules', own));
      }
      if (!/^(npm|pip|bundle|composer) /.test(command)) execSync(command, { cwd, env, stdio: 'pipe' });
    }
  }
  return cwd;
}
