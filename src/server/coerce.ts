import { isChecked, toText } from '../values/field-value.ts';
import { readStamp } from '../values/iso-date.ts';
import { exactNumber } from '../values/number.ts';
import { instantOf, writeInstant } from '../values/time-zone.ts';
import type { PostedValue } from './post.ts';
import { choicesOf, type Expectation, expectationOf } from './schema.ts';

/** Returns a field's value as entered, to render it again. A checkbox is a boolean, whatever its hidden input posted. */
export function enteredValue(values: readonly PostedValue[], { definition, blank }: Expectation): unknown {
  const isBoolean = definition.type === 'boolean' || typeof choicesOf(definition)[0] === 'boolean';
  const value = values.at(-1);
  if (isBoolean && values.some(isChecked)) return true;
  // An unchecked checkbox posts nothing, so a default of `true` must not apply.
  if (definition.type === 'boolean' && value === undefined && blank !== 'null') return false;
  if (isBoolean && typeof value === 'string' && /^(false|off|0|no)$/i.test(value)) return false;
  // Browsers post every line break as CRLF; the control showed LF.
  if (typeof value === 'string') return value.replaceAll('\r\n', '\n');
  // An empty file input posts a file without a name.
  return value?.name ? value : undefined;
}

/** Converts an entered value for the schema. Text that does not convert exactly stays text, for zod to reject. */
export function coerce(entered: unknown, { definition, blank }: Expectation): unknown {
  if (entered === undefined || entered === '') {
    if (blank === 'null') return null;
    const types =
      definition.type === 'union'
        ? definition.options.map((option) => option._zod.def.type)
        : [definition.type];
    if (types.includes('null')) return null;
    const takesText = types.includes('string') || choicesOf(definition).includes('');
    return takesText && !blank ? entered : undefined;
  }
  if (typeof entered !== 'string') return entered;
  const choice = choicesOf(definition).find((candidate) => toText(candidate) === entered);
  if (choice !== undefined) return choice;

  switch (definition.type) {
    case 'number':
      return exactNumber(entered.trim()) ?? entered;
    case 'bigint':
      return /^-?\d{1,1000}$/.test(entered.trim()) ? BigInt(entered) : entered;
    case 'date':
      return exactDate(entered) ?? entered;
    case 'string': {
      // A form posts the user's offset, and `z.iso.datetime()` takes only `Z`.
      const { format, offset, local } = definition as { format?: string; offset?: boolean; local?: boolean };
      const stamp = format === 'datetime' && offset === false && !local ? readStamp(entered) : undefined;
      return stamp?.offset && stamp.offset !== 'Z' ? writeInstant(instantOf(stamp), 'Z') : entered;
    }
    case 'union': {
      const candidates = definition.options.map((option) => coerce(entered, expectationOf(option)));
      return candidates.find((candidate) => candidate !== entered) ?? entered;
    }
    default:
      return entered;
  }
}

/** Parses an ISO date or time. A time without an offset is read as UTC, so the server's zone never shifts it. */
function exactDate(text: string): Date | undefined {
  const [, day, time, offset] =
    /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? [];
  // Date would roll 30 February over into March.
  if (!day || toText(new Date(day)) !== day) return undefined;
  const date = new Date(time && !offset ? `${text}Z` : text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
