import { setAttribute } from '../attributes.ts';
import { hasFiles } from './form-files.ts';

/** The encodings that the page wrote. They return once no file is chosen, in case the server reads no multipart. */
const written = new WeakMap<Element, string | false>();

/** Makes the form multipart while it holds a file. Returns whether it does. */
export function matchEncoding(form: HTMLFormElement, submitter: Element | null = null): boolean {
  const isNeeded = hasFiles(new FormData(form));
  encode(form, 'enctype', isNeeded);
  if (submitter?.hasAttribute('formenctype')) encode(submitter, 'formenctype', isNeeded);
  return isNeeded;
}

function encode(element: Element, attribute: string, isMultipart: boolean): void {
  if (isMultipart) {
    if (!written.has(element)) written.set(element, element.getAttribute(attribute) ?? false);
    setAttribute(element, attribute, 'multipart/form-data');
  } else if (written.has(element)) {
    setAttribute(element, attribute, written.get(element));
    written.delete(element);
  }
}
