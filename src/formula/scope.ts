/** What a formula sees: the fields and lists of one object, and through it those of the objects around it. */

import type { Value } from './operations.ts';
import type { Aggregate } from './parse.ts';
import type { Term } from './tally.ts';

/** What a field holds or a formula gives. A number is its canonical text. */
export type Datum = Exclude<Value, object>;

export interface Result<Held = Datum> {
  readonly value: Held;
  /** Whether it, or anything that it was computed from, differs from the stored record. */
  readonly isChanged: boolean;
}

export interface Formula {
  readonly source: string;
  /** The decimals that its result is rounded to. */
  readonly decimals?: number | undefined;
}

/** An aggregate, ready to be run on a list. */
export interface ListQuery {
  /** Queries with the same key give the same terms. */
  readonly key: string;
  readonly name: Aggregate;
  /** The formula that it is part of. */
  readonly source: string;
  readonly termOf: (row: Scope) => Term;
}

export interface Scope {
  readonly outer: Scope | undefined;
  has(path: string): boolean;
  hasList(path: string): boolean;
  value(path: string): Result;
  total(list: string, query: ListQuery): Term;
}

/** Gives a scope its content: from plain data on a server, and from the store or a form in a page. */
export interface Fields {
  has(path: string): boolean;
  hasList(path: string): boolean;
  read(path: string): Result;
  /** `stored` is the result that the record came with, if it has one. */
  formulaOf(path: string): (Formula & { stored?: Datum }) | undefined;
  total(list: string, query: ListQuery, owner: Scope): Term;
}
