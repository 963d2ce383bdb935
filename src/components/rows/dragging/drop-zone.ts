/** The height in pixels of an empty list's drop area. */
const HEIGHT = 48;

/**
 * Marks a container as a drop zone, and returns a function that undoes that. With `grows`, an empty container gets a
 * drop area and its margin shrinks by the same amount, so that no rows shift under a resting pointer.
 */
export function openDropZone(host: HTMLElement, container: HTMLElement, grows: boolean): () => void {
  const { style } = container;
  const { minHeight, marginBottom } = style;
  container.toggleAttribute('data-mv-drop-zone', true);
  if (grows && container.offsetHeight < HEIGHT) {
    const probe = host.appendChild(document.createElement('div'));
    probe.style.display = 'flow-root';
    const before = probe.getBoundingClientRect().top;
    style.minHeight = `${HEIGHT}px`;
    // This takes two passes, because a margin that turns negative collapses differently with the next one.
    for (let pass = 0; pass < 2; pass++) {
      const shift = probe.getBoundingClientRect().top - before;
      style.marginBottom = `${parseFloat(getComputedStyle(container).marginBottom) - shift}px`;
    }
    probe.remove();
  }
  return () => {
    container.removeAttribute('data-mv-drop-zone');
    if (grows) Object.assign(style, { minHeight, marginBottom });
  };
}
