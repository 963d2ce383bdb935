/** Each kind except `refused` is also the key of the message that explains it. */
export type FailureKind =
  'offline' | 'timedOut' | 'serverFailed' | 'signedOut' | 'gone' | 'changed' | 'refused';

interface Outcome {
  kind: FailureKind;
  status?: number;
}

const MAX_ROUNDS = 3;
/** Laravel uses 419 for an expired session. */
const KINDS: Record<number, FailureKind | undefined> = {
  401: 'signedOut',
  404: 'gone',
  408: 'timedOut',
  410: 'gone',
  412: 'changed',
  419: 'signedOut',
};

const BUBBLES = { bubbles: true, composed: true };

/** A request is about to be sent. */
export class RequestEvent extends Event {
  readonly method: string;
  readonly url: string;
  /** Yours to change, as for an `Authorization` header. */
  readonly headers: Headers;

  constructor(method: string, url: string, headers: Headers) {
    super('mv-request', BUBBLES);
    this.method = method;
    this.url = url;
    this.headers = headers;
  }
}

/** A request has failed. The element tells the user itself. */
export class RequestErrorEvent extends Event {
  readonly method: string;
  readonly url: string;
  readonly reason: FailureKind;
  /** This is undefined if there was no reply, or if the reply was a redirect. */
  readonly status: number | undefined;
  readonly #waits: unknown[];

  constructor(method: string, url: string, { kind, status }: Outcome, waits: unknown[]) {
    super('mv-request-error', BUBBLES);
    this.method = method;
    this.url = url;
    this.reason = kind;
    this.status = status;
    this.#waits = waits;
  }

  /** Retries the request once `work`, such as a login, is done, unless it rejects or resolves to `false`. */
  retryAfter(work: Promise<unknown>): void {
    this.#waits.push(work);
  }
}

export function kindOfStatus(status: number): FailureKind {
  return KINDS[status] ?? (status >= 500 ? 'serverFailed' : 'refused');
}

/** Fires `mv-request-error` for the request's `round`, from 1. Resolves to whether a listener wants it sent again. */
export async function wantsRetry(
  host: Element,
  method: string,
  url: URL,
  outcome: Outcome,
  round: number,
): Promise<boolean> {
  const waits: unknown[] = [];
  host.dispatchEvent(new RequestErrorEvent(method, url.href, outcome, waits));
  if (waits.length === 0 || round === MAX_ROUNDS) return false;
  return !(await Promise.all(waits).catch(() => [false])).includes(false);
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-request': RequestEvent;
    'mv-request-error': RequestErrorEvent;
  }
}
