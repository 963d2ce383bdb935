/** The handler's error responses, as RFC 9457 problems. */

import type { ValueMessages } from '../issues.ts';
import { MAX_ERRORS, shortPath } from '../limits.ts';

/** These messages may be shown to users. The handler's other messages are for developers. */
export const crudMessages = {
  invalid: 'Some values are not valid.',
  duplicate: 'Another row has this value already.',
  required: 'A value is required.',
  unknownReference: 'There is no such item.',
  referenced: 'Other rows refer to this one.',
  notAllowed: 'This value is not allowed.',
  readonly: 'This field cannot be changed.',
  ambiguousRows: 'Save the deleted rows first, and then the changes to other rows.',
  forbidden: 'You are not allowed to do this.',
  notFound: 'There is no such row.',
  conflict: 'Someone else has changed this row.',
  failed: 'Something went wrong on the server.',
};

export type CrudMessages = typeof crudMessages & Omit<ValueMessages, 'required'>;

export interface FieldError {
  path: readonly PropertyKey[];
  /** A key of `crudMessages`, or the message itself. */
  message: string;
}

export class Problem extends Error {
  readonly status: number;
  readonly errors: readonly FieldError[];
  readonly headers: Record<string, string>;
  /** More members of the body. */
  readonly members: object;

  constructor(
    status: number,
    message: keyof CrudMessages | (string & {}),
    errors: readonly FieldError[] = [],
    { headers = {}, members = {} } = {},
  ) {
    super(message);
    this.status = status;
    this.errors = errors.slice(0, MAX_ERRORS);
    this.headers = headers;
    this.members = members;
  }

  /** Returns this problem with its errors moved under `path`, the position of a row in a batch. */
  at(...path: PropertyKey[]): Problem {
    const errors = this.errors.length > 0 ? this.errors : [{ path: [], message: this.message }];
    return new Problem(
      this.status,
      this.message,
      errors.map((error) => ({ ...error, path: [...path, ...error.path] })),
      { members: this.members },
    );
  }

  toResponse(messages: CrudMessages): Response {
    const say = (key: string) =>
      Object.hasOwn(crudMessages, key) ? messages[key as keyof typeof crudMessages] : key;
    const errors = this.errors.map(({ path, message }) => ({
      pointer: pointerTo(path),
      detail: say(message),
    }));
    return Response.json(
      {
        status: this.status,
        detail: say(this.message),
        ...this.members,
        ...(errors.length > 0 && { errors }),
      },
      {
        status: this.status,
        headers: { 'content-type': 'application/problem+json', 'cache-control': 'no-store', ...this.headers },
      },
    );
  }
}

/** Carries a `Response` that `authorize` returned. */
export class AppResponse extends Error {
  readonly response: Response;

  constructor(response: Response) {
    super('The app has answered.');
    this.response = response;
  }
}

function pointerTo(path: readonly PropertyKey[]): string {
  const escape = (step: string) =>
    step
      .replace(/\p{Cs}/gu, '\ufffd')
      .replaceAll('~', '~0')
      .replaceAll('/', '~1');
  return `#${shortPath(path)
    .map((step) => `/${encodeURIComponent(escape(step))}`)
    .join('')}`;
}
