import { createPart } from '../controls/parts.ts';
import { loadMessages } from '../messages/load-messages.ts';
import { translate } from '../messages/messages.ts';

export function notLoaded(host: Element): string {
  return translate(host, loadMessages, 'codeFailed');
}

/** Says that code could not be loaded, with a button to try again. */
export function loadAlert(host: Element, retry: () => unknown): HTMLElement {
  return retryAlert(notLoaded(host), translate(host, loadMessages, 'retry'), retry);
}

export function retryAlert(message: string, label: string, retry: () => unknown): HTMLElement {
  const alert = createPart('alert', 'div');
  const text = alert.appendChild(document.createElement('span'));
  const button = alert.appendChild(createPart('retry', 'button'));
  text.role = 'alert';
  text.textContent = message;
  button.textContent = label;
  button.onclick = retry;
  return alert;
}
