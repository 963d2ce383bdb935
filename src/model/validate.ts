/** Validates data against its definition. The page and the server both run this. */

import type { Operator, Scalar } from '../query/query.ts';
import { isTextMatch, satisfies } from '../query/query.ts';
import { textOfType, toText } from '../values/field-value.ts';
import { valueTypeOf } from '../values/named-types.ts';
import { getPath } from '../values/path.ts';
import type { Fault } from '../values/value-type.ts';
import { readValue } from '../values/value-type.ts';
import { type FieldDefinition, type FieldRule, isSection, type Part } from './definition.ts';
import { isEmpty, joinPath, labelOf, variantIn } from './fields.ts';
import type { modelMessages } from './messages.ts';
import { type Scope, type State, statesOf } from './states.ts';
import { missingIn, faultOfValue, isSpaces } from './value-check.ts';
import { isDateType } from '../values/date-formats.ts';

export interface FieldFault extends Fault {
  /** Such as `lines.1.quantity`. */
  path: string;
  /** The path of the field that the message compares this one with. */
  other?: string;
}

export interface Options {
  locale: string;
  /** Also validates hidden and disabled fields, as a server must. Such fields are never required. */
  checksHidden: boolean;
  /** A list is validated only until it has this many errors. */
  maxErrors?: number;
  /** The record before the edit. */
  stored?: unknown;
}

type Key = keyof typeof modelMessages;

const WORDS: Partial<Record<Operator, readonly [plain: Key, ofDates?: Key]>> = {
  eq: ['mustEqual'],
  ne: ['mustDiffer'],
  lt: ['mustBeLess', 'mustBeBefore'],
  le: ['mustBeAtMost', 'mustNotBeAfter'],
  gt: ['mustBeMore', 'mustBeAfter'],
  ge: ['mustBeAtLeast', 'mustNotBeBefore'],
};

/** Returns at most one error for each field. */
export function validate(parts: readonly Part[], data: unknown, options: Options, base = ''): FieldFault[] {
  return statesOf(parts, data, base).flatMap((state) => {
    const { part, scope } = state;
    const isActive = state.isShown && state.isEnabled;
    if (isSection(part) || part.type === 'group' || part.readonly || !(isActive || options.checksHidden)) {
      return [];
    }
    const path = joinPath(scope.path, part.field);
    const value = getPath(scope.data, part.field);
    if (part.type === 'list' || part.multiple) return validateList(part, value ?? [], path, state, options);

    const isOmitted =
      value === undefined && part.keeps?.includes('absent') && !(part.requireIf ?? part.variants);
    const isNeeded = isActive && state.isRequired && !isOmitted;
    const isBlank =
      (isEmpty(value) && value !== false) ||
      (isNeeded && isSpaces(part, value) && value !== getPath(options.stored, path));
    const invalid = isBlank
      ? isNeeded && { error: (part.items ?? part.variants) ? 'choose' : missingIn(part) }
      : validateField(part, value, state, options);
    return invalid ? { path, ...invalid } : [];
  });
}

function validateField(
  field: FieldDefinition,
  value: unknown,
  state: State,
  { locale }: Options,
): Fault | undefined {
  const { scope, isShown, isEnabled, isRequired } = state;
  const isActive = isShown && isEnabled;
  if (field.variants && !variantIn(scope.data, field)) return { error: 'choose' };
  if (value === false && field.type === 'boolean' && isRequired && isActive) return { error: 'mustCheck' };
  const bounds = [
    { op: 'ge', other: field.minField },
    { op: 'le', other: field.maxField },
  ] as const;
  const rules = isActive ? [...bounds.filter(({ other }) => other), ...(field.rules ?? [])] : [];
  return rules.reduce(
    (invalid, rule) => invalid ?? validateRule(field, rule, scope),
    faultOfValue(field, value, locale),
  );
}

function validateRule(
  field: FieldDefinition,
  rule: FieldRule,
  scope: Scope,
): Omit<FieldFault, 'path'> | undefined {
  const { type } = field;
  const { op, other, when, message } = rule;
  const given = other === undefined ? rule.value : getPath(scope.data, other);
  if ((isEmpty(given) && given !== false) || (when && !scope.holds(when))) return undefined;
  const value = (given instanceof Date ? textOfType(type, given) : given) as Scalar;
  if (holdsInTime(field, op, value, scope) ?? scope.holds({ field: field.field, op, value })) {
    return undefined;
  }
  const [plain = 'mismatch', ofDates = plain] = WORDS[op] ?? [];
  const name = other === undefined ? toText(value) : labelOf(scope.fieldOf(other) ?? { field: other });
  return {
    error: message ?? (isDateType(type) ? ofDates : plain),
    values: { other: name },
    ...(other !== undefined && { other: joinPath(scope.path, other) }),
  };
}

/** Compares like a date input: `09:00` equals `09:00:00`, and a day as an upper bound includes the whole day. */
function holdsInTime(
  field: FieldDefinition,
  op: Operator,
  other: Scalar,
  { data }: Scope,
): boolean | undefined {
  const type = valueTypeOf(field.type);
  if (type?.kind !== 'date' || isTextMatch(op)) return undefined;
  const bound = (op === 'le' && type.upTo?.(toText(other))) || toText(other);
  const [a, b] = [textOfType(field.type, getPath(data, field.field)), bound].map((text) =>
    readValue(type, text),
  );
  const order = a && b ? type.compare?.(a, b, { locale: 'en', timeZone: field.timeZone }) : undefined;
  return order === undefined ? undefined : satisfies(op, order);
}

function validateList(
  field: FieldDefinition,
  rows: unknown,
  path: string,
  state: State,
  options: Options,
): FieldFault[] {
  if (!Array.isArray(rows)) return [{ path, error: 'notValid' }];
  const isActive = state.isShown && state.isEnabled;
  const { fields, item, multiple } = field;
  const least = (!!field.optional || state.isBlank) && rows.length === 0 ? 0 : Number(field.min ?? 0);
  const min = isActive ? Math.max(least, Number(state.isRequired)) : 0;
  const max = Number(field.max ?? Infinity);
  if (rows.length < min) {
    const error = multiple ? (min > 1 ? 'chooseAtLeast' : 'choose') : 'tooFewRows';
    return [{ path, error, values: { count: min } }];
  }
  if (rows.length > max) {
    return [{ path, error: multiple ? 'chooseAtMost' : 'tooManyRows', values: { count: max } }];
  }

  const validateRow = (row: unknown, index: number): FieldFault[] => {
    if (fields) return validate(fields, row, options, joinPath(path, index));
    if (item) return validate([{ ...item, field: String(index) }], rows, options, path);
    const invalid = isEmpty(row)
      ? field.required && { error: 'required' }
      : faultOfValue({ ...field, min: undefined, max: undefined }, row, options.locale);
    return invalid ? [{ path, ...invalid }] : [];
  };
  const faults: FieldFault[] = [];
  for (let index = 0; index < rows.length && faults.length < (options.maxErrors ?? Infinity); index++) {
    for (const fault of validateRow(rows[index], index)) faults.push(fault);
  }
  return faults;
}
