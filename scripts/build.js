// Writes dist/lib for bundlers and Node, and dist/mv-controls*.{js,css} for pages with no bundler.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { bundle, COMPILE_HINT } from './bundle.js';

rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });

// tsc wraps a computed import in a helper. That hides the comments with which bundlers are told to leave it alone.
const LOAD = 'dist/lib/dom/lazy/load.js';
const withoutHelper = readFileSync(LOAD, 'utf8')
  .replace(/^var __rewriteRelativeImportExtension[^]*?^};\n/m, '')
  .replace(/__rewriteRelativeImportExtension\((.*?)\)/, '$1');
writeFileSync(LOAD, withoutHelper);

await bundle('dist/lib/script-tag/bundle.js', {
  dir: 'dist',
  entryFileNames: 'mv-controls.js',
  chunkFileNames: 'mv-controls-[hash].js',
  postBanner: ({ isEntry }) => (isEntry ? COMPILE_HINT : ''),
});
// It is no module, so that any script tag can load it.
await bundle('dist/lib/script-tag/bundle.js', {
  dir: 'dist',
  entryFileNames: 'mv-controls-all.js',
  codeSplitting: false,
  format: 'iife',
  strict: true,
});
await import('./loader.js');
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
