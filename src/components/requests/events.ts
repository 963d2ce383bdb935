import type { Failure } from './failure.ts';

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

/** A request has failed. The grid tells the user itself. */
export class RequestErrorEvent extends Event {
  readonly method: string;
  readonly url: string;
  readonly reason: Failure['kind'];
  /** None if there was no reply, or the reply was a redirect. */
  readonly status: number | undefined;

  constructor(method: string, url: string, { kind, status }: Failure) {
    super('mv-request-error', BUBBLES);
    this.method = method;
    this.url = url;
    this.reason = kind;
    this.status = status;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-request': RequestEvent;
    'mv-request-error': RequestErrorEvent;
  }
}
