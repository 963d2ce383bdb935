// What each entry adds to a page: bundled on its own with its dependencies, minified and gzipped.
import { globSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

export const entries = globSync('src/define/*.ts')
  .map((file) => basename(file, '.ts'))
  .sort();

/** Bytes of what the entry imports at once, and of that with all that it may load later. */
export async function sizeOf(entry) {
  const entryPoint = `src/define/${entry}.ts`;
  const { outputFiles, metafile } = await build({
    entryPoints: [entryPoint],
    outdir: 'out',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    write: false,
  });
  const first = new Set(
    Object.keys(metafile.outputs).filter((path) => metafile.outputs[path].entryPoint === entryPoint),
  );
  for (const file of first) {
    for (const { path, kind } of metafile.outputs[file].imports) {
      if (kind !== 'dynamic-import') first.add(path);
    }
  }
  const total = (files) => files.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0);
  const isFirst = ({ path }) => [...first].some((file) => resolve(file) === path);
  return { atOnce: total(outputFiles.filter(isFirst)), inAll: total(outputFiles) };
}
