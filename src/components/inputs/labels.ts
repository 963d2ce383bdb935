import { ROW } from '../../dom/markup.ts';

/** This avoids `control.labels`, which searches the whole page for each of ten thousand controls. */
function labelsFor(element: Element): HTMLLabelElement[] {
  if (!element.id) return [];
  const scope = element.closest(`[${ROW}]`) ?? (element.getRootNode() as ParentNode);
  return [...scope.querySelectorAll<HTMLLabelElement>(`label[for="${CSS.escape(element.id)}"]`)];
}

/** A tag cannot be labelled, so a label that points at the tag's id is redirected to its control. */
export function pointLabelsAt(control: Element, tag: Element): void {
  if (!tag.id) return;
  // The id is set even without a label, because a label may already point at an earlier control with this id.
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
