/** Sees to it that a form with a list never drops a chosen file. */

import { setAttribute } from '../../../dom/attributes.ts';
import { hasFiles, submitSetting } from '../../../dom/controls/form-files.ts';
import type { RowHost } from '../host.ts';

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

/** Stops a submit that would put the fields into a URL. A script that takes the submit over can still send the file. */
export function refuseGet(submit: SubmitEvent, list: RowHost): void {
  if (/^(post|dialog)$/i.test(submitSetting(submit.target as HTMLFormElement, submit.submitter, 'method'))) {
    return;
  }
  const refuse = (event: Event) => {
    if (event !== submit || event.defaultPrevented) return;
    event.preventDefault();
    list.notices.alert(list.translate('fileNotSent'));
    list.notices.anchor?.focus();
  };
  // This runs after the page's own listeners. A submit event does not leave a shadow root.
  const root = (submit.target as Node).getRootNode();
  (root instanceof ShadowRoot ? root : window).addEventListener('submit', refuse, { once: true });
}
