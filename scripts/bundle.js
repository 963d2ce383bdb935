import { build } from 'rolldown';

/** Unlike esbuild, Rolldown leaves in the first file what the lazy ones share with it. Without `dir` it writes nothing. */
export async function bundle(input, output = {}) {
  const options = { input, checks: { ineffectiveDynamicImport: false }, output: { minify: true, ...output } };
  return (await build({ ...options, write: !!output.dir })).output;
}
