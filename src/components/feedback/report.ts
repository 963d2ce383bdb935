const reported = new WeakMap<Element, Set<string>>();

/**
 * Tells the developer of a fault in the markup, once. Faults are counted per `owner`, the outermost collection, so
 * that a template's mistake is not repeated for each of a thousand rows.
 */
export function report(element: Element, fault: string, owner = element): void {
  const faults = reported.get(owner) ?? new Set();
  if (faults.has(fault)) return;
  reported.set(owner, faults.add(fault));
  const identity = ['name', 'id'].find((attribute) => element.getAttribute(attribute));
  const label = identity ? ` ${identity}="${element.getAttribute(identity) ?? ''}"` : '';
  console.error(`<${element.localName}${label}>: ${fault}`, element);
}
