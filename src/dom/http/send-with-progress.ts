/** `fetch` cannot tell how much of a body it has sent, so this answers as `fetch` does, by way of `XMLHttpRequest`. */

/** `onProgress` gets the share of the body that has been sent. `cancel` rejects with its reason. */
export function sendWithProgress(
  url: URL | string,
  { body, headers, method = 'POST', redirect, signal }: RequestInit,
  cancel: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Response> {
  const request = new XMLHttpRequest();
  const target = new URL(url, document.baseURI);
  const started = performance.now();
  let lastProgress = started;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const sent = new Promise<Response>((resolve, reject) => {
    const stop = (reason: Error) => {
      reject(reason);
      request.abort();
    };
    /** A large file on a slow line takes longer than any timeout, so that counts from the last progress. */
    const stopWhenIdle = (patience: number) => {
      const left = lastProgress + patience - performance.now();
      if (left > 0) timer = setTimeout(stopWhenIdle, left, patience);
      else stop(signal?.reason as Error);
    };
    cancel.addEventListener('abort', () => stop(cancel.reason as Error));
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => {
      const isTimeout = (signal.reason as Partial<Error> | undefined)?.name === 'TimeoutError';
      if (request.readyState !== request.DONE) stopWhenIdle(isTimeout ? performance.now() - started : 0);
    });
    request.upload.onprogress = ({ loaded, total }) => {
      lastProgress = performance.now();
      if (total > 0) onProgress(loaded / total);
    };
    request.upload.onload = () => onProgress(1);
    request.onerror = () => reject(new TypeError('The upload has failed.'));
    request.onload = () => resolve(responseOf(request, target, redirect === 'manual'));
    request.open(method, target);
    request.responseType = 'arraybuffer';
    new Headers(headers).forEach((value, name) => request.setRequestHeader(name, value));
    request.send(body as FormData);
  });
  return sent.finally(() => clearTimeout(timer));
}

/** The request has followed any redirect by itself. Where that was not wanted, the reply says so as that of `fetch` does. */
function responseOf(request: XMLHttpRequest, target: URL, refusesRedirect: boolean): Response {
  const { responseURL, status } = request;
  const headers = Array.from(
    request.getAllResponseHeaders().matchAll(/^([^:\r\n]+): ?(.*)$/gm),
    ([, name = '', value = '']): [string, string] => [name, value],
  );
  const body = [204, 205, 304].includes(status) ? null : (request.response as ArrayBuffer);
  const redirected = responseURL !== target.href.replace(/#.*/s, '');
  return Object.defineProperties(new Response(body, { headers, status: status > 599 ? 500 : status }), {
    url: { value: responseURL },
    redirected: { value: redirected },
    type: { value: redirected && refusesRedirect ? 'opaqueredirect' : 'basic' },
  });
}
