// Installs and builds whatever is missing or stale. Runs on Node 20, before any dependency exists.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

// Quietly: the tools warn that they need a newer Node, which is itself among the things being installed.
const INSTALL = 'npm ci --include=dev --loglevel=error';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) run(INSTALL);

const sources = readdirSync('src', { recursive: true }).map((file) => modified(`src/${file}`));
if (modified('dist/mv-controls.js') < Math.max(...sources)) run('npm run build');
