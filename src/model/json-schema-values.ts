/** Reads the JSON Schema of a plain value: a choice, a flag, a number or a text. */

import { toDecimal } from '../values/decimal.ts';
import { toText } from '../values/field-value.ts';
import { type Data, isObject, ownValue } from '../values/path.ts';
import { expected } from './check.ts';
import type { FieldDefinition, StoredKind } from './definition.ts';
import { labelOf } from './fields.ts';
import { storedKindOf } from './fit.ts';
import { choicesOf, listOf, type Node } from './json-schema-nodes.ts';
import { regexOf } from './pattern.ts';

export type Settings = Omit<FieldDefinition, 'field'>;

export const ALL_KINDS: readonly StoredKind[] = ['string', 'number', 'boolean', 'array', 'object'];

const inAnyCase = (word: string) => word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
/** Any scheme but those that run a script when the value is used as a link. */
const URI = `(?!(?:${inAnyCase('javascript')}|${inAnyCase('vbscript')}):)[A-Za-z][A-Za-z\\d+.-]*:\\S*$`;

const FORMATS: Record<string, Settings> = {
  email: { type: 'email' },
  date: { type: 'date' },
  // The format has an offset, which a time input cannot show.
  time: { type: 'time', keeps: ['string'] },
  'date-time': { type: 'datetime', withOffset: true },
  'date-time-local': { type: 'datetime', withOffset: false },
  password: { editor: 'password' },
};

export function choiceShape(node: Node): Settings | undefined {
  const choices = choicesOf(node).filter(({ value }) => !isObject(value));
  const [first] = choices;
  if (!first) return undefined;
  if (typeof first.value === 'boolean') {
    return { type: 'boolean', required: choices.length === 1 && first.value };
  }
  const items = choices.map(({ value, title }) => ({ value, display: title ?? displayOf(value) }));
  const type = choices.every(({ value }) => typeof value === 'number') ? 'decimal' : undefined;
  return choices.length > 1 ? { type, items } : { type, items, default: first.value, hidden: true };
}

/** Of several types the first decides, unless a string is only there to hold a number's digits. */
export function plainShape(node: Node): Settings | undefined {
  const { schema: own, options, path } = node;
  const alternatives = (own.type === undefined ? options : [node]).flatMap(({ schema }) =>
    listOf(schema.type ?? [undefined]).map((type): Data => ({ ...schema, ...own, type })),
  );
  const numbers = alternatives.filter(({ type }) => type === 'number' || type === 'integer');
  const [first] = alternatives;
  if (first && numbers[0] && (first === numbers[0] || (first.type === 'string' && holdsNumber(first)))) {
    const type = numbers.every((each) => each.type === 'integer') ? 'integer' : 'decimal';
    return { type, ...boundsOf(numbers.length > 1 ? own : numbers[0]) };
  }
  const type = first?.type;
  if (type === 'boolean') return { type };
  if (type === 'string') return own.contentEncoding === 'binary' ? undefined : textShape(own);
  if (type === undefined || type === 'object' || type === 'array' || type === 'null') return undefined;
  throw expected(`${path}/type`, 'string, number, integer, boolean, array or object', type);
}

function holdsNumber({ pattern }: Data): boolean {
  const regex = typeof pattern === 'string' ? regexOf(pattern) : undefined;
  return !!regex && regex.test('1') && regex.test('12345') && !regex.test('a') && !regex.test('1a');
}

/** A pattern that JavaScript cannot read is left to the server. */
function textShape(schema: Data): Settings {
  const { minLength, maxLength, pattern: given, format } = schema as Settings & Data;
  const own = typeof given === 'string' && !regexOf(given) ? undefined : given;
  const isUri = format === 'uri';
  const pattern = isUri ? `^(?=${URI})${own === undefined ? '' : `[^]*?(?:${own})`}` : own;
  const long = (maxLength ?? 0) > 500 && !isUri ? { type: 'multiline' } : undefined;
  return { minLength, maxLength, pattern, ...(ownValue(FORMATS, toText(format)) ?? long) };
}

function boundsOf(schema: Data): Settings {
  // zod bounds each integer by what a float can hold.
  const bound = (name: string) => {
    const value = schema[name];
    const isPlain = typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER;
    return isPlain && toDecimal(String(value)) ? value : undefined;
  };
  const [min, step] = [bound('minimum'), bound('multipleOf')];
  // Draft 4 and OpenAPI 3.0 mark the plain bound as exclusive.
  const open = [
    ['gt', bound(schema.exclusiveMinimum === true ? 'minimum' : 'exclusiveMinimum')],
    ['lt', bound(schema.exclusiveMaximum === true ? 'maximum' : 'exclusiveMaximum')],
  ] as const;
  const rules = open.flatMap(([op, value]) => (value === undefined ? [] : { op, value }));
  return {
    // A step counts from the minimum, and a multiple from zero.
    min: min !== undefined && step ? Number((Math.ceil(min / step - 1e-9) * step + 0).toPrecision(15)) : min,
    max: bound('maximum'),
    step,
    rules: rules.length > 0 ? rules : undefined,
  };
}

/** Returns the kinds of value that the schema allows, beside those that the field's control makes. */
export function otherKindsOf(node: Node, { type, multiple, items }: Settings): readonly StoredKind[] {
  if (node.isOpen) return ALL_KINDS;
  const own: Record<string, StoredKind | undefined> = {
    group: 'object',
    list: 'array',
    boolean: 'boolean',
    integer: 'number',
    decimal: 'number',
  };
  const made = multiple ? 'array' : (own[type ?? ''] ?? 'string');
  const kinds = kindsOf(node).filter((kind) => kind !== made);
  return items && !multiple ? kinds.filter((kind) => kind === 'array' || kind === 'object') : kinds;
}

function kindsOf(node: Node): readonly StoredKind[] {
  const { schema, options } = node;
  const choices = choicesOf(node);
  if (choices.length > 0) return choices.map(({ value }) => storedKindOf(value));
  const types = listOf(schema.type).map((type) => (type === 'integer' ? 'number' : type));
  if (types.length > 0) return ALL_KINDS.filter((kind) => types.includes(kind));
  if (options.length > 0 && !node.isOpen) return options.flatMap(kindsOf);
  return schema.properties ? ['object'] : ALL_KINDS;
}

/** `in_progress` shows as "In progress". `USD` and `-1` stay as they are. */
function displayOf(value: unknown): string {
  const text = toText(value);
  return /^\p{Ll}[\p{L}_-]*$/u.test(text) ? labelOf({ field: text }) : text;
}
