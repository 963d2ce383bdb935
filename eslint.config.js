import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer imports only those before it. */
const layers = [
  'values',
  'store',
  'query',
  'model',
  'server-adapters',
  'server',
  'dom',
  'components',
  'client-api',
];
const firstBrowserLayer = layers.indexOf('dom');
const domGlobals = Object.keys(globals.browser).filter((name) => !(name in globals['shared-node-browser']));

function layerRules(layer, level) {
  const inBrowser = level >= firstBrowserLayer;
  const closed = [...layers.slice(level + 1), 'define', ...(inBrowser ? ['server'] : [])];
  const patterns = [
    { regex: `^(\\.\\./)+(${closed.join('|')})/`, message: `The ${layer} layer may not import this one.` },
    ...(layer === 'server' ? [] : [{ regex: '^zod', message: 'zod belongs to the server layer.' }]),
    ...(inBrowser
      ? []
      : [{ regex: '^(@?lit|sortablejs|@floating-ui)', message: 'This layer runs without a DOM.' }]),
  ];
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(inBrowser ? [] : domGlobals)],
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'storybook-static', '{bench,test/frontends}/build']),
  js.configs.recommended,
  { rules: { curly: ['error', 'multi-line'] } },
  { files: ['**/*.{js,jsx}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: ['test/browser/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  layers.map(layerRules),
);
