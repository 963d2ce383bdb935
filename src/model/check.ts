/** Validates a stored definition. An error names the path of the first problem. */

import { checkQuery } from '../query/check.ts';
import { AGGREGATES, COMPARISONS, conditionsOf, type Filter, TEXT_MATCHES } from '../query/query.ts';
import { dateTypes } from '../values/date-types.ts';
import { toText } from '../values/field-value.ts';
import { FILL_SYNTAX, fillPairsOf } from '../values/fill-pairs.ts';
import { valueTypeOf } from '../values/named-types.ts';
import { type Data, isObject } from '../values/path.ts';
import { isTimeZone } from '../values/time-zone.ts';
import { readValue } from '../values/value-type.ts';
import { textBoxTypes } from '../values/registry.ts';
import {
  DefinitionError,
  type FieldDefinition,
  type FormDefinition,
  isSection,
  LIMITS,
  LIST_BUTTONS,
  type Part,
  STORED_KINDS,
} from './definition.ts';
import { checkFile } from './check-file.ts';
import { fieldsOf, joinPath, leavesOf } from './fields.ts';
import { regexOf } from './pattern.ts';
import { isOfType, isOperand } from './setting-values.ts';
import { type Kind, SETTINGS } from './settings.ts';

const isText = (value: unknown) => typeof value === 'string';
const isScalar = (value: unknown) => isText(value) || Number.isFinite(value);
const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;
const oneOf = (words: readonly string[]): Test => [
  `one of ${words.join(', ')}`,
  (value) => words.includes(value as string),
];

export const isFieldName = (value: unknown) =>
  isText(value) && /^(?!(__proto__|constructor|prototype)$)[^.[\]]+$/.test(value);

type Test = [expected: string, passes: (value: unknown) => boolean];

const TESTS: Partial<Record<Kind, () => Test>> = {
  text: () => ['a text', isText],
  flag: () => ['true or false', (value) => typeof value === 'boolean'],
  count: () => ['a whole number', isCount],
  cols: () => ['a whole number from 1 to 12', (value) => isCount(value) && value >= 1 && value <= 12],
  scalar: () => ['a number or a text', isScalar],
  words: () => ['an array of texts', (value) => Array.isArray(value) && value.every(isText)],
  items: () => ['an array', Array.isArray],
  keeps: () => [
    `an array with some of ${STORED_KINDS.join(', ')}`,
    (value) => Array.isArray(value) && value.every(oneOf(STORED_KINDS)[1]),
  ],
  name: () => ['a name without dots or brackets', isFieldName],
  type: () =>
    oneOf([
      ...textBoxTypes.keys(),
      ...Object.keys(dateTypes),
      'multiline',
      'boolean',
      'file',
      'group',
      'list',
    ]),
  currency: () => ['an ISO 4217 code, such as EUR', (value) => isText(value) && /^[a-z]{3}$/i.test(value)],
  timeZone: () => ['an IANA zone, such as Europe/Berlin', (value) => isText(value) && isTimeZone(value)],
  dataType: () => oneOf(['date', 'bigint']),
  total: () => oneOf(AGGREGATES),
  op: () => oneOf([...COMPARISONS, ...TEXT_MATCHES]),
  pattern: () => ['a regular expression', (value) => isText(value) && !!regexOf(value)],
  version: () => ['1, the only version that this release reads', (value) => value === 1],
};

const REQUIRED: Partial<Record<keyof typeof SETTINGS, readonly string[]>> = {
  form: ['version', 'fields'],
  field: ['field'],
  section: ['fields'],
  variant: ['value', 'fields'],
  rule: ['op'],
};

const EXAMPLES: Record<string, string | undefined> = {
  date: ', such as 2026-12-31',
  datetime: ', such as 2026-12-31T14:30',
  time: ', such as 14:30',
  month: ', such as 2026-12',
  week: ', such as 2026-W52',
};

/** An `item` cannot have these settings, which refer to other fields or to a grid's column. */
const NOT_OF_ITEMS = [
  ...([
    'fields',
    'item',
    'key',
    'variants',
    'multiple',
    'unique',
    'remote',
    'visibleTo',
    'editableBy',
  ] as const),
  ...(['showIf', 'enableIf', 'requireIf', 'minField', 'maxField', 'dependsOn', 'displayField'] as const),
  ...(['width', 'pinned', 'total', 'fill', 'formula'] as const),
];

const NOT_OF_RESULTS = [
  'fields',
  'item',
  'variants',
  'multiple',
  'default',
  'editor',
  'remote',
  'fill',
] as const;
const RULES = [
  ...(['required', 'requireIf', 'rules', 'unique', 'min', 'max', 'step', 'minField', 'maxField'] as const),
  ...(['minLength', 'maxLength', 'pattern'] as const),
];

