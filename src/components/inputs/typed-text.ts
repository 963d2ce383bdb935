import { type Fault, type Format, readValue, type ValueType } from '../../values/value-type.ts';

export interface Notation {
  type: ValueType;
  format: Format;
  serverLocale: string | undefined;
  /** The texts that are shown beside the input. The user may type them too. */
  prefix?: string | null;
  suffix?: string;
}

/** One state of a typed input: its text, the parsed value, and the posted value. */
export interface Reading {
  posted: string;
  /** This is undefined if the text cannot be parsed. */
  value: string | undefined;
  fault: Fault | undefined;
  /** True if `posted` is a value in the server's notation, and not just text. */
  isExact: boolean;
  /** Formats the text to show without the focus or, with `isEdited`, the text to edit. */
  text(isEdited?: boolean): string;
}

const formatterOf =
  (value: string, { type, format }: Notation): Reading['text'] =>
  (isEdited) =>
    (value && ((isEdited && type.edit?.(value, format)) || type.format?.(value, format))) || value;

function parse(text: string, { type, format }: Notation): string | Fault {
  if (text === '' || (text.trim() === '' && !type.verbatim)) return '';
  // A custom type's `parse` may return undefined.
  const parsed = type.parse(text, format) as string | Fault | undefined;
  return parsed ?? { error: 'notValid' };
}

export function toPosted(value: string, { type, serverLocale }: Notation): string {
  return (value && serverLocale && type.write?.(value, serverLocale)) || value;
}

function withoutUnits(text: string, { prefix, suffix }: Notation): string {
  let bare = text.trim();
  if (prefix && bare.startsWith(prefix)) bare = bare.slice(prefix.length);
  if (suffix && bare.endsWith(suffix)) bare = bare.slice(0, -suffix.length);
  return bare.trim() || text;
}

export function readTyped(text: string, notation: Notation): Reading {
  let value = parse(text, notation);
  if (typeof value !== 'string' && notation.type.kind) value = parse(withoutUnits(text, notation), notation);
  if (typeof value !== 'string') {
    return { posted: text, value: undefined, fault: value, isExact: false, text: () => text };
  }
  const posted = notation.type.verbatim ? text : toPosted(value, notation);
  return { posted, value, fault: undefined, isExact: true, text: formatterOf(value, notation) };
}

/** A value from a server or a script is posted back unchanged. If it is invalid, it is shown and validated as it is. */
export function readPosted(posted: string, notation: Notation): Reading {
  const { type, serverLocale } = notation;
  const value = readValue(type, posted, serverLocale);
  if (value === undefined || type.verbatim) {
    return { ...readTyped(posted, notation), posted, isExact: false, text: () => posted };
  }
  const text = formatterOf(value, notation);
  // For a type without `read`, only `parse` can tell whether this is a valid value.
  const checked = type.read ? value : parse(text(true), notation);
  if (typeof checked !== 'string') {
    return { posted, value: undefined, fault: checked, isExact: false, text: () => posted };
  }
  return { posted, value, fault: undefined, isExact: true, text };
}
