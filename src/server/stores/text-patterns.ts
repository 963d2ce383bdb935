/** Builds patterns that match a text in any case, whatever the database's collation. */

import type { TEXT_MATCHES } from '../../query/query.ts';

export type TextMatch = (typeof TEXT_MATCHES)[number];

/**
 * Each letter becomes the set of its cases: `[äÄ]`. SQLite's `like` and `lower` know only ASCII, and PostgreSQL's depend
 * on the database's locale. `escape` is for characters that have no case.
 */
function inAnyCase(text: string, escape: (character: string) => string): string {
  return text.replace(/./gsu, (character) => {
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    const same = new RegExp(`^\\u{${(character.codePointAt(0) ?? 0).toString(16)}}$`, 'iu');
    const cases = new Set([character, lower, upper, 'σ', 'ς', 'ẞ'].filter((each) => same.test(each)));
    return cases.size > 1 ? `[${[...cases].join('')}]` : escape(character);
  });
}

export function globOf(op: TextMatch, text: string): string {
  const pattern = inAnyCase(text, (character) => character.replace(/[*?[]/, '[$&]'));
  return (op === 'startsWith' ? '' : '*') + pattern + (op === 'endsWith' ? '' : '*');
}

/** `end` is what matches only at the end of the text. */
export function regexOf(op: TextMatch, text: string, end: string): string {
  const pattern = inAnyCase(text, (character) => character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&'));
  return (op === 'startsWith' ? '^' : '') + pattern + (op === 'endsWith' ? end : '');
}