export function checkDefinition(given: unknown): FormDefinition {
  let count = 0;

  /** Returns the object without its nulls, which serializers write for unset settings. */
  function checkObject(object: unknown, shape: keyof typeof SETTINGS, path: string, depth: number): Data {
    if (!isObject(object) || Array.isArray(object)) throw expected(path, 'an object', object);
    if (depth > LIMITS.depth) throw new DefinitionError(path, `Expected at most ${LIMITS.depth} levels.`);
    if (++count > LIMITS.fields) throw new DefinitionError(path, `Expected at most ${LIMITS.fields} fields.`);
    const kinds: Record<string, Kind> = SETTINGS[shape];
    const named = Object.keys(object).filter((name) => (object[name] ?? null) !== null);
    const checked: Data = {};
    for (const name of new Set([...(REQUIRED[shape] ?? []), ...named])) {
      const at = joinPath(path, name);
      if (!Object.hasOwn(kinds, name)) {
        throw new DefinitionError(at, `Expected one of the settings ${Object.keys(kinds).join(', ')}.`);
      }
      checked[name] = checkSetting(object[name], kinds[name], at, depth);
    }
    return checked;
  }

  function checkSetting(value: unknown, kind: Kind | undefined, path: string, depth: number): unknown {
    const [words, passes] = (kind && TESTS[kind]?.()) ?? [];
    if (words && !passes?.(value)) throw expected(path, words, value);
    if (kind === 'item') return checkObject(value, 'item', path, depth + 1);
    if (kind === 'filter') checkFilter(value, path);
    if (kind !== 'parts' && kind !== 'variant' && kind !== 'rule') return value;
    if (!Array.isArray(value)) throw expected(path, 'an array', value);
    return (value as unknown[]).map((each, index) => {
      const has = (name: string) => kind === 'parts' && isObject(each) && (each[name] ?? null) !== null;
      const isStatic = has('text') && !has('field') && !has('section');
      const shape = kind !== 'parts' ? kind : isStatic || has('section') ? 'section' : 'field';
      const part = isStatic ? { ...(each as Data), section: '', fields: [] } : each;
      return checkObject(part, shape, `${path}[${index}]`, depth + 1);
    });
  }

  const definition = checkObject(given, 'form', '', 0) as unknown as FormDefinition;
  checkScope(definition, '');
  return definition;
}

function checkFilter(filter: unknown, path: string): void {
  try {
    checkQuery({ filter: [filter] });
  } catch (error) {
    const example = '{ "field": "kind", "op": "eq", "value": "card" }';
    throw new DefinitionError(path, `Expected a condition, such as ${example}. ${(error as Error).message}`);
  }
}

/** Checks what involves several fields of one object: unique names, and references between fields. */
function checkScope({ fields = [], key = [] }: Pick<FieldDefinition, 'fields' | 'key'>, path: string): void {
  const known = new Map<string, FieldDefinition[]>();
  for (const field of [...fieldsOf(fields), ...leavesOf(fields)]) {
    if (!known.get(field.field)?.push(field)) known.set(field.field, [field]);
  }
  const displayFields = new Set([...known.values()].flat().map(({ displayField }) => displayField));
  const refer = (name: string | undefined, at: string) => {
    if (name !== undefined && known.get(name)?.some(({ displayOnly }) => displayOnly)) {
      throw expected(at, 'a field that is saved, and not displayOnly', name);
    }
    if (name === undefined || known.has(name)) return;
    throw expected(at, `one of the fields ${[...known.keys()].slice(0, 20).join(', ')}`, name);
  };
  const referAll = (filter: Filter | undefined, at: string) => {
    for (const { field, op, value } of conditionsOf(filter ? [filter] : [])) {
      refer(field, at);
      if (known.get(field)?.some((each) => isOperand(each, op, value))) continue;
      throw expected(at, `a value of the type of ${field}`, value);
    }
  };

  /** Two variants may each have a field with the same name. */
  const visit = (parts: readonly Part[], base: string, taken: Set<string>) => {
    for (const [index, part] of parts.entries()) {
      const at = joinPath(base, `fields[${index}]`);
      referAll(part.showIf, `${at}.showIf`);
      if (isSection(part)) {
        visit(part.fields, at, taken);
        continue;
      }
      if (taken.has(part.field)) throw expected(`${at}.field`, 'a name that no other field has', part.field);
      taken.add(part.field);
      for (const name of ['enableIf', 'requireIf'] as const) referAll(part[name], `${at}.${name}`);
      for (const name of ['dependsOn', 'minField', 'maxField'] as const) refer(part[name], `${at}.${name}`);
      const filled = fillPairsOf(part.fill ?? '');
      if (!filled) throw expected(`${at}.fill`, FILL_SYNTAX, part.fill);
      for (const [name] of filled) if (!displayFields.has(name)) refer(name, `${at}.fill`);
      for (const [place, { other, value, when }] of (part.rules ?? []).entries()) {
        const rule = `${at}.rules[${place}]`;
        if ((other === undefined) === (value === undefined)) {
          throw new DefinitionError(rule, 'Expected either value or other.');
        }
        refer(other, `${rule}.other`);
        referAll(when, `${rule}.when`);
      }
      const before = part.variants ? [...taken] : [];
      const values = new Set<string>();
      for (const [place, variant] of (part.variants ?? []).entries()) {
        if (values.has(toText(variant.value))) {
          throw expected(
            `${at}.variants[${place}].value`,
            'a value that no other variant has',
            variant.value,
          );
        }
        values.add(toText(variant.value));
        const own = new Set(before);
        visit(variant.fields, `${at}.variants[${place}]`, own);
        for (const name of own) taken.add(name);
      }
      checkField(part, at);
    }
  };
  visit(fields, path, new Set());
  for (const name of key) refer(name, joinPath(path, 'key'));
}

