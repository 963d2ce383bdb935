/** Prepares untrusted data for its schema, at a cost that is known before any validation starts. */

import type { $ZodType } from 'zod/v4/core';
import { isRecord } from '../values/path.ts';
import type { Budget } from './limits.ts';
import { expectationOf, lengthsOf, optionsOf } from './schema.ts';

interface Place {
  /** Only the values inside a list or a record are counted, since the schema limits the number of all others. */
  isCounted: boolean;
  /** False where the schema may accept a value that its inner type refuses, as in a union. */
  isCertain: boolean;
}

/**
 * Charges `budget` for each value that validation will visit, including the fields that a row leaves out. Returns the
 * data with each list cut to one row more than its maximum, and with a required text of only spaces made blank. Both
 * fail validation afterwards, with the schema's own message.
 *
 * `visitsAbsent` is for the schema of a definition, whose rules also run on the fields of an absent group.
 */
export function screen(schema: $ZodType, data: unknown, budget: Budget, visitsAbsent: boolean): unknown {
  function visit(type: $ZodType, value: unknown, outer: Place): unknown {
    if (outer.isCounted) budget.spend();
    const { definition, blank, isLenient } = expectationOf(type);
    const place = { ...outer, isCertain: outer.isCertain && !isLenient };
    const inRow = { ...place, isCounted: true };

    switch (definition.type) {
      case 'string': {
        const isSpaces = typeof value === 'string' && value.trim() === '';
        return isSpaces && place.isCertain && !blank && lengthsOf(definition).min > 0 ? '' : value;
      }
      case 'array': {
        if (!Array.isArray(value)) return value;
        const rows = place.isCertain ? value.slice(0, lengthsOf(definition).max + 1) : value;
        return rows.map((row) => visit(definition.element, row, inRow));
      }
      case 'tuple':
        for (const [index, item] of Array.isArray(value) ? value.entries() : []) {
          const own = definition.items[index] ?? definition.rest;
          if (own) visit(own, item, inRow);
        }
        return value;
      case 'record':
      case 'object': {
        const isObject = definition.type === 'object';
        const [shape, rest] = isObject ? [definition.shape, definition.catchall] : [{}, definition.valueType];
        const given = isRecord(value) ? value : undefined;
        for (const [field, own] of given || visitsAbsent ? Object.entries(shape) : []) {
          if (!given || !Object.hasOwn(given, field)) visit(own, undefined, place);
        }
        if (!given) return value;
        const entries = Object.entries(given).map(([field, inner]) => {
          const own = Object.hasOwn(shape, field) ? shape[field] : undefined;
          return [field, own ? visit(own, inner, place) : rest ? visit(rest, inner, inRow) : inner];
        });
        return Object.fromEntries(entries);
      }
      default: {
        const [only, ...others] = optionsOf(definition, value);
        if (only && others.length === 0) return visit(only, value, place);
        for (const option of only ? [only, ...others] : []) {
          visit(option, value, { ...place, isCertain: false });
        }
        return value;
      }
    }
  }
  return visit(schema, data, { isCounted: false, isCertain: true });
}
