import { PREVIEW, ROW } from '../../../dom/markup.ts';

/** Makes the drag preview inert, so that it posts and computes nothing, and duplicates no id. */
export function neutralizePreview(
  preview: HTMLElement,
  row: HTMLElement,
  count: number,
  opacity: number,
): void {
  const originals = [row, ...row.querySelectorAll('*')];
  for (const [index, element] of [preview, ...preview.querySelectorAll('*')].entries()) {
    const original = originals[index];
    if (element.hasAttribute('name') || element.hasAttribute('required')) element.setAttribute('form', '');
    for (const attribute of ['id', 'name', 'data-mv-formula', ROW]) element.removeAttribute(attribute);
    // A clone does not take a select's choice with it, and a cell outside its table's layout has no width.
    if (element instanceof HTMLOptionElement) element.selected = (original as HTMLOptionElement).selected;
    if (element instanceof HTMLTableCellElement && original) {
      element.style.setProperty('box-sizing', 'border-box');
      element.style.setProperty('width', `${original.getBoundingClientRect().width}px`);
    }
  }
  preview.setAttribute(PREVIEW, count > 1 ? String(count) : '');
  preview.inert = true;
  preview.style.setProperty('opacity', String(opacity));
}
