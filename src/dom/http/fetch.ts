/** The one way in which any tag reaches a server. */

export interface Configuration {
  /** Sends every request of every tag, in place of the browser's own `fetch`. */
  fetch?: (request: Request) => Response | Promise<Response>;
}

export const configuration: Configuration = {};

/** Once a file input has a file, it puts its own function here, which shows the progress of an upload. */
export const uploads = { send };

export const fetchUrl: typeof send = (url, init) => uploads.send(url, init);

export async function send(url: URL | string, init: RequestInit): Promise<Response> {
  // The browser's own function refuses to be called as a method.
  const { fetch: own } = configuration;
  return own ? own(new Request(url, init)) : fetch(url, init);
}
