/** Compiles a model's `pattern`. */

/** An escape such as `\A` or `\p{L}`, or a POSIX class. Without the `u` flag these would silently match other text. */
const NEEDS_UNICODE = /\\(?![bBdDsSwWfnrtvx]|u[^{])[A-Za-z]|\[:\w+:\]/;

/** Accepts the needless escapes and lone brackets that other languages allow, such as `\-`. Else gives undefined. */
export function regexOf(pattern: string): RegExp | undefined {
  const strict = pattern.replace(/\\(.)/gsu, (escape, character: string) =>
    /[\dA-Za-z]/.test(character) ? escape : `\\u{${character.codePointAt(0)?.toString(16) ?? ''}}`,
  );
  const isLoose = !NEEDS_UNICODE.test(pattern.replaceAll('\\\\', ''));
  return compile(strict, 'u') ?? (isLoose ? compile(pattern, '') : undefined);
}

function compile(pattern: string, flags: string): RegExp | undefined {
  try {
    const regex = new RegExp(pattern, flags);
    // An engine reports a pattern that is too large only when it first runs.
    regex.test('');
    return regex;
  } catch {
    return undefined;
  }
}
