import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

/** The demo in a process of its own, on the database at `address`. */
export async function startDemo(address, port = 0) {
  const child = spawn(process.execPath, ['examples/demo/main.js'], {
    env: { ...process.env, DATABASE_URL: address, PORT: port },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(child, 'exit');
  // A test may fail before it can stop the demo.
  process.on('exit', () => child.kill());
  const [line] = await Promise.race([once(child.stdout, 'data'), exit]);
  return { url: new URL(/http\S+/.exec(line)[0]), stop: () => (child.kill(), exit) };
}

export async function violationsIn(page) {
  await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
