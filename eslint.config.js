import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const domGlobals = Object.keys(globals.browser).filter((name) => !(name in globals['shared-node-browser']));
const domPackages = { regex: '^(@?lit|sortablejs|@floating-ui)', message: 'This layer runs without a DOM.' };
const zod = { regex: '^zod', message: 'zod belongs to the server layer.' };
const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  globalIgnores(['dist', 'storybook-static', '{bench,test/frontends}/build', 'examples/aspnet/wwwroot']),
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
  // .dependency-cruiser.js has the rules for imports between layers.
  { files: ['src/**/*.ts'], rules: forbidImports(zod) },
  {
    files: ['src/{values,store,query,model,server-adapters,server}/**/*.ts'],
    rules: { ...forbidImports(zod, domPackages), 'no-restricted-globals': ['error', ...domGlobals] },
  },
  { files: ['src/server/**/*.ts'], rules: forbidImports(domPackages) },
);
