import { type Fault, type Format, readValue, type ValueType } from '../../values/value-type.ts';

export interface Notation {
  type: ValueType;
  format: Format;
  serverLocale: string | undefined;
}

/** One state of a typed input: its text, the parsed value, and the posted value. */
export interface Reading {
  posted: string;
  /** This is undefined if the text cannot be parsed. */
  value: string | undefined;
  fault: Fault | undefined;
  /** True if `posted` is a value in the server's notation, and not just text. */
  isExact: boolean;
  /** The text to show without the focus, and the text to edit. */
  texts: readonly [shown: string, edited: string];
}

function textsOf(value: string, { type, format }: Notation): Reading['texts'] {
  const shown = (value && type.format?.(value, format)) || value;
  return [shown, (value && type.edit?.(value, format)) || shown];
}

function parse(text: string, { type, format }: Notation): string | Fault {
  if (text === '' || (text.trim() === '' && !type.verbatim)) return '';
  // A custom type's `parse` may return undefined.
  const parsed = type.parse(text, format) as string | Fault | undefined;
  return parsed ?? { error: 'notValid' };
}

export function toPosted(value: string, { type, serverLocale }: Notation): string {
  return (value && serverLocale && type.write?.(value, serverLocale)) || value;
}

export function readTyped(text: string, notation: Notation): Reading {
  const value = parse(text, notation);
  if (typeof value !== 'string') {
    return { posted: text, value: undefined, fault: value, isExact: false, texts: [text, text] };
  }
  const posted = notation.type.verbatim ? text : toPosted(value, notation);
  return { posted, value, fault: undefined, isExact: true, texts: textsOf(value, notation) };
}

/** A value from a server or a script is posted back unchanged. If it is invalid, it is shown and validated as it is. */
export function readPosted(posted: string, notation: Notation): Reading {
  const { type, serverLocale } = notation;
  const value = readValue(type, posted, serverLocale);
  if (value === undefined || type.verbatim) {
    return { ...readTyped(posted, notation), posted, isExact: false, texts: [posted, posted] };
  }
  const texts = textsOf(value, notation);
  // For a type without `read`, only `parse` can tell whether this is a valid value.
  const checked = type.read ? value : parse(texts[1], notation);
  if (typeof checked !== 'string') {
    return { posted, value: undefined, fault: checked, isExact: false, texts: [posted, posted] };
  }
  return { posted, value, fault: undefined, isExact: true, texts };
}
