const reported = new WeakMap<Element, Set<string>>();

/**
 * Logs a markup error for the developer, once per `owner`. The owner is the outermost collection, so that a template's
 * mistake is not repeated for each of a thousand rows.
 */
export function report(element: Element, fault: string, owner = element): void {
  const faults = reported.get(owner) ?? new Set();
  if (faults.has(fault)) return;
  reported.set(owner, faults.add(fault));
  const identity = ['name', 'id'].find((attribute) => element.getAttribute(attribute));
  const label = identity ? ` ${identity}="${element.getAttribute(identity) ?? ''}"` : '';
  console.error(`<${element.localName}${label}>: ${fault}`, element);
}

/** Reports after the page has loaded, because a later script may still register the missing name. */
export function reportAfterLoad(element: Element, fault: () => string | false, owner = element): void {
  const check = () =>
    setTimeout(() => {
      const found = fault();
      if (found) report(element, found, owner);
    });
  if (document.readyState === 'complete') check();
  else addEventListener('load', check, { once: true });
}

export type Report = (fault: string) => void;
