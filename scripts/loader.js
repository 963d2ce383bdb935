// Writes dist/mv-controls-loader.js and the files that it loads.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { bundle, COMPILE_HINT } from './bundle.js';

const LOADER = resolve('dist/lib/script-tag/loader.js');
const source = readFileSync(LOADER, 'utf8');
/** Each tag's module, by its path. */
const tags = new Map(
  Array.from(source.matchAll(/'(mv-[\w-]+)': [^"]*"([^"]+)/g), ([, tag, path]) => [
    resolve(dirname(LOADER), path),
    tag,
  ]),
);

/** The tags that need a module at once. */
function usersOf(id, graph, seen = new Set()) {
  if (seen.has(id)) return [];
  seen.add(id);
  const above = graph.getModuleInfo(id).importers.flatMap((importer) => usersOf(importer, graph, seen));
  return tags.has(id) ? [tags.get(id), ...above] : above;
}

/** Modules with the same users share a file. Those with many users are merged, or a grid would take twenty requests. */
function groupOf(id, graph) {
  const users = usersOf(id, graph).sort();
  if (users.length > 4 || (users.length > 2 && users.includes('mv-text-box'))) return 'base';
  return users.length === 4 && users.includes('mv-grid') ? 'values' : users.join() || undefined;
}

/** Bundles the loader alone. `pathOf` gives the URL of each module that it imports later. */
function bundleLoader(pathOf, output, define = {}) {
  async function resolveDynamicImport(path, importer) {
    return { id: pathOf((await this.resolve(path, importer)).id), external: true };
  }
  return bundle(LOADER, output, {
    plugins: [{ name: 'later', resolveDynamicImport }],
    makeAbsoluteExternalsRelative: false,
    transform: { define },
  });
}

const entries = new Set();
await bundleLoader((id) => (entries.add(id), id));

// One hash for all the files keeps the loader's list of them short.
const hash = createHash('sha256')
  .update(readFileSync('dist/mv-controls-all.js'))
  .update(source)
  .update(readFileSync(import.meta.filename));
const prefix = `mv-controls-loader-${hash.digest('hex').slice(0, 8)}-`;
let count = 0;
const nextName = () => `${prefix}${count++}.js`;
const chunks = await bundle(
  [...entries].sort(),
  {
    dir: 'dist',
    entryFileNames: nextName,
    chunkFileNames: nextName,
    postBanner: COMPILE_HINT,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: groupOf, debugName: 'tags' }] },
  },
  { preserveEntrySignatures: 'allow-extension' },
);

const chunkOf = (id) => chunks.find(({ facadeModuleId, isEntry }) => isEntry && facadeModuleId === id);

function numbersOfImports(id) {
  const files = new Set(chunkOf(id).imports);
  for (const file of files) {
    for (const next of chunks.find(({ fileName }) => fileName === file).imports) files.add(next);
  }
  return Array.from(files, (file) => parseInt(file.slice(prefix.length))).sort((a, b) => a - b);
}

await bundleLoader(
  (id) => `./${chunkOf(id).fileName}`,
  { dir: 'dist', entryFileNames: `mv-controls-${basename(LOADER)}` },
  {
    FILE_PREFIX: JSON.stringify(prefix),
    SHARED_FILES: JSON.stringify(Array.from(tags.keys(), numbersOfImports)),
  },
);
