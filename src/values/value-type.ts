/** How values are shown and read. */
export interface Format {
  locale: string;
  /** How many decimals are shown, and the most that may be typed. */
  decimals?: number;
  /** An ISO 4217 code. */
  currency?: string;
  /** @internal */
  grouping?: boolean;
  /** @internal For a value that is worked out, and never saved. */
  rounds?: boolean;
  /** @internal */
  timeZone?: string;
  /** @internal A new time is written with its zone's offset. */
  withOffset?: boolean;
  /** @internal The value before the edit. A new time keeps its offset. */
  loaded?: string;
}

/** Why a text is no value. `error` is the key of a message, or the message itself. */
export interface Fault {
  error: string;
  values?: Record<string, string | number>;
}

/** A kind of value. Values are canonical strings, and none of these functions is given a blank one. */
export interface ValueType {
  /** The value that typed text stands for. */
  parse(text: string, format: Format): string | Fault;
  /** The text that shows a value. By default the value itself. */
  format?(value: string, format: Format): string;
  /** Below, at or above zero. Without it, `min` and `max` do not apply. */
  compare?(a: string, b: string, format: Format): number;
  /** The `inputmode` for phones. */
  inputMode?: string;

  /** @internal What the values are, where that is more than text. */
  kind?: 'number' | 'date';
  /** @internal The text is the value, so one input can both show and post it. */
  verbatim?: boolean;
  /** @internal The value that a server or a script has written, if `stored` is one. By default any text is. */
  read?(stored: string, serverLocale?: string): string | undefined;
  /** @internal A value as a server with that locale reads it. */
  write?(value: string, serverLocale: string): string;
  /** @internal The text to edit, where that is plainer than the one shown. */
  edit?(value: string, format: Format): string;
  /** @internal What a stored text means as an upper bound, where that is more than its value. */
  upTo?(stored: string): string;
  /** @internal What an arrow key adds where there is no `step`. */
  unit?: string;
}

export function readValue(type: ValueType, stored: string, serverLocale?: string): string | undefined {
  return stored === '' || !type.read ? stored : type.read(stored, serverLocale);
}

/** Text that is no value of the type is shown as it is. */
export function formatValue(type: ValueType, stored: string, format: Format): string {
  const value = readValue(type, stored);
  return (value && type.format?.(value, format)) || stored;
}
