/** Row ids in some order. Until it is changed it stands for 0, 1, 2…, and takes no memory. */
export class Sequence {
  #ids: number[] | undefined;
  readonly #count: number;

  constructor(ids: number | number[]) {
    [this.#count, this.#ids] = typeof ids === 'number' ? [ids, undefined] : [0, ids];
  }

  get length(): number {
    return this.#ids?.length ?? this.#count;
  }

  /** Whether every id is known to equal its index. */
  get isNatural(): boolean {
    return !this.#ids;
  }

  at(index: number): number | undefined {
    if (this.#ids) return this.#ids[index];
    return Number.isInteger(index) && index >= 0 && index < this.#count ? index : undefined;
  }

  /** Searches from the end, where a long paste is undone. */
  indexOf(id: number): number {
    return this.#ids?.lastIndexOf(id) ?? this.at(id) ?? -1;
  }

  toArray(): readonly number[] {
    if (this.#ids) return this.#ids;
    // This is many times faster than `Array.from`.
    const ids = new Array<number>(this.#count);
    for (let id = 0; id < ids.length; id++) ids[id] = id;
    return ids;
  }

  /** `ids`, which must all be in this sequence, in its order. */
  sorted(ids: ReadonlySet<number>): number[] {
    return this.#ids && ids.size > 1 ? this.#ids.filter((id) => ids.has(id)) : [...ids].sort((a, b) => a - b);
  }

  copy(): Sequence {
    return new Sequence(this.#ids ? [...this.#ids] : this.#count);
  }

  insert(index: number, id: number): void {
    (this.#ids ??= [...this.toArray()]).splice(index, 0, id);
  }

  /** Returns the index that the id had, or -1. */
  remove(id: number): number {
    const index = this.indexOf(id);
    if (index >= 0) (this.#ids ??= [...this.toArray()]).splice(index, 1);
    return index;
  }
}
