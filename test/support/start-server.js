import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { freePort } from './port.js';

export const env = {
  ...process.env,
  DOTNET_CLI_TELEMETRY_OPTOUT: 1,
  MSBUILDDISABLENODEREUSE: 1,
  UseSharedCompilation: false,
  // EF Core would log each of its thousands of statements.
  Logging__LogLevel__Default: 'Warning',
  // These servers do not live long enough for an optimizing compiler to pay off.
  DOTNET_TieredPGO: 0,
  JAVA_TOOL_OPTIONS: `${process.env.JAVA_TOOL_OPTIONS ?? ''} -XX:TieredStopAtLevel=1`,
};

/** Runs the command that `commandOf` gives for a free port, and waits until it answers. */
export async function startServer(cwd, commandOf) {
  const port = await freePort();
  const [command, ...args] = commandOf(port);
  // In a group of its own, since `dotnet run` starts the app as a child.
  const child = spawn(command, args, { cwd, env: { ...env, PORT: port }, detached: true });
  await once(child, 'spawn');
  const exit = once(child, 'exit');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));

  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(url).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`The server in ${cwd} has not started.\n${log}`);
    await setTimeout(50);
  }
  return { url, log: () => log.slice(-3000), stop: () => (process.kill(-child.pid), exit) };
}
