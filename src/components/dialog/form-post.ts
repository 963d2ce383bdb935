/** A plain form in a dialog, submitted by fetch. */

import type { Control } from '../../dom/controls/control.ts';
import { dismissAt, dismissErrors, showError, shownFor } from '../../dom/controls/errors.ts';
import { hasFiles, submitSetting } from '../../dom/controls/form-files.ts';
import { csrfHeader } from '../../dom/http/csrf.ts';
import { RequestEvent } from '../../dom/http/events.ts';
import { asFailure, Failure } from '../../dom/http/failure.ts';
import { requesterOf } from '../../dom/http/fragment.ts';
import { isWholePage, parseHtml } from '../../dom/http/html.ts';
import { noteOn, type Note } from '../../dom/http/note.ts';
import { attempt, isHtml, jsonIn, readReply, type Requester } from '../../dom/http/request.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { ReplyErrors } from '../../server-adapters/read-errors.ts';
import { matchField } from '../../values/match-field.ts';
import { fetchUrl } from '../../dom/http/fetch.ts';

const PASSWORD = 'input[type=password]';

/** It was saved, or the server has sent it back, or it has failed. */
export type Outcome =
  { data: unknown } | { again: HTMLFormElement; fragment?: DocumentFragment } | { note: Note };

export async function postForm(
  host: HTMLElement,
  form: HTMLFormElement,
  submitter: HTMLElement | null,
): Promise<Outcome> {
  const setting = (name: string) => submitSetting(form, submitter, name);
  const url = new URL(setting('action') || location.href, document.baseURI);
  const method = setting('method').toUpperCase() === 'POST' ? 'POST' : 'GET';
  const from = requesterOf(host);
  const button = submitter?.isConnected ? submitter : null;

  const send = async (signal: AbortSignal) => {
    const fields = new FormData(form, button);
    const body = /^multipart/i.test(setting('enctype')) || hasFiles(fields) ? fields : encoded(fields);
    const headers = new Headers({ accept: 'application/json, text/html;q=0.9' });
    if (url.origin === location.origin) {
      headers.set('x-requested-with', 'XMLHttpRequest');
      const csrf = method === 'POST' && csrfHeader(from);
      if (csrf) headers.set(...csrf);
    }
    if (method === 'GET') url.search = String(encoded(fields));
    host.dispatchEvent(new RequestEvent(method, url.href, headers));
    const response = await fetchUrl(url, {
      method,
      headers,
      signal,
      body: method === 'GET' ? undefined : body,
    });
    return outcomeOf(from, form, response, await response.text());
  };

  dismissErrors(form);
  if (method === 'GET' && hasFiles(new FormData(form))) {
    return { note: { text: `${say(host, 'updateFailed')} ${say(host, 'fileNotSent')}` } };
  }
  try {
    return await attempt(from, url, { method }, send);
  } catch (error) {
    const failure = asFailure(error);
    const note = noteOn(failure, host, 'updateFailed', () => form.requestSubmit(button));
    const { errors } = failure.reply;
    if (errors.length === 0) return { note };
    const others = showErrors(form, errors);
    const marked = others.length < errors.length ? [say(host, 'marked')] : [];
    return { note: { text: [say(host, 'updateFailed'), ...others, ...marked].join(' ') } };
  }
}

/** As a browser encodes a form: a file input without a choice is blank, and a line ends in CR LF. */
function encoded(fields: FormData): URLSearchParams {
  const textOf = (value: FormDataEntryValue) =>
    value instanceof File ? value.name : value.replace(/\r?\n|\r/g, '\r\n');
  return new URLSearchParams([...fields].map(([name, value]) => [name, textOf(value)]));
}

/** Server-rendered apps redirect after a success, and answer a refusal with the form, whatever the status. */
function outcomeOf(from: Requester, form: HTMLFormElement, response: Response, text: string): Outcome {
  const { ok, redirected, status } = response;
  // In a login form a 401 means a wrong password, and must not call for another login.
  if (status === 401 && form.querySelector(PASSWORD)) throw new Failure('refused', status, jsonIn(text));
  const isOwnHtml = isHtml(response) && new URL(response.url).origin === location.origin;
  if (!isOwnHtml || !(ok || status === 400 || status === 422)) {
    return { data: readReply(from, response, text).json };
  }

  const page = document.importNode(parseHtml(text), true);
  const forms = [...page.querySelectorAll('form')];
  const has = (name: string) => (other: Element) =>
    form.getAttribute(name) && other.getAttribute(name) === form.getAttribute(name);
  const namesIn = (scope: Element) =>
    Array.from(scope.querySelectorAll('[name]:not([type=hidden])'), (each) => each.getAttribute('name'));
  const [first] = namesIn(form);
  const again =
    forms.find(has('id')) ??
    forms.find(has('action')) ??
    forms.find((other) => first && namesIn(other).includes(first));
  const isOwnPassword = !!again && !!form.querySelector(PASSWORD);
  if (page.querySelector(PASSWORD) && !isOwnPassword && (redirected || !again)) {
    throw new Failure('signedOut');
  }
  if (again && !redirected) return { again, fragment: isWholePage(text) ? undefined : page };
  if (!ok) throw new Failure('refused', status);
  return { data: undefined };
}

/** Returns the texts that have no field. */
function showErrors(form: HTMLFormElement, errors: ReplyErrors['errors']): string[] {
  const controls = [...form.querySelectorAll<Control>(':is(input, select, textarea)[name]')];
  const names = controls.map((control) => control.getAttribute('name') ?? '');
  return errors.flatMap(([path, text]) => {
    const name = path ? matchField(path, names) : undefined;
    const shown = shownFor(controls.filter((_, index) => names[index] === name));
    if (shown.length === 0) return path ? `${path}: ${text}` : text;
    showError({ element: form }, shown, text);
    for (const control of shown) {
      control.addEventListener('input', () => dismissAt(control, form), { once: true });
    }
    return [];
  });
}
