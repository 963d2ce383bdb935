/**
 * A form looks for each property among its fields' names first. To do so it indexes them all, anew after each one that
 * is added, which makes starting thousands of inputs quadratic.
 */
export function parentOf(element: Element): Element | null {
  return Reflect.get(Node.prototype, 'parentElement', element);
}

export function nearest<Found>(
  start: EventTarget | null,
  find: (element: Element) => Found | undefined,
): Found | undefined {
  for (let element = start instanceof Element ? start : null; element; element = parentOf(element)) {
    const found = find(element);
    if (found) return found;
  }
  return undefined;
}

export function byId(near: Node, id: string): HTMLElement | null {
  const root = near.getRootNode();
  return (root instanceof ShadowRoot ? root : document).getElementById(id);
}

export function focusedElement(near: Node): Element | null {
  return (near.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement ?? null;
}

export function focusFirst(candidates: Iterable<Element | null | undefined>): boolean {
  for (const candidate of candidates) {
    if (!(candidate instanceof HTMLElement)) continue;
    candidate.focus();
    // `:focus-within` matches nothing while another window is in front.
    if (candidate.contains(focusedElement(candidate))) return true;
  }
  return false;
}
