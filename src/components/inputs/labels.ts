import { ROW } from '../../dom/markup.ts';

/** Not `control.labels`, which searches the whole page for each of ten thousand controls. */
function labelsFor(element: Element): HTMLLabelElement[] {
  if (!element.id) return [];
  const scope = element.closest(`[${ROW}]`) ?? (element.getRootNode() as ParentNode);
  return [...scope.querySelectorAll<HTMLLabelElement>(`label[for="${CSS.escape(element.id)}"]`)];
}

/** A tag cannot be labelled, so a label that names its id is given that of its control. */
export function pointLabelsAt(control: Element, tag: Element): void {
  if (!tag.id) return;
  // Also where there is no label now: an earlier control may have had it.
  control.id ||= `${tag.id}-control`;
  for (const label of labelsFor(tag)) label.htmlFor = control.id;
}

export function labelTextOf(control: Element): string {
  const label = control.closest('label') ?? labelsFor(control)[0];
  const own = [...(label?.childNodes ?? [])].filter((node) => !node.contains(control));
  return (
    control.ariaLabel ??
    own
      .map(({ textContent }) => textContent)
      .join('')
      .replace(/[\s:]+$/, '')
      .trim()
  );
}
