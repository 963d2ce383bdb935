/** Walks a schema and reads each field that it declares. Other posted names are ignored. */

import type { $ZodType } from 'zod/v4/core';
import { byPosition } from '../store/positions.ts';
import type { ServerAdapter } from '../server-adapters/adapter.ts';
import { relativeName } from '../server-adapters/names.ts';
import { type PostedList, type PostedRow, readList } from '../server-adapters/read-list.ts';
import { toText } from '../values/field-value.ts';
import { type BoundList, classify, keysOf, type ListOptions, type Read } from './classify.ts';
import { coerce, enteredValue } from './coerce.ts';
import { type Budget, checkDepth, Refusal } from './limits.ts';
import { type Flattener, type PostedEntry, type PostedValue, textOf } from './post.ts';
import { type Expectation, expectationOf, mergeShapes, shapeOfType, shapesOf } from './schema.ts';

/** Holds one value in two forms: as the user entered it, and as the input for the schema. */
interface Bound {
  entered: unknown;
  input: unknown;
}

type Path = readonly (string | number)[];

export class Binder {
  /** The lists of objects that were bound, by path. */
  readonly lists = new Map<string, BoundList>();
  readonly #adapter: ServerAdapter;
  readonly #flattener: Flattener;
  readonly #options: Readonly<Record<string, ListOptions>>;
  readonly #budget: Budget;
  /** Reads originals and keys, so that their nested lists are not recorded as the form's. It has none of its own. */
  readonly #separate: Binder | undefined;

  constructor(
    adapter: ServerAdapter,
    flattener: Flattener,
    options: Readonly<Record<string, ListOptions>>,
    budgetOf: () => Budget,
    classifies = true,
  ) {
    this.#budget = budgetOf();
    this.#separate = classifies ? new Binder(adapter, flattener, options, budgetOf, false) : undefined;
    this.#adapter = adapter;
    this.#flattener = flattener;
    this.#options = options;
  }

  /** Binds the field `name` from `entries`. The empty name means the object or value that the entries describe. */
  bind(schema: $ZodType, name: string, entries: readonly PostedEntry[], path: Path): Bound {
    checkDepth(path.length);
    this.#budget.spend();
    const expectation = expectationOf(schema);
    const { definition, blank } = expectation;
    if (definition.type === 'array') {
      return this.#bindList(definition.element, name, entries, path, expectation);
    }

    const inner = () => (name ? this.#within(name, entries) : entries);
    if (definition.type === 'record') return this.#bindRecord(definition.valueType, inner(), path);

    if (shapesOf(definition).length === 0) {
      const values = entries
        .filter(([posted]) => posted === name || posted === `${name}[]`)
        .map(([, value]) => value);
      const entered = enteredValue(values, expectation);
      return { entered, input: coerce(entered, expectation) };
    }

    const own = inner();
    if (blank && own.every(([, value]) => toText(value) === '')) {
      return { entered: undefined, input: coerce(undefined, expectation) };
    }
    const fields = Object.entries(shapeOfType(definition, (field) => textOf(own, field)));
    const entriesFor = entriesByField(own);
    return objectOf(
      fields.map(([key, field]) => [key, this.bind(field, key, entriesFor(key, field), [...path, key])]),
    );
  }

  /** This is the only place where posted names become properties, and they only become own properties. */
  #bindRecord(schema: $ZodType, entries: readonly PostedEntry[], path: Path): Bound {
    const groups = new Map<string, PostedEntry[]>();
    for (const [name, value] of entries) {
      const [step = '', key = '__proto__'] = /^\[?([^.[\]]+)\]?/.exec(name) ?? [];
      const field = relativeName(this.#adapter, name.slice(step.length));
      if (key === '__proto__' || field === undefined) continue;
      if (!groups.get(key)?.push([field, value])) groups.set(key, [[field, value]]);
    }
    return objectOf([...groups].map(([key, own]) => [key, this.bind(schema, '', own, [...path, key])]));
  }

  #within(prefix: string, entries: readonly PostedEntry[]): PostedEntry[] {
    return entries.flatMap(([name, value]): PostedEntry[] => {
      const field = name.startsWith(prefix) && relativeName(this.#adapter, name.slice(prefix.length));
      return field ? [[field, value]] : [];
    });
  }

  #bindList(
    element: $ZodType,
    name: string,
    entries: readonly PostedEntry[],
    path: Path,
    expectation: Expectation,
  ): Bound {
    const adapter = this.#adapter;
    const shapes = shapesOf(expectationOf(element).definition);
    const list = readList(adapter, name, this.#unpacked(name, entries, path));
    checkComplete(list, path);

    const absent = list.rows.length + list.flagged.length === 0 && list.count === undefined;
    const options = this.#options[path.filter((step) => typeof step === 'string').join('.')] ?? {};
    const isValue = shapes.length === 0;
    if (!isValue && list.rows.some((row) => textOf(row.entries, '') !== '')) {
      throw new Refusal(
        path.join('.'),
        'The list was posted as text, not as rows. Set server to the adapter that the page uses.',
      );
    }
    const rows = isValue
      ? withoutBlanks(list)
      : inOrder(list.rows, options.orderField ?? adapter.orderField).filter(
          ({ entries }) => entries[0]?.[0] !== '',
        );
    const bound = rows.map((row, position) => this.bind(element, '', row.entries, [...path, position]));

    const separate = this.#separate;
    if (!isValue && separate) {
      const inputs = new Map(rows.map((row, position) => [row, bound[position]?.input]));
      const read: Read = (schema, field, row) => {
        const bind = () => separate.bind(schema, field, row.entries, path).input;
        if (schema !== element) return bind();
        if (!inputs.has(row)) inputs.set(row, bind());
        return inputs.get(row);
      };
      const keys = keysOf(mergeShapes(shapes), options);
      this.lists.set(path.join('.'), classify(list, rows, element, keys, read));
    }
    if (absent && expectation.blank) return { entered: undefined, input: coerce(undefined, expectation) };
    return { entered: bound.map(({ entered }) => entered), input: bound.map(({ input }) => input) };
  }

  #unpacked(name: string, entries: readonly PostedEntry[], path: Path): readonly PostedEntry[] {
    const packed = this.#adapter.json ? entries.find(([posted]) => posted === name) : undefined;
    // A multiple select outside any list posts plain values under its own name.
    if (typeof packed?.[1] !== 'string' || !packed[1].startsWith('{')) return entries;
    return [
      ...this.#flattener.json(name, packed[1], path.join('.')),
      ...entries.filter((entry) => entry !== packed),
    ];
  }
}

