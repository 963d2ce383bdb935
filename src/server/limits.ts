export const DEFAULT_MAX_FIELDS = 200_000;
/** The most levels of objects and lists. Each level of a tree uses two. */
const MAX_DEPTH = 128;

export const MAX_NAME_LENGTH = 4096;
/** The average name length that is allowed in a post with the maximum number of fields. */
export const NAME_ALLOWANCE = 100;

/** A field takes more bytes than this in a real body. */
export const BYTES_PER_FIELD = 10;

/** A result lists at most this many errors. */
export const MAX_ERRORS = 1000;

/** Rejects a whole post as untrustworthy, as opposed to reporting invalid fields. */
export class Refusal extends Error {
  readonly path: string;

  constructor(path: string, message: string) {
    super(message);
    this.path = path;
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new Refusal('', `The post is nested more than ${MAX_DEPTH} levels deep.`);
}

/** Rejects a request that would cost too much to validate. */
export class TooLarge extends Refusal {
  constructor(message: string) {
    super('', message);
  }
}

/** Counts the values in the lists of one request. An empty row costs as much as its schema has fields. */
export class Budget {
  readonly #size: number;
  readonly #option: string;
  #spent = 0;

  /** `option` names the setting that `size` follows from. */
  constructor(size: number, option: string) {
    this.#size = size;
    this.#option = option;
  }

  spend(fields = 1): void {
    if ((this.#spent += fields) <= this.#size) return;
    throw new TooLarge(
      `The lists have more than ${this.#size} fields in all. Raise ${this.#option} to accept them.`,
    );
  }
}

/** Returns the steps of an error's path that fit in a field's name. The keys of a record can have any length. */
export function shortPath(path: readonly PropertyKey[]): string[] {
  let length = 0;
  return path.map(String).filter((step) => (length += step.length) <= MAX_NAME_LENGTH);
}
