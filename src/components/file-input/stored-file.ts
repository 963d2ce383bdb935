import { rowAround } from '../../dom/controls/row-around.ts';
import { fillUrl } from '../../values/fill-url.ts';
import { originalData } from '../../store/data.ts';
import type { MvFileInput } from './file-input.ts';

/** Returns the name and the link of the file that `value` stands for. */
export function storedFileOf(tag: MvFileInput, value: string): { name: string; url?: string } {
  const isUrl = /^(\/|https?:\/\/)/i.test(value);
  const last = (isUrl ? value.replace(/[?#].*/s, '') : value).split(/[/\\]/).findLast(Boolean) ?? value;
  const state = tag.href?.includes('{') ? rowAround(tag)?.row.state : undefined;
  const url = tag.href ? fillUrl(tag.href, state && originalData(state)) : isUrl ? value : undefined;
  // The value is a user's data, and must not run as a script.
  const isSafe =
    !!url &&
    URL.canParse(url, document.baseURI) &&
    /^(https?|blob):$/.test(new URL(url, document.baseURI).protocol);
  return { name: tag.fileName || (isUrl ? decoded(last) : last), url: isSafe ? url : undefined };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