/** Returns a function that gives a plain value only its own entries, so that a wide form is read in linear time. */
function entriesByField(entries: readonly PostedEntry[]) {
  const byName = new Map<string, PostedEntry[]>();
  for (const entry of entries) {
    const name = entry[0].replace(/\[\]$/, '');
    if (!byName.get(name)?.push(entry)) byName.set(name, [entry]);
  }
  return (name: string, schema: $ZodType): readonly PostedEntry[] => {
    const { definition } = expectationOf(schema);
    const isPlain =
      definition.type !== 'array' && definition.type !== 'record' && shapesOf(definition).length === 0;
    return isPlain ? (byName.get(name.replace(/\[\]$/, '')) ?? []) : entries;
  };
}

function objectOf(fields: (readonly [string, Bound])[]): Bound {
  const pick = (side: keyof Bound) =>
    Object.fromEntries(
      fields.flatMap(([key, bound]) => (bound[side] === undefined ? [] : [[key, bound[side]]])),
    );
  return { entered: pick('entered'), input: pick('input') };
}

function checkComplete({ post, count, rows, flagged }: PostedList<PostedValue>, path: Path): void {
  const refuse = (reason: string) =>
    new Refusal(
      path.join('.'),
      `The post was cut off: ${reason}. Raise the server's limit on fields, or post only changes.`,
    );
  if (post !== undefined && count === undefined) throw refuse('the count that ends the list is missing');
  const posted = rows.length + flagged.length;
  if (count !== undefined && count !== String(posted)) {
    throw refuse(`${posted} rows arrived, not the number announced`);
  }
}

/** Rails and Spring send a lone blank for an emptied list, and Rails one before the values of a multiple select. */
function withoutBlanks({ rows, count }: PostedList<PostedValue>): PostedRow<PostedValue>[] {
  const isBlank = (row?: PostedRow<PostedValue>) => row?.entries.every(([, value]) => toText(value) === '');
  return count === undefined && isBlank(rows[0]) ? rows.slice(1) : rows;
}

function inOrder(rows: PostedRow<PostedValue>[], orderField: string | undefined): PostedRow<PostedValue>[] {
  return orderField ? byPosition(rows, (row) => textOf(row.entries, orderField)) : rows;
}
