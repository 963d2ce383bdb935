import { build } from 'rolldown';

/** Has Chromium compile a whole file while it downloads, and not each function when it is first called. */
export const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

/** Unlike esbuild, Rolldown leaves in the first file what the lazy ones share with it. Without `dir` it writes nothing. */
export async function bundle(input, output = {}, options = {}) {
  const result = await build({
    input,
    checks: { ineffectiveDynamicImport: false },
    ...options,
    output: { minify: true, comments: { annotation: false }, ...output },
    write: !!output.dir,
  });
  return result.output;
}
