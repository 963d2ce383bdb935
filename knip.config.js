// Finds unused files and exports in src. An export that only a test or a script imports counts as used.
export default {
  // knip adds the sources of the exports in package.json.
  entry: ['src/script-tag/{bundle,loader}.ts', 'test/**/*.js', '{bench,scripts,stories}/*.js'],
  // Only MDX files import it, and knip does not read those.
  ignore: ['.storybook/manual/manual-page.js'],
  project: ['src/**/*.ts'],
  include: ['files', 'exports', 'types'],
};
