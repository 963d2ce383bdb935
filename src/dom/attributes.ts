import type { Report } from './report.ts';

/** Sets or removes an attribute. It skips an unchanged value, because writing it would still restyle the element. */
export function setAttribute(element: Element, name: string, value: string | undefined | false): void {
  if (value === undefined || value === false) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Converts an attribute for Lit. `Number` would take an empty one for 0. */
export const numberOrNone = (text: string | null) => (text?.trim() ? Number(text) : undefined);

/** Lit gives `null` for an attribute that was removed. */
export function isUnset(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function words(text: string | null | undefined): string[] {
  return text?.split(/[\s,]+/).filter(Boolean) ?? [];
}

export function oneOf<Word extends string>(
  attribute: string,
  text: string | null | undefined,
  allowed: readonly Word[],
  report: Report,
): Word | undefined {
  const word = allowed.find((candidate) => candidate === text);
  // Template engines write an empty attribute for a null.
  if (!word && text) report(`${attribute} cannot be "${text}". Use ${allowed.join(' or ')}.`);
  return word;
}

/** Returns the allowed words in `text`, or undefined if the attribute is absent. */
export function someOf<Word extends string>(
  attribute: string,
  text: string | null | undefined,
  allowed: readonly Word[],
  report: Report,
): Word[] | undefined {
  return isUnset(text)
    ? undefined
    : words(text).flatMap((word) => oneOf(attribute, word, allowed, report) ?? []);
}
