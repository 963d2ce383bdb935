/**
 * Loads code on first use. Chromium and Firefox remember an import that has failed until the page is reloaded, so
 * trying again takes another URL. A fragment is enough for that.
 */

/** A part of the library's code could not be loaded. The cause has been logged. */
export class LoadError extends Error {}

/** The URL from which each failed module was loaded in the end, so that it has only one instance. */
const replacements = new Map<string, Promise<string>>();
let attempts = 0;

const importUrl = (url: string) =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ url) as Promise<object>;

/** Gives one export of a module: `load(() => import('./dialog.ts'), 'openDialog')`. It can be retried after a failure. */
export async function load<Module, Name extends keyof Module & string>(
  importer: () => Promise<Module>,
  name: Name,
): Promise<Module[Name]> {
  try {
    return (await importer())[name];
  } catch (error) {
    // Only the bundled code has the module's file name, and only the error has its folder.
    const file = /import\(.[^"'`]*\/([^"'`]+)/.exec(String(importer))?.[1];
    const failed = /module: (\S+)/.exec(String(error))?.[1];
    const again = file && failed && workingUrl(new URL(file, failed).href, name !== 'copyModule');
    const module = again ? await again.then(importUrl).catch(() => ({})) : {};
    // A bundler that merges modules exports each of them as an object.
    const found = [module, ...Object.values<unknown>(module)].find((each) => name in Object(each));
    if (found) return (found as Module)[name];
    console.error(error);
    throw new LoadError();
  }
}

function workingUrl(url: string, mayCopy = true): Promise<string> {
  const tryUrl = (candidate: string) => importUrl(candidate).then(() => candidate);
  const working =
    replacements.get(url) ??
    tryUrl(`${url}#${++attempts}`).catch(async (error: unknown) => {
      if (!mayCopy) throw error;
      const copyModule = await load(() => import('./copy-module.ts'), 'copyModule');
      return tryUrl(await copyModule(url, tryUrl, workingUrl));
    });
  replacements.set(url, working);
  working.catch(() => replacements.delete(url));
  return working;
}
