/** Notices that a form is sent, by the browser, Turbo, htmx, the page's own script or an `<mv-form>`. */

import type { RequestEvent } from '../../../dom/http/events.ts';
import { submitSetting } from '../../../dom/controls/form-files.ts';
import type { Reply } from './landing.ts';

export interface SubmitListener {
  /** `leadsAway` says that the browser will show the reply as the next page. */
  sent(action: string, leadsAway: boolean): void;
  /** The user has gone elsewhere without waiting for the reply. */
  abandoned(): void;
  replied(reply: Reply): void;
  /** The page is being left for `url`. */
  leaving(url: string): void;
}

interface ScriptDetail {
  /** Turbo's. */
  fetchResponse?: { response: Response };
  /** htmx's. */
  xhr?: XMLHttpRequest;
  requestConfig?: { verb: string; path: string; elt: Element };
}

export function followSubmits(form: HTMLElement, listener: SubmitListener, signal: AbortSignal): void {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- Each call names its event's type.
  const on = <Type extends Event>(
    target: EventTarget | undefined,
    type: string,
    handle: (event: Type) => void,
  ) => target?.addEventListener(type, handle as EventListener, { capture: true, signal });
  const root = form.getRootNode();
  /** The form may also be around an `<mv-form>` or a list that keeps the draft. */
  const isOwn = (target: unknown): target is HTMLFormElement =>
    target instanceof HTMLFormElement && (target === form || target.contains(form));
  const urlOf = (action: string) => new URL(action || location.href, document.baseURI).href;
  let submit: SubmitEvent | undefined;
  let action = location.href;
  /** A script has read the form, as `form.submit()` does, and the user has done nothing since. */
  let wasRead = false;
  let wasStopped = false;

  on<SubmitEvent>(root, 'submit', (event) => {
    const { submitter, target } = event;
    if (!isOwn(target)) {
      listener.abandoned();
      return;
    }
    if (/^dialog$/i.test(submitSetting(target, submitter, 'method'))) return;
    [submit, action] = [event, urlOf(submitSetting(target, submitter, 'action'))];
    setTimeout(() => {
      // The page's script may have sent it, unless it has found an error.
      const isHandled = submit === event && event.defaultPrevented && !signal.aborted;
      if (isHandled && !form.querySelector('[aria-invalid=true]')) listener.sent(action, false);
      if (submit === event) submit = undefined;
    });
  });
  on(root, 'formdata', ({ target }) => {
    if (!isOwn(target) || submit?.eventPhase) return;
    wasRead = !submit || submit.defaultPrevented;
    if (!submit) action = urlOf(submitSetting(target, null, 'action'));
    if (!wasRead) listener.sent(action, true);
  });
  const { navigation } = globalThis as { navigation?: Navigation };
  on<NavigateEvent>(navigation, 'navigate', ({ destination, formData }) => {
    if (!formData || !(wasRead || wasStopped) || destination.url !== action) return;
    wasRead = wasStopped = false;
    listener.sent(action, true);
  });
  // The user has pressed Stop, or submitted once more.
  on(navigation, 'navigateerror', () => {
    wasStopped = true;
    listener.abandoned();
  });
  on(window, 'pagehide', () => wasRead && listener.sent(action, false));
  on(root, 'input', () => (wasRead = false));
  on(root, 'click', ({ target }) => {
    wasRead = false;
    if ((target as Element).closest('a[href]')) listener.abandoned();
  });
  on<PageSwapEvent>(window, 'pageswap', ({ activation }) => {
    if (activation?.navigationType === 'traverse' || activation?.navigationType === 'reload') {
      listener.abandoned();
    } else if (activation?.entry.url) listener.leaving(activation.entry.url);
  });

  const sentByScript = () => {
    submit = undefined;
    wasRead = false;
    listener.sent(action, false);
  };
  on(root, 'turbo:submit-start', ({ target }) => isOwn(target) && sentByScript());
  on<CustomEvent<ScriptDetail>>(root, 'turbo:before-fetch-response', ({ detail, target }) => {
    const { redirected = false, status, url } = detail.fetchResponse?.response ?? {};
    if (isOwn(target) && url) listener.replied({ url, isRedirected: redirected, status });
  });
  const isHtmxSubmit = ({ requestConfig }: ScriptDetail) => {
    const sender = requestConfig?.verb === 'get' ? undefined : requestConfig?.elt;
    return (
      isOwn(sender) || (sender instanceof HTMLButtonElement && sender.type === 'submit' && isOwn(sender.form))
    );
  };
  on<CustomEvent<ScriptDetail>>(root, 'htmx:beforeSend', ({ detail }) => {
    if (!isHtmxSubmit(detail)) return;
    action = urlOf(detail.requestConfig?.path ?? '');
    sentByScript();
  });
  on<CustomEvent<ScriptDetail>>(root, 'htmx:beforeOnLoad', ({ detail }) => {
    const { xhr } = detail;
    if (!xhr || !isHtmxSubmit(detail)) return;
    const next = /^hx-(?:redirect|location): ([^{\r\n]+)/im.exec(xhr.getAllResponseHeaders())?.[1];
    const url = urlOf(next ?? xhr.responseURL);
    listener.replied({ url, isRedirected: !!next || url !== action, status: xhr.status });
  });

  // These save by themselves, and their stores learn of the reply.
  const saves = ({ target }: Event) => (target as Element).matches('mv-form, mv-grid[mode=batch]');
  on(form, 'mv-before-save', (event) => saves(event) && sentByScript());
  on<RequestEvent>(form, 'mv-request', (event) => saves(event) && event.method !== 'GET' && sentByScript());
}
