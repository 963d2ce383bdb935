/** Recognizes the fields that a draft must not hold. */

import type { Control } from '../../../dom/controls/control.ts';

const SECRET =
  /\b(\w*password|passwd|pwd|passphrase|passcode|^pin$|otp|secret|\w*token|\w*[cx]srf\w*|nonce|api ?key|cv[vc]|csc|security code)\b/;
const CARD = /\b(credit ?card|(card|cc) ?(number|num|no|code|exp\w*))\b/;
const VERSION =
  /\b((row|lock)?version|etag|(time)?stamp|concurrency|xmin|(updated|modified|changed) (at|on))\b/;
const SECRET_CONTROL =
  '[type=password], [autocomplete*=password i], [autocomplete*=cc- i], [autocomplete*=one-time-code i]';

/** A button may show a password as text. */
const wereSecret = new WeakSet<Control>();

/** The words in the last steps of a name: `card number` for `order[card][Number]`. */
function wordsOf(name: string, steps: number): string {
  return name
    .split(/[.[\]]+/)
    .filter(Boolean)
    .slice(-steps)
    .join(' ')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^a-z]+/gi, ' ')
    .toLowerCase();
}

export function isSecretName(name: string): boolean {
  return SECRET.test(wordsOf(name, 1)) || CARD.test(wordsOf(name, 2));
}

/** Only a hidden field is taken for the record's version. A product may well have a visible one. */
export function isVersionName(name: string): boolean {
  return VERSION.test(wordsOf(name, 1));
}

export function isSecretControl(control: Control): boolean {
  if (control.matches(SECRET_CONTROL)) wereSecret.add(control);
  return wereSecret.has(control);
}
