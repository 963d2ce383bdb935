// How each example is started. One whose runtime is missing fails.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePort } from '../../support/port.js';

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

export async function startExample(name) {
  const port = await freePort();
  const [command, ...args] = examples[name](port);
  const env = {
    ...process.env,
    PORT: port,
    DOTNET_CLI_TELEMETRY_OPTOUT: 1,
    MSBUILDDISABLENODEREUSE: 1,
    UseSharedCompilation: false,
    // EF Core would log each of its thousands of statements.
    Logging__LogLevel__Default: 'Warning',
    // These servers do not live long enough for an optimizing compiler to pay off.
    DOTNET_TieredPGO: 0,
    JAVA_TOOL_OPTIONS: `${process.env.JAVA_TOOL_OPTIONS ?? ''} -XX:TieredStopAtLevel=1`,
  };
  // In a group of its own, since `dotnet run` starts the app as a child.
  const child = spawn(command, args, { cwd: `examples/${name}`, env, detached: true });
  await once(child, 'spawn');
  const exit = once(child, 'exit');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));

  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(url).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`The ${name} example has not started.\n${log}`);
    await setTimeout(50);
  }
  return { url, log: () => log.slice(-3000), stop: () => (process.kill(-child.pid), exit) };
}