function checkField(field: Omit<FieldDefinition, 'field'>, path: string): void {
  const { type, fields, item } = field;
  const content = [fields, item].filter(Boolean).length;
  if (type === 'list' && content !== 1) throw new DefinitionError(path, 'Expected either fields or item.');
  if (type === 'group' && (item ?? !fields)) throw new DefinitionError(path, 'Expected fields, and no item.');
  if (content > 0 && type !== 'list' && type !== 'group') {
    throw expected(`${path}.type`, 'group or list', type);
  }
  const invalid = NOT_OF_ITEMS.find((name) => item?.[name] !== undefined);
  if (invalid) throw new DefinitionError(`${path}.item`, `Expected a plain value, which has no ${invalid}.`);
  if (item?.rules?.some(({ other, when, value }) => other ?? when ?? value === undefined)) {
    throw new DefinitionError(
      `${path}.item.rules`,
      'Expected rules with a value. An item has no other field.',
    );
  }
  const button = field.rowButtons?.find((name) => type !== 'list' || !LIST_BUTTONS.includes(name));
  if (button) throw expected(`${path}.rowButtons`, `some of ${LIST_BUTTONS.join(', ')} on a list`, button);
  checkResult(field, path);
  checkFile(field, path);
  if (fields) checkScope(field, path);
  if (item) checkField(item, `${path}.item`);

  const bounds = valueTypeOf(type === 'list' || field.multiple ? 'integer' : type);
  for (const name of ['min', 'max', 'step'] as const) {
    if (field[name] === undefined || (bounds?.compare && readValue(bounds, toText(field[name])))) continue;
    const message = bounds?.compare
      ? `a canonical value of the type${EXAMPLES[type ?? ''] ?? ''}`
      : 'none on a field of this type';
    throw expected(`${path}.${name}`, message, field[name]);
  }
  if (Number(field.step) <= 0) throw expected(`${path}.step`, 'a number above zero', field.step);
  checkValues(field, path);
}

/** Nobody enters a formula's result, and one that is not saved is not validated either. */
function checkResult(field: Omit<FieldDefinition, 'field'>, path: string): void {
  const { displayOnly, formula } = field;
  if (displayOnly && formula === undefined) {
    throw new DefinitionError(path, 'Expected a formula beside displayOnly.');
  }
  const invalid = [...NOT_OF_RESULTS, ...(displayOnly ? RULES : [])].find(
    (name) => field[name] !== undefined,
  );
  if (formula === undefined || !invalid) return;
  throw new DefinitionError(
    `${path}.${invalid}`,
    `Expected none on a ${displayOnly ? 'displayOnly ' : ''}formula.`,
  );
}

function checkValues(field: Omit<FieldDefinition, 'field'>, path: string): void {
  const { type, multiple, min, max, minLength = 0, maxLength = Infinity, rules = [] } = field;
  const bounds = valueTypeOf(type === 'list' || multiple ? 'integer' : type);
  if (bounds && min !== undefined && max !== undefined) {
    const [low = '', high = ''] = [toText(min), bounds.upTo?.(toText(max)) ?? toText(max)].map((text) =>
      readValue(bounds, text),
    );
    const order = bounds.compare?.(low, high, { locale: 'en', timeZone: field.timeZone }) ?? 0;
    if (order > 0) throw expected(`${path}.min`, `at most the max of ${max}`, min);
  }
  if (minLength > maxLength) {
    throw expected(`${path}.minLength`, `at most the maxLength of ${maxLength}`, minLength);
  }
  const wanted = (name = type ?? 'text') => `a value of the type ${name}`;
  if (!isOfType(field, field.default)) {
    throw expected(`${path}.default`, multiple ? 'an array' : wanted(), field.default);
  }
  for (const [index, { op, value }] of rules.entries()) {
    if (!isOperand(field, op, value)) throw expected(`${path}.rules[${index}].value`, wanted(), value);
  }
}

export function expected(path: string, what: string, found: unknown): DefinitionError {
  const kind = Array.isArray(found) ? 'an array' : 'an object';
  const text = typeof found === 'string' ? `"${found.slice(0, 60)}"` : isObject(found) ? kind : toText(found);
  return new DefinitionError(path, `Expected ${what}, and found ${text || 'nothing'}.`);
}
