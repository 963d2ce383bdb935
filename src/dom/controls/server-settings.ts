/** Reads the server settings from the markup around an element. */

import { localeOf } from '../messages/messages.ts';

export function serverNameOf(element: Element & { readonly server?: string }): string | undefined {
  return element.server || element.closest('[data-mv-server]')?.getAttribute('data-mv-server') || undefined;
}

export function serverLocaleOf(element: Element): string | undefined {
  const given = element.closest('[server-locale]')?.getAttribute('server-locale');
  return given ? localeOf(given) : undefined;
}
