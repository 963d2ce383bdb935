// Writes dist/lib for bundlers and Node, and dist/mv-controls.{js,css} for pages with no bundler.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });

await build({
  entryPoints: [
    { in: 'src/bundle.ts', out: 'mv-controls' },
    { in: 'src/components/theme.css', out: 'mv-controls' },
  ],
  outdir: 'dist',
  chunkNames: 'mv-controls-[hash]',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
});

await import('./editor-data.js');
