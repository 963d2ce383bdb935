/** Builds patterns that match a text in any case, whatever the database's collation. */

import type { TEXT_MATCHES } from '../../query/query.ts';
import { lettersLike } from '../../values/accents.ts';

export type TextMatch = (typeof TEXT_MATCHES)[number];

/**
 * Each letter becomes the set of its cases: `[äÄ]`. SQLite's `like` and `lower` know only ASCII, and PostgreSQL's depend
 * on the database's locale. `escape` is for characters that have no case.
 */
function inAnyCase(
  text: string,
  ignoresAccents: boolean | undefined,
  escape: (character: string) => string,
): string {
  return (ignoresAccents ? text.normalize() : text).replace(/./gsu, (character) => {
    const alike = ignoresAccents && /\p{L}/u.test(character) ? lettersLike(character) : character;
    if (alike !== character) return `[${alike}]`;
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    const same = new RegExp(`^\\u{${(character.codePointAt(0) ?? 0).toString(16)}}$`, 'iu');
    const cases = new Set([character, lower, upper, 'σ', 'ς', 'ẞ'].filter((each) => same.test(each)));
    return cases.size > 1 ? `[${[...cases].join('')}]` : escape(character);
  });
}

export function globOf(op: TextMatch, text: string, ignoresAccents?: boolean): string {
  const pattern = inAnyCase(text, ignoresAccents, (character) => character.replace(/[*?[]/, '[$&]'));
  return (op === 'startsWith' ? '' : '*') + pattern + (op === 'endsWith' ? '' : '*');
}

/** `end` is what matches only at the end of the text. */
export function regexOf(op: TextMatch, text: string, end: string, ignoresAccents?: boolean): string {
  const pattern = inAnyCase(text, ignoresAccents, (character) =>
    character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&'),
  );
  return (op === 'startsWith' ? '^' : '') + pattern + (op === 'endsWith' ? end : '');
}
