export const DEFAULT_MAX_FIELDS = 200_000;
/** Levels of objects and lists. A tree spends two on each of its own levels. */
const MAX_DEPTH = 128;

export const MAX_NAME_LENGTH = 4096;
/** The average length of a name, in a post of the most fields allowed. */
export const NAME_ALLOWANCE = 100;

/** A post that cannot be trusted as a whole, as opposed to one with invalid fields. */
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
