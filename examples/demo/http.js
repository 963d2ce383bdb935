// The little of a web framework that the demo needs.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

/** The megabytes of a post. A multipart one has room for an attachment. */
const MAX_BODY = { plain: 1, multipart: 6 };
const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export class HttpError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const notFound = () => new HttpError(404, 'There is no such page.');

export function send(response, status, body, headers = {}) {
  response.writeHead(status, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-cache',
    'content-security-policy':
      "default-src 'self'; img-src 'self' blob:; form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types lit-html mv-controls",
    'x-content-type-options': 'nosniff',
    ...headers,
  });
  response.end(body instanceof Uint8Array ? body : String(body));
}

/** A user's file is only ever downloaded, so that an HTML or SVG one cannot run as a page of this site. */
export function sendDownload(response, { name, content }) {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  send(response, 200, content, {
    'content-type': 'application/octet-stream',
    'content-disposition': `attachment; filename*=UTF-8''${encoded}`,
  });
}

export function sendJson(response, data) {
  send(response, 200, JSON.stringify(data), { 'content-type': 'application/json' });
}

/** The language that the URL asks for, which is remembered, or else the one asked for last. */
export function languageOf(request, response, asked) {
  if (asked !== 'en' && asked !== 'de') {
    return /(^|; )mv_lang=de(;|$)/.test(request.headers.cookie) ? 'de' : 'en';
  }
  response.appendHeader('set-cookie', `mv_lang=${asked}; Path=/; SameSite=Lax`);
  return asked;
}

export async function sendFile(response, url) {
  const body = await readFile(url, 'utf8').catch(() => Promise.reject(notFound()));
  send(response, 200, body, { 'content-type': `${TYPES[extname(url.pathname)]}; charset=utf-8` });
}

/** A page elsewhere can reach a loopback server by pointing its own host name at it. */
export function checkHost({ headers }) {
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host)) {
    throw new HttpError(403, 'Open the demo as 127.0.0.1 or localhost.');
  }
}

/** The browser's CSRF token. It lives in a cookie, so a form that is open during a restart can still be saved. */
export function csrfToken(request, response) {
  const known = /(?:^|; )mv_csrf=([\da-f]{32})(?:;|$)/.exec(request.headers.cookie)?.[1];
  const token = known ?? randomBytes(16).toString('hex');
  if (!known) response.appendHeader('set-cookie', `mv_csrf=${token}; Path=/; HttpOnly; SameSite=Lax`);
  return token;
}

/** The posted fields and files, once they are known to come from one of the demo's own pages. */
export async function readForm(request, token) {
  const type = request.headers['content-type'] ?? '';
  const isMultipart = /^multipart\/form-data\b/i.test(type);
  const limit = isMultipart ? MAX_BODY.multipart : MAX_BODY.plain;
  const chunks = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((size += chunk.length) > limit * 1_000_000) {
      throw new HttpError(413, `The form is larger than ${limit} MB. Nothing was saved.`);
    }
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  const form = isMultipart ? await readMultipart(body, type) : new URLSearchParams(body.toString());
  checkToken(request, form.get('csrf'), token);
  return form;
}

async function readMultipart(body, type) {
  try {
    return await new Response(body, { headers: { 'content-type': type } }).formData();
  } catch {
    throw new HttpError(400, 'The form cannot be read. Nothing was saved.');
  }
}

export function checkToken({ headers }, given, token) {
  // Cookies are shared between the ports of a host, so the token alone would trust every other local server.
  const { host, origin = `http://${host}` } = headers;
  const posted = Buffer.from(String(given ?? ''));
  if (
    origin !== `http://${host}` ||
    posted.length !== token.length ||
    !timingSafeEqual(posted, Buffer.from(token))
  ) {
    throw new HttpError(403, 'The form has expired or did not come from this site. Nothing was saved.');
  }
}
