// Installs the frameworks, and beside them the package as `npm pack` writes it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const npm = (cwd, ...args) => execFileSync('npm', [...args, '--ignore-scripts', '--loglevel=error'], { cwd });
const folder = mkdtempSync(join(tmpdir(), 'mv-packed-'));

npm('.', 'pack', '--pack-destination', folder);
npm('test/frontends', 'ci', '--include=dev');
npm('test/frontends', 'install', '--no-save', '--include=dev', join(folder, readdirSync(folder)[0]));
rmSync(folder, { recursive: true });
