// How each example is started. One whose runtime is missing fails.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '../../support/start-server.js';

const installedPython = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  'mv-controls/django/bin/python',
);

/** The Python that .ci/runtimes.sh has installed with Django 6, or else Debian's own, which sees Debian's Django. */
export const python = existsSync(installedPython) ? installedPython : '/usr/bin/python3';

const examples = {
  aspnet: () => ['dotnet', 'run'],
  rails: (port) => ['puma', '--quiet', '--bind', `tcp://127.0.0.1:${port}`],
  django: () => [python, 'manage.py'],
  laravel: (port) => ['php', '-S', `127.0.0.1:${port}`, 'server.php'],
  symfony: (port) => ['php', '-S', `127.0.0.1:${port}`, 'server.php'],
  spring: () => ['sh', 'run.sh'],
  express: () => [process.execPath, 'app.js'],
};

export const startExample = (name) => startServer(`examples/${name}`, examples[name]);
