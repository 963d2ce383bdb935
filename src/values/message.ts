/** Text with `{placeholders}`, or one text per plural category of its `{count}`. */
export type Message = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });
export type Placeholders = Record<string, string | number>;

/** `language` selects the message's plural form, and `locale` formats the numbers. */
export function fillMessage(
  message: Message,
  values: Placeholders,
  locale: string,
  language = locale,
): string {
  const text =
    typeof message === 'string'
      ? message
      : (message[new Intl.PluralRules(language).select(Number(values.count))] ?? message.other);
  return text.replace(
    /\{(\w+)\}/g,
    (placeholder, name: string) => values[name]?.toLocaleString(locale) ?? placeholder,
  );
}
