import { toText } from './field-value.ts';
import { findValue } from './path.ts';

/** Marks where a value was filled in. An encoded value cannot contain it. */
const MARK = '\0';

/**
 * Fills each `{field}` of a URL, encoded unless it is the whole pattern. A blank field gives `blank`, else no URL.
 * A value that would change the path gives no URL either: browsers resolve `.` and `..` however they are encoded.
 */
export function fillUrl(pattern: string, data: unknown, blank?: string): string | undefined {
  const texts: string[] = [];
  const marked = pattern.replace(/\{([^{}]+)\}/g, (whole, field: string) => {
    const text = toText(findValue(data, field)).replace(/\p{Cs}/gu, '\ufffd') || (blank ?? '');
    texts.push(text);
    return whole === pattern ? text : MARK + encodeURIComponent(text);
  });
  const steps = marked.replace(/[?#].*/s, '').split('/');
  const leaves = steps.some((step) => step.includes(MARK) && /^\.\.?$/.test(step.replaceAll(MARK, '')));
  const url = marked.replaceAll(MARK, '');
  // With a blank first step, the second would be read as a host.
  const changesHost = url.startsWith('//') && !marked.startsWith('//');
  return leaves || changesHost || (blank === undefined && texts.includes('')) ? undefined : url;
}
