/** Computes a model's formulas on the server, which never trusts a result that a client has sent. */

import type { FormDefinition, Part } from '../model/definition.ts';
import { fieldsOf, hasFormulas, mapFields } from '../model/fields.ts';
import { checkFormulas, type Operands, resultsUsing, withResults } from '../model/formulas.ts';
import type { ModelSource } from '../model/model.ts';
import { toJsonSchema } from '../model/standard-schema.ts';
import { splitPath } from '../values/path.ts';
import { definitionOf, isZod } from './definitions.ts';
import { isHidden, type Restrictions } from './restrictions.ts';

const ofSchemas = new WeakMap<object, Formulas | undefined>();

export class Formulas {
  readonly #parts: readonly Part[];
  readonly #operands: Operands;

  private constructor(parts: readonly Part[]) {
    this.#parts = parts;
    this.#operands = checkFormulas(parts);
  }

  /** Takes a validated definition or a zod schema. Returns undefined if it has no formula. */
  static of(model: unknown): Formulas | undefined {
    if (!isZod(model)) {
      const { fields } = model as FormDefinition;
      return hasFormulas(fields) ? new Formulas(fields) : undefined;
    }
    if (!ofSchemas.has(model)) {
      ofSchemas.set(model, mentionsFormula(model) ? Formulas.of(definitionOf(model)) : undefined);
    }
    return ofSchemas.get(model);
  }

  /** Whether a field of the record itself always comes from a formula. */
  isResult(name: string): boolean {
    const own = this.#operands.has(name) ? fieldsOf(this.#parts).filter(({ field }) => field === name) : [];
    return own.length > 0 && own.every(({ formula }) => formula !== undefined);
  }

  /** Returns `data` with its results, except the `unknown` ones, which it leaves out. */
  compute(data: unknown, stored: unknown, unknown?: ReadonlySet<string>): unknown {
    const parts = unknown?.size
      ? mapFields(this.#parts, (field, path) => (unknown.has(path) ? { ...field, displayOnly: true } : field))
      : this.#parts;
    return withResults(parts, data, stored);
  }

  /** The results that a post cannot give, since it lacks a field that the user may not write, or a list's unchanged rows. */
  unknownIn(writable: FormDefinition | undefined, lists: ReadonlyMap<string, { post: string }>): Set<string> {
    const posted = new Set<string>();
    mapFields(writable?.fields ?? this.#parts, (field, path) => (posted.add(path), field));
    for (const [path, { post }] of lists) {
      if (post === 'changes') posted.delete(path.replace(/\.\d+(?=\.|$)/g, ''));
    }
    return resultsUsing(this.#operands, (path) => !posted.has(path) && !this.#operands.has(path));
  }

  /** The results that would give away a hidden field. */
  hiddenWith(restrictions: Restrictions): string[] {
    return [...resultsUsing(this.#operands, (path) => isHidden(restrictions, splitPath(path)))];
  }
}

/** A zod schema need not be one that a form could render, unless it has a formula. */
function mentionsFormula(schema: Parameters<typeof toJsonSchema>[0]): boolean {
  try {
    return /"x-mv":\{[^]*"formula":"/.test(JSON.stringify(toJsonSchema(schema)));
  } catch {
    return false;
  }
}

export function without(definition: FormDefinition, paths: ReadonlySet<string>): FormDefinition {
  return {
    ...definition,
    fields: mapFields(definition.fields, (field, path) => (paths.has(path) ? undefined : field)),
  };
}

/**
 * Returns a copy of a whole record with the results of the model's formulas. A result in `stored`, the record before
 * the edit, is kept unless one of its operands has changed.
 */
export function computeFormulas<Row>(schema: ModelSource, record: Row, stored?: unknown): Row {
  const formulas = Formulas.of(isZod(schema) ? schema : definitionOf(schema));
  return (formulas?.compute(record, stored) ?? record) as Row;
}
