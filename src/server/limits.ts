export const DEFAULT_MAX_FIELDS = 200_000;
/** The most levels of objects and lists. Each level of a tree uses two. */
const MAX_DEPTH = 128;

export const MAX_NAME_LENGTH = 4096;
/** The average name length that is allowed in a post with the maximum number of fields. */
export const NAME_ALLOWANCE = 100;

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
