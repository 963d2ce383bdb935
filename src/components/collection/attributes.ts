/** Sets or, given nothing, removes an attribute. Writing the same value again would still restyle the element. */
export function setAttribute(element: Element, name: string, value: string | undefined | false): void {
  if (value === undefined || value === false) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Converts an attribute for Lit. `Number` would take an empty one for 0. */
export const numberOrNone = (text: string | null) => (text?.trim() ? Number(text) : undefined);
