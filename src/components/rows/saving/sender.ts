import { toText } from '../../../values/field-value.ts';
import { findValue, sameData } from '../../../values/path.ts';
import type { Endpoint } from './endpoint.ts';
import { Failure } from '../../../dom/http/failure.ts';
import type { Draft } from './draft.ts';

/** Sends the drafts of one edit, and remembers those that the server may have saved without replying. */
export class Sender {
  #unconfirmed: Draft[] = [];
  #id = newId();
  readonly endpoint: Endpoint;

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint;
  }

  get unconfirmed(): readonly Draft[] {
    return this.#unconfirmed;
  }

  /**
   * An unanswered create is retried with the same data, whatever has been typed since. Only an identical request with
   * the same key is sure not to create a second row. So this also returns the draft that was saved.
   */
  async create(draft: Draft): Promise<[saved: unknown, sent: Draft]> {
    const [earlier] = this.#unconfirmed;
    const sent = earlier ?? draft;
    try {
      const saved = await this.endpoint.create(sent.data, this.#id);
      this.reset();
      return [saved, sent];
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (error.isUncertain) this.#unconfirmed = [sent];
      // An error that names no field may have occurred before the server checked the idempotency key.
      if (error.isUncertain || (earlier && error.reply.errors.length === 0)) throw error;
      this.reset();
      if (sameData(sent.data, draft.data)) throw error;
      return this.create(draft);
    }
  }

  async update(stored: unknown, draft: Draft): Promise<unknown> {
    try {
      const saved = await this.endpoint.update(stored, draft.data, draft.changed);
      this.reset();
      return saved;
    } catch (error) {
      if (error instanceof Failure && error.isUncertain) this.#unconfirmed.push(draft);
      throw error;
    }
  }

  /** Whether `row` has in `field` what an unanswered request would have put there. */
  hasWritten(row: unknown, field: string): boolean {
    return this.#unconfirmed.some(({ data }) => sameIn(field, data, row));
  }

  reset(): void {
    this.#unconfirmed = [];
    this.#id = newId();
  }
}

/** Where a server returns `2.5` for `"2.5"`, or null for an empty text, nothing has changed. */
export function sameIn(field: string, ...rows: [unknown, unknown]): boolean {
  const [a, b] = rows.map((row) => findValue(row, field));
  return sameData(a, b) || (![a, b].some(Array.isArray) && toText(a) === toText(b));
}

/** `randomUUID` exists only on secure pages. */
function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(2)).reduce((id, part) => id + part.toString(36), '');
}
