import type { RenderedRow } from './rendered-row.ts';

const SKIPPED = 'button, mv-grid, mv-sortable-list, [data-mv-handle], [data-mv-error], [data-mv-part]';
const MAX_LENGTH = 80;

/** What a user would call the row: the first two values that it shows. */
export function rowName({ element }: RenderedRow): string {
  const name = textsIn(element)
    .filter((text) => /[\p{L}\p{N}]/u.test(text))
    .slice(0, 2)
    .join(', ');
  return name.length > MAX_LENGTH ? `${name.slice(0, MAX_LENGTH - 1)}…` : name;
}

function textsIn(node: Node): string[] {
  if (node instanceof Text) return [node.data.replace(/\s+/g, ' ').trim()];
  if (!(node instanceof HTMLElement) || node.matches(SKIPPED)) return [];
  if (getComputedStyle(node).display === 'none') return [];
  if (node instanceof HTMLSelectElement) return node.value ? [node.selectedOptions[0]?.text ?? ''] : [];
  if (node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement) {
    return /checkbox|radio|password|file/.test(node.type) ? [] : [node.value.trim()];
  }
  // A label's own text is the same in every row.
  return [...(node instanceof HTMLLabelElement ? node.children : node.childNodes)].flatMap(textsIn);
}
