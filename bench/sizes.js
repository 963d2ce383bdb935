// What each entry adds to a page: bundled on its own with its dependencies, minified and gzipped.
import { globSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle } from '../scripts/bundle.js';

export const entries = globSync('src/define/*.ts')
  .map((file) => basename(file, '.ts'))
  .sort();

/** Bytes of what the entry imports at once, and of that with all that it may load later, but for the translations. */
export async function sizeOf(entry, file = `dist/lib/define/${entry}.js`) {
  const [first, ...later] = await bundle(file);
  const total = (chunks) => chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
  const imported = later.filter(({ fileName }) => first.imports.includes(fileName));
  const code = later.filter(({ facadeModuleId }) => !/locales\W\w\w\.js$/.test(facadeModuleId));
  return { atOnce: total([first, ...imported]), inAll: total([first, ...code]) };
}

/** The same for a grid with only these features. */
export function sizeOfGrid(features) {
  const file = 'bench/build/some-features.js';
  mkdirSync('bench/build', { recursive: true });
  writeFileSync(
    file,
    `import { defineGrid, ${features} } from '../../dist/lib/grid.js'; defineGrid(${features});`,
  );
  return sizeOf('grid', file);
}
