import { toText } from './field-value.ts';
import { findValue } from './path.ts';

/** Fills each `{field}` of a URL, encoded unless it is the whole pattern. A blank field gives `blank`, else no URL. */
export function fillUrl(pattern: string, data: unknown, blank?: string): string | undefined {
  const texts: string[] = [];
  const url = pattern.replace(/\{([^{}]+)\}/g, (whole, field: string) => {
    const text = toText(findValue(data, field)).replace(/\p{Cs}/gu, '\ufffd') || (blank ?? '');
    texts.push(text);
    return whole === pattern ? text : encodeURIComponent(text);
  });
  return blank === undefined && texts.includes('') ? undefined : url;
}
