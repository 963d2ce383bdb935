const reported = new WeakMap<Element, Set<string>>();

/**
 * Logs a markup error for the developer, once per `owner`. The owner is the outermost list, so that a template's
 * mistake is not repeated for each of a thousand rows.
 */
export function report(
  element: Element,
  message: string,
  owner = element,
  level: 'error' | 'warn' = 'error',
): void {
  const messages = reported.get(owner) ?? new Set();
  if (messages.has(message)) return;
  reported.set(owner, messages.add(message));
  const identity = ['name', 'id'].find((attribute) => element.getAttribute(attribute));
  const label = identity ? ` ${identity}="${element.getAttribute(identity) ?? ''}"` : '';
  console[level](`<${element.localName}${label}>: ${message}`, element);
}

/** The same for what is probably, but not surely, a mistake. */
export function warn(element: Element, message: string): void {
  report(element, message, element, 'warn');
}

/** Reports after the page has loaded, because a later script may still register the missing name. */
export function reportAfterLoad(element: Element, message: () => string | false, owner = element): void {
  const check = () =>
    setTimeout(() => {
      const found = message();
      if (found) report(element, found, owner);
    });
  if (document.readyState === 'complete') check();
  else addEventListener('load', check, { once: true });
}

export type Report = (message: string) => void;
