/** A link to more rows may name the server behind a proxy. Its query also holds at the URL that was asked. */
export function linkFrom(url: URL, link: string): URL {
  const next = new URL(link, url);
  return next.origin === url.origin ? next : new URL(next.search, url);
}
