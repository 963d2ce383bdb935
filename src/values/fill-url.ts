import { toText } from './field-value.ts';
import { findValue } from './path.ts';

/** A URL with each `{field}` encoded into it, or none if one is blank and no `blank` is given. A pattern that is just a field gives the URL itself. */
export function fillUrl(pattern: string, data: unknown, blank?: string): string | undefined {
  const texts: string[] = [];
  const url = pattern.replace(/\{([^{}]+)\}/g, (whole, field: string) => {
    const text = toText(findValue(data, field)).replace(/\p{Cs}/gu, '\ufffd') || (blank ?? '');
    texts.push(text);
    return whole === pattern ? text : encodeURIComponent(text);
  });
  return blank === undefined && texts.includes('') ? undefined : url;
}
