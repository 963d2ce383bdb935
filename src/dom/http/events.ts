import type { Failure, FailureKind } from './failure.ts';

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

  constructor(method: string, url: string, { kind, status }: Failure, waits: unknown[]) {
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

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-request': RequestEvent;
    'mv-request-error': RequestErrorEvent;
  }
}
