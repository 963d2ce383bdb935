import { asFailure } from '../../../dom/http/failure.ts';
import { isSame } from '../../../store/version.ts';
import type { Endpoint, Write } from './save-target.ts';

/** What one request sends. */
export type Attempt = Required<Write>;

/** Sends the attempts of one edit, and remembers those that the server may have saved without replying. */
export class Sender {
  #unconfirmed: Attempt[] = [];
  #id = newId();
  readonly endpoint: Endpoint;

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint;
  }

  get unconfirmed(): readonly Attempt[] {
    return this.#unconfirmed;
  }

  /**
   * An unanswered create is retried with the same data, whatever has been typed since. Only an identical request with
   * the same key is sure not to create a second row. So this also returns the attempt that was saved.
   */
  async create(attempt: Attempt): Promise<[saved: unknown, sent: Attempt]> {
    const [earlier] = this.#unconfirmed;
    const sent = earlier ?? attempt;
    try {
      return [await this.endpoint.create(sent, this.#id), sent];
    } catch (thrown) {
      // The page's own source may have written before it threw.
      const error = asFailure(thrown);
      if (error.isUncertain) this.#unconfirmed = [sent];
      // An error that names no field may have occurred before the server checked the idempotency key.
      if (error.isUncertain || (earlier && error.reply.errors.length === 0)) throw error;
      this.reset();
      if (isSame(sent.version, attempt.version)) throw error;
      return this.create(attempt);
    }
  }

  async update(stored: unknown, attempt: Attempt): Promise<unknown> {
    try {
      return await this.endpoint.update(stored, attempt);
    } catch (thrown) {
      const error = asFailure(thrown);
      if (error.isUncertain) this.#unconfirmed.push(attempt);
      throw error;
    }
  }

  /** Call this once the edit is based on a version that the server has given. */
  reset(): void {
    this.#unconfirmed = [];
    this.#id = newId();
  }
}

/** `randomUUID` exists only on secure pages. */
export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(2)).reduce((id, part) => id + part.toString(36), '');
}
