/** The last resort of `load`. It imports nothing, so that it can always be loaded from another URL. */

const IMPORT = /(\b(?:from|import)\s*(\(?)\s*["'`])((?:\.*|https?:)\/[^"'`]+)/g;

type Resolver = (url: string) => Promise<string>;

/** For each module that is being copied, the import that it is waiting for. */
const waiting = new Map<string, string>();

/**
 * A module that imports a failed one fails under any URL. This returns the URL of a copy that imports working ones
 * instead. A Content-Security-Policy without `blob:` forbids it.
 */
export async function copyModule(url: string, tryUrl: Resolver, workingUrl: Resolver): Promise<string> {
  const reply = await fetch(url);
  if (!reply.ok) throw new Error(`${url} answers ${reply.status}.`);
  const source = await reply.text();
  const urls: string[] = [];
  for (const [, , isDynamic, path = ''] of source.matchAll(IMPORT)) {
    const { href } = new URL(path, url);
    if (isDynamic || waitsFor(href, url)) urls.push(href);
    else {
      waiting.set(url, href);
      const working = tryUrl(href).catch(() => workingUrl(href));
      urls.push(await working.finally(() => waiting.delete(url)));
    }
  }
  const copy = source
    .replace(IMPORT, (_, start: string) => start + String(urls.shift()))
    .replace(/import\.meta\.url/g, JSON.stringify(url));
  return URL.createObjectURL(new Blob([copy], { type: 'text/javascript' }));
}

/** Modules that import each other would wait for ever. */
function waitsFor(from: string | undefined, url: string): boolean {
  return from !== undefined && (from === url || waitsFor(waiting.get(from), url));
}
