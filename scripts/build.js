// Writes dist/lib for bundlers and Node, and dist/mv-controls.{js,css} for pages with no bundler.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { bundle } from './bundle.js';

rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });

await bundle('dist/lib/bundle.js', {
  dir: 'dist',
  entryFileNames: 'mv-controls.js',
  chunkFileNames: 'mv-controls-[hash].js',
});
await build({
  entryPoints: {
    'mv-controls': 'src/components/theme.css',
    'mv-controls-bootstrap': 'src/components/bootstrap.css',
  },
  outdir: 'dist',
  bundle: true,
  minify: true,
  target: 'es2022',
});

await import('./editor-data.js');
