import { readErrors, type ReplyErrors } from '../../server-adapters/read-errors.ts';
import { notLoaded } from '../lazy/load-alert.ts';
import { LoadError } from '../lazy/load.ts';
import { type GridMessage, say } from '../messages/grid-messages.ts';
import type { FailureKind } from './events.ts';
import { DataSourceError } from './data-source-error.ts';

/** Describes why a request failed. */
export class Failure extends Error {
  readonly kind: FailureKind;
  readonly status: number | undefined;
  readonly reply: ReplyErrors;
  readonly body: unknown;

  constructor(kind: FailureKind, status?: number, body?: unknown) {
    super(kind);
    this.kind = kind;
    this.status = status;
    this.body = body;
    // The body of a 500 is for developers.
    this.reply = readErrors(kind === 'serverFailed' ? undefined : body);
  }

  /** Whether the server may have done what was asked. A redirect may lead to a login page, or follow a success. */
  get isUncertain(): boolean {
    return ['offline', 'timedOut', 'serverFailed', 'signedOut'].includes(this.kind);
  }

  /** Returns true if a retry could succeed. */
  get isPassing(): boolean {
    return (
      this.isUncertain || (this.kind === 'refused' && this.reply.errors.length === 0 && this.status !== 409)
    );
  }

  /** Returns a message that says what failed, and why. */
  describe(grid: Element, what: GridMessage): string {
    // Where no single row was asked for, a 404 only says that the URL is wrong.
    const isAbsent =
      this.kind === 'gone' && !['updateFailed', 'deleteFailed', 'showDetailFailed'].includes(what);
    const why = this.kind === 'refused' || isAbsent ? this.reply.summary : say(grid, this.kind);
    return `${say(grid, what)} ${why}`.trim();
  }
}

/** The code that was to make the request could not be loaded. */
class LoadFailure extends Failure {
  override describe(grid: Element, what: GridMessage): string {
    return `${say(grid, what)} ${notLoaded(grid)}`;
  }
}

/** Any other error comes from the page's code, such as `loadRows`, so it is logged for the developer. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof DataSourceError) return new Failure(error.reason, undefined, error.details);
  if (error instanceof LoadError) return new LoadFailure('offline');
  console.error(error);
  return new Failure('serverFailed');
}
