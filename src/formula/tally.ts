import { DecimalSum } from '../values/decimal.ts';
import { compareValues } from './operations.ts';
import type { Aggregate } from './parse.ts';

/** What a row, or a whole list, gives to an aggregate. */
export interface Term {
  /** The sum, or the least or greatest value. It is `null` if there is none, and undefined if it is invalid. */
  readonly value: string | null | undefined;
  /** The number of values. */
  readonly count: number;
  readonly isChanged: boolean;
}

/** A running aggregate. Replacing one row's term costs the same however many rows there are. */
export class Tally {
  readonly #name: Aggregate;
  /** By the row's id. */
  readonly #terms: (Term | undefined)[] = [];
  readonly #sum = new DecimalSum();
  #count = 0;
  #invalid = 0;
  #changed = 0;
  /** Undefined once the row that had it has changed. Only then are all the terms compared again. */
  #extreme: string | null | undefined = null;

  constructor(name: Aggregate) {
    this.#name = name;
  }

  /** Without a term, it removes the row. */
  set(id: number, term: Term | undefined): void {
    const before = this.#terms[id];
    this.#terms[id] = term;
    if (before) this.#add(before, -1);
    if (term) this.#add(term, 1);
  }

  get total(): Term {
    if (this.#extreme === undefined) {
      this.#extreme = null;
      for (const term of this.#terms) if (term?.value) this.#compare(term.value);
    }
    const value = this.#isExtreme ? this.#extreme : this.#sum.value();
    return { value: this.#invalid > 0 ? undefined : value, count: this.#count, isChanged: this.#changed > 0 };
  }

  get #isExtreme(): boolean {
    return this.#name === 'min' || this.#name === 'max';
  }

  #add({ value, count, isChanged }: Term, sign: 1 | -1): void {
    this.#count += sign * count;
    this.#changed += sign * Number(isChanged);
    this.#invalid += sign * Number(value === undefined);
    if (!value) return;
    if (!this.#isExtreme) this.#sum.add(sign > 0 ? value : `-${value}`.replace('--', ''));
    else if (sign > 0) this.#compare(value);
    else if (value === this.#extreme) this.#extreme = undefined;
  }

  #compare(value: string): void {
    if (this.#extreme === undefined) return;
    const order = this.#extreme === null ? undefined : compareValues(value, this.#extreme);
    if (order === undefined || (this.#name === 'min' ? order < 0 : order > 0)) this.#extreme = value;
  }
}
