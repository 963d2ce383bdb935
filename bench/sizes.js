// What each entry adds to a page: bundled on its own with its dependencies, minified and gzipped.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { bundle } from '../scripts/bundle.js';

/** The KiB that each entry for a browser may load at once. A new feature must fit, or load on first use. */
export const budgets = {
  'define/view-list': 9,
  'define/drafts': 2,
  'define/formulas': 2,
  'define/file-input': 6.5,
  'define/edit-display': 10,
  'define/text-box': 14,
  'define/dialog': 15,
  'define/select': 18,
  'define/autocomplete': 18.5,
  'define/autocomplete-extras': 19,
  'define/date-input': 20,
  'define/sortable-list': 56,
  'define/form': 65,
  'define/grid': 116,
  define: 148,
  'defineGrid(querying, scrolling)': 89,
  'defineGrid(querying, scrolling, editing)': 112,
  'react: TextBox': 15,
  'mv-controls': 3,
  'client-api': 14,
  'server-adapters': 1.5,
  'locales/ar': 7.5,
  'dist/mv-controls-loader.js': 2,
  'dist/mv-controls.js': 151,
  // It holds what the others load on first use, so every feature adds to it.
  'dist/mv-controls-all.js': 380,
  'dist/mv-controls.css': 7,
  'dist/mv-controls-bootstrap.css': 1,
};

const FILES = {
  define: 'define/index',
  'client-api': 'client-api/index',
  'server-adapters': 'server-adapters/index',
  'locales/ar': 'dom/messages/locales/ar',
};

/** Measures an entry by its name in `budgets`. */
export function measure(entry) {
  if (entry.startsWith('dist/')) return { atOnce: gzipSync(readFileSync(entry)).length };
  const features = /^defineGrid\((.*)\)$/.exec(entry)?.[1];
  // A bundler takes only what is named from this entry, so it is measured by what any import of it costs.
  if (entry === 'mv-controls') return sizeOfProgram("export { configure } from '../../dist/lib/index.js';");
  if (entry === 'react: TextBox') {
    return sizeOfProgram("export { TextBox } from '../../dist/lib/react/index.js';");
  }
  return features
    ? sizeOfProgram(
        `import { defineGrid, ${features} } from '../../dist/lib/grid.js'; defineGrid(${features});`,
      )
    : sizeOf(entry, `dist/lib/${FILES[entry] ?? entry}.js`);
}

/** Divides what an entry loads at once among `parts`, by the minified length of their modules. */
export function sharesOf({ atOnce, modules }, parts) {
  const lengths = modules.map(
    ([, { code }]) =>
      transformSync(code ?? '', { minify: true, format: 'esm', treeShaking: false }).code.length,
  );
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const shares = {};
  for (const [index, [path]] of modules.entries()) {
    const part = Object.keys(parts).find((name) => parts[name].test(path));
    shares[part] = (shares[part] ?? 0) + (atOnce * lengths[index]) / total;
  }
  return shares;
}

/** Bytes of what the entry imports at once, and of that with all that it may load later, but for the translations. */
export async function sizeOf(entry, file = `dist/lib/define/${entry}.js`) {
  const [first, ...later] = await bundle(
    file,
    {},
    {
      external: [/^react(-dom)?$/],
      checks: { ineffectiveDynamicImport: false, moduleLevelDirective: false },
    },
  );
  const total = (chunks) => chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
  const names = new Set(first.imports);
  const chunkOf = (name) => later.find(({ fileName }) => fileName === name);
  for (const name of names) for (const next of chunkOf(name)?.imports ?? []) names.add(next);
  const imported = Array.from(names, chunkOf).filter(Boolean);
  const code = later.filter(({ facadeModuleId }) => !/locales\W\w\w\.js$/.test(facadeModuleId));
  const modules = [first, ...imported].flatMap((chunk) => Object.entries(chunk.modules));
  return { atOnce: total([first, ...imported]), inAll: total([first, ...code]), modules };
}

function sizeOfProgram(code) {
  const file = 'bench/build/program.js';
  mkdirSync('bench/build', { recursive: true });
  writeFileSync(file, code);
  return sizeOf('program', file);
}
