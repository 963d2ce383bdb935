import type { FailureKind } from './events.ts';

interface Details {
  /** About the whole row. */
  message?: string;
  /** By field. */
  errors?: Record<string, string | readonly string[]>;
  /** With the reason `changed`: who has changed the row, and when, as an ISO date and time. */
  changedBy?: string;
  changedAt?: string;
}

const REASONS = ['refused', 'changed', 'gone', 'signedOut', 'offline', 'timedOut', 'serverFailed'];

/** Throw this from a `dataSource` to tell the user why it has failed. `changed` starts a merge with the newer version. */
export class DataSourceError extends Error {
  readonly reason: FailureKind;
  readonly details: Details;

  constructor(reason: FailureKind, details: Details = {}) {
    super(details.message ?? reason);
    if (!REASONS.includes(reason)) {
      throw new TypeError(`"${reason}" is no reason. Use ${REASONS.join(', ')}.`);
    }
    this.reason = reason;
    this.details = details;
  }
}
