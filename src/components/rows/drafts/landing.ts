/**
 * Follows a submit to the page that it leads to. No server says that it has stored a form post, but nearly all redirect
 * when they have, and otherwise only to their login.
 */

import { DRAFTS } from '../../../dom/clear-drafts.ts';
import type { Attempt, Draft } from '../../../store/drafts/format.ts';
import { DRAFT } from './page-form.ts';
import { isKeyOf, readDraft, removeDraft, tryStorage, writeDraft } from './storage.ts';

/** The last submit of this tab, as it is handed to the next page. */
export interface Submit {
  /** The draft's key in storage. */
  key: string;
  /** The draft itself, if storage has refused it. */
  draft?: Draft;
  /** The URLs of the form's page, and of its action. */
  page: string;
  action: string;
  /** Whether the browser is on its way to the reply, so that the next page is that. */
  leadsAway: boolean;
  /** The page's place in the session history. */
  entry?: string;
  historyLength: number;
  /** The reply's URL, if the form's page has learned it as it was left. */
  replyUrl?: string;
}

export interface Reply {
  url: string;
  isRedirected: boolean;
  /** Safari does not tell it for a page. */
  status?: number;
}

/** A submit, and whether this page is the server's reply to it. */
export interface Landing extends Submit {
  reply?: Reply;
}

const LOGIN_PATH = /(\b|_)(log[-_]?[io]n|sign[-_]?[io]n|sso|saml|o?auth(2|enticate|orize)?|sessions?)(\b|_)/i;
const PASSWORD = `[type=password]:not([autocomplete=new-password], [${DRAFT}] *)`;

const navigationApi = () => (globalThis as { navigation?: Navigation }).navigation;
const withoutHash = (url: string) => url.split('#')[0];

let landing: Landing | undefined;

export function submitOf(key: string, action: string, leadsAway: boolean, draft: Draft | undefined): Submit {
  const entry = navigationApi()?.currentEntry?.id;
  return { key, draft, page: location.href, action, leadsAway, entry, historyLength: history.length };
}

/** Without storage it goes by the history entry, where only pages of this origin can read it. */
export function handOver(submit: Submit): void {
  landing = submit;
  const text = JSON.stringify(submit);
  if (tryStorage(() => (sessionStorage.setItem(DRAFTS, text), true))) return;
  const navigation = navigationApi();
  const state = { ...(navigation?.currentEntry?.getState() as object), [DRAFTS]: text };
  tryStorage(() => navigation?.updateCurrentEntry({ state }));
}

/** Returns the last submit, once, if it was one of this form. */
export function takeLanding(name: string): Landing | undefined {
  const own = isKeyOf(name, landing?.key) ? landing : undefined;
  if (own) forgetLanding();
  return own;
}

export function forgetLanding(): void {
  landing = undefined;
  tryStorage(() => sessionStorage.removeItem(DRAFTS));
}

export function outcomeOf(
  { action, page }: Submit,
  { isRedirected, status = 0, url }: Reply,
): Attempt['outcome'] {
  const [reply, form] = [new URL(url), new URL(page)];
  const leadsBack = [...reply.searchParams.values()].some((value) =>
    [form.pathname, new URL(action).pathname].some((path) => path.length > 1 && value.includes(path)),
  );
  const isElsewhere = isRedirected && reply.pathname !== form.pathname;
  const isLogin = leadsBack || (LOGIN_PATH.test(reply.pathname) && !LOGIN_PATH.test(form.pathname));
  if ((isElsewhere && isLogin) || (!isRedirected && status >= 400 && status < 500)) return 'refused';
  return isRedirected ? 'accepted' : undefined;
}

/** Records what became of the draft's last attempt. */
export function recordOutcome(submit: Submit, outcome: Attempt['outcome']): void {
  const draft = submit.draft ?? readDraft(submit.key);
  const attempt = draft?.sent.at(-1);
  if (!attempt) return;
  attempt.outcome = outcome;
  if (draft && !submit.draft) writeDraft(submit.key, draft);
}

/** A script has sent the form, as Turbo and htmx do. What it renders next is the reply. */
export function receiveReply(reply: Reply): void {
  if (landing) landing.reply = reply;
  tryStorage(() => sessionStorage.removeItem(DRAFTS));
}

/** A page has loaded, or come back from the cache. Works out what has become of the submit before it. */
export function arrive(isCached: boolean): void {
  const handed =
    tryStorage(() => sessionStorage.getItem(DRAFTS)) ??
    (navigationApi()?.activation?.from?.getState() as Record<string, string> | undefined)?.[DRAFTS];
  forgetLanding();
  const submit = (landing = tryStorage(() => JSON.parse(handed ?? '') as Landing));
  if (!submit?.leadsAway) return;
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isNew = !isCached && visit?.type !== 'back_forward';
  const entries = navigationApi()?.entries() ?? [];
  const at = entries.findIndex(({ id }) => id === submit.entry);
  // Without the entries, the page before this one was the reply if it is the only one in between.
  const isTwoOn = isNew && !submit.entry && history.length === submit.historyLength + 2;
  const url = submit.replyUrl ?? (at >= 0 ? entries[at + 1]?.url : isTwoOn && document.referrer);
  const isNext =
    at >= 0 ? navigationApi()?.currentEntry?.index === at + 1 : history.length <= submit.historyLength + 1;
  // A page may forbid the referrer.
  const isReply =
    isNext && (document.referrer ? document.referrer === withoutHash(submit.page) : url === location.href);
  if (isNew && visit && isReply) {
    submit.reply = {
      url: location.href,
      isRedirected: visit.redirectCount > 0,
      status: visit.responseStatus,
    };
    recordOutcome(submit, outcomeOf(submit, submit.reply));
  } else if (url) recordOutcome(submit, outcomeAt(submit, url));
}

/** The outcome, where only the reply's URL is known. */
export function outcomeAt(submit: Submit, url: string): Attempt['outcome'] {
  // A login may also have led back to the form.
  const isRedirected = ![submit.action, submit.page].map(withoutHash).includes(withoutHash(url));
  return outcomeOf(submit, { url, isRedirected });
}

/** The reply has been rendered. Without the form, it is a login, an error, or what follows a save. */
export function inspectReply(hasForm: (key: string) => boolean): void {
  const submit = landing;
  if (!submit?.reply || hasForm(submit.key)) return;
  const { status = 0 } = submit.reply;
  const isSuccess = status >= 200 && status < 300;
  const outcome = document.querySelector(PASSWORD)
    ? 'refused'
    : (outcomeOf(submit, submit.reply) ?? (isSuccess ? 'accepted' : undefined));
  submit.reply = undefined;
  recordOutcome(submit, outcome);
  // The draft of a stored record waits until the record confirms the save.
  if (outcome === 'accepted' && readDraft(submit.key)?.isNew) removeDraft(submit.key);
}
