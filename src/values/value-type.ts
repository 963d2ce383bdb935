/** How values are shown and read. */
export interface Format {
  locale: string;
  /** How many decimals are shown, and the most that may be typed. */
  decimals?: number;
  /** An ISO 4217 code. */
  currency?: string;
  /** @internal */
  grouping?: boolean;
  /** @internal Rounds the shown value. This is for computed values, which are never saved. */
  rounds?: boolean;
  /** @internal */
  timeZone?: string;
  /** @internal A new time is written with its zone's offset. */
  withOffset?: boolean;
  /** @internal The value before the edit. A new time keeps its offset. */
  loaded?: string;
}

/** Says why a text is not a valid value. `error` is the key of a message, or the message itself. */
export interface Fault {
  error: string;
  values?: Record<string, string | number>;
}

/** A kind of value. Values are canonical strings, and none of these functions is given a blank one. */
export interface ValueType {
  /** Parses typed text to a value. */
  parse(text: string, format: Format): string | Fault;
  /** Formats a value for display. By default the value itself is shown. */
  format?(value: string, format: Format): string;
  /** Returns a negative number, zero or a positive number. Without it, `min` and `max` do not apply. */
  compare?(a: string, b: string, format: Format): number;
  /** The `inputmode` for phones. */
  inputMode?: string;

  /** @internal The kind of the values, unless they are plain text. */
  kind?: 'number' | 'date';
  /** @internal The text is the value, so one input can both show and post it. */
  verbatim?: boolean;
  /** @internal Parses a value from a server or a script, or returns undefined. By default any text is valid. */
  read?(stored: string, serverLocale?: string): string | undefined;
  /** @internal Formats a value for a server with that locale. */
  write?(value: string, serverLocale: string): string;
  /** @internal Returns the text to edit, if that is simpler than the displayed text. */
  edit?(value: string, format: Format): string;
  /** @internal Extends an upper bound, such as a day to the end of that day. */
  upTo?(stored: string): string;
  /** @internal The amount that an arrow key adds if there is no `step`. */
  unit?: string;
}

/** @internal */
export function readValue(
  type: Pick<ValueType, 'read'>,
  stored: string,
  serverLocale?: string,
): string | undefined {
  return stored === '' || !type.read ? stored : type.read(stored, serverLocale);
}

/** @internal Text that is not a valid value is shown as it is. */
export function formatValue(
  type: Pick<ValueType, 'read' | 'format'>,
  stored: string,
  format: Format,
): string {
  const value = readValue(type, stored);
  return (value && type.format?.(value, format)) || stored;
}
