// The direction of imports in src. Type-only and dynamic imports count. scripts/check-imports.js checks cycles.

/** A layer may import only itself and the layers before it. */
const layers = [
  'values',
  'formula',
  'store',
  'query',
  'workbook',
  'model',
  'server-adapters',
  'server',
  'dom',
  'components',
  'client-api',
  'define',
  'react',
  'script-tag',
];

const inputs = [
  'inputs',
  'text-box',
  'date-input',
  'select',
  'autocomplete',
  'file-input',
  'edit-display',
  'view-list',
  'dialog',
];

/** Pairs of folders in src/components: the first may not import the second. */
const componentOrder = [
  [inputs, ['rows', 'sortable-list', 'form', 'grid']],
  [['rows'], ['sortable-list', 'form', 'grid']],
  [['form'], ['grid']],
];

const gridFeatures = [
  'column-dialog',
  'import-export',
  'custom-cells',
  'detail-rows',
  'details',
  'dragging',
  'editing',
  'querying',
  'schema',
  'scrolling',
  'selection',
  'spreadsheet',
  'totals',
];

const inFolders = (names, parent = 'src') => `^${parent}/(${names.join('|')})/`;

const rules = [
  ...layers.map((layer, level) => ({
    name: `${layer}-imports-a-later-layer`,
    from: { path: inFolders([layer]) },
    to: { path: '^src/', pathNot: inFolders(layers.slice(0, level + 1)) },
  })),
  {
    name: 'browser-code-imports-server',
    from: { pathNot: inFolders(['server']) },
    to: { path: inFolders(['server']) },
  },
  ...componentOrder.map(([earlier, later]) => ({
    name: `${earlier[0]}-imports-a-later-component`,
    from: { path: inFolders(earlier, 'src/components') },
    to: { path: inFolders(later, 'src/components') },
  })),
  {
    name: 'grid-feature-imports-another',
    from: { path: inFolders(gridFeatures, 'src/components/grid') },
    to: { path: inFolders(gridFeatures, 'src/components/grid'), pathNot: '^src/components/grid/$1/' },
  },
  {
    name: 'grid-core-imports-a-feature',
    from: { path: '^src/components/grid/(?!grid\\.ts)(cells/)?[^/]+$' },
    to: { path: inFolders(gridFeatures, 'src/components/grid') },
  },
  // The other rules cannot see an import that does not resolve.
  { name: 'unresolved-import', from: {}, to: { couldNotResolve: true, path: '^\\.' } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: { tsPreCompilationDeps: true, exclude: 'node_modules' },
};
