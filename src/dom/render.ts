import { render as renderTemplate } from 'lit';

/**
 * Renders a Lit template. A browser that translates the page puts a `<font>` in place of each text node. Lit takes that
 * for its own node and sets `data` on it, so the new text is put back here.
 */
export function render(template: unknown, container: HTMLElement | ShadowRoot): void {
  renderTemplate(template, container);
  for (const font of container.querySelectorAll<Element & { data?: unknown }>('font')) {
    if (font.data !== undefined) font.replaceWith(font.data as string);
  }
}
