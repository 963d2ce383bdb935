import type { CSSResult } from '@lit/reactive-element';

/** Adds the styles that an element needs to work. Adopted sheets pass a strict Content Security Policy. */
export function adoptStyles(near: Node, { styleSheet }: CSSResult): void {
  const root = near.getRootNode();
  const sheets = (root instanceof ShadowRoot ? root : document).adoptedStyleSheets;
  if (styleSheet && !sheets.includes(styleSheet)) sheets.push(styleSheet);
}
