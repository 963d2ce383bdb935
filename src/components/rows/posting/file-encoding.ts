/** Sees to it that a form with a list never drops a chosen file. */

import { submitSetting } from '../../../dom/controls/form-files.ts';
import type { RowHost } from '../host.ts';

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
