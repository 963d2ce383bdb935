/** The one way in which any tag reaches a server. */

export interface Configuration {
  /** Sends every request of every tag, in place of the browser's own `fetch`. */
  fetch?: (request: Request) => Response | Promise<Response>;
}

export const configuration: Configuration = {};

export async function fetchUrl(url: URL | string, init: RequestInit): Promise<Response> {
  // The browser's own function refuses to be called as a method.
  const { fetch: own } = configuration;
  return own ? own(new Request(url, init)) : fetch(url, init);
}
