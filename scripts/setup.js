// Installs and builds whatever is missing or stale. Runs on Node 20, before any dependency exists.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) run('npm ci --include=dev');

const sources = readdirSync('src', { recursive: true }).map((file) => modified(`src/${file}`));
if (modified('dist/mv-controls.js') < Math.max(...sources)) run('npm run build');
