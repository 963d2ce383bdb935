/** The text value types. They reject only text that is clearly wrong, and only trim surrounding spaces. */

import { plainText } from './text.ts';
import type { ValueType } from './value-type.ts';

function checked(inputMode: string, error: string, isValid: (text: string) => boolean): ValueType {
  return { verbatim: true, inputMode, parse: (text) => (isValid(text.trim()) ? text.trim() : { error }) };
}

export const textTypes = {
  text: { verbatim: true, parse: (text) => text },
  email: checked('email', 'notEmail', (text) =>
    /^[^\s@,;<>]+@[\p{L}\p{M}\p{N}-]+(\.[\p{L}\p{M}\p{N}-]+)*$/u.test(text),
  ),
  // Only these schemes are allowed: `javascript:` is a URL too, and `example.com:80` would parse as one.
  url: checked('url', 'notUrl', (text) => /^(https?|ftps?):\/\/\S+$/i.test(text) && URL.canParse(text)),
  tel: checked('tel', 'notTel', (text) => {
    const number = plainText(text).replace(/(x|ext\.?) ?\d+$/i, '');
    return /^\(?\+?[\d ()./*#,;-]+$/.test(number) && number.replace(/\D/g, '').length >= 3;
  }),
} satisfies Record<string, ValueType>;
