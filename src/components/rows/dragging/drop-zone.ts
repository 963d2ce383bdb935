/** Pixels of height that an empty list offers to a drag. */
const HEIGHT = 48;

/**
 * Marks a container as accepting the drag, and returns the function that undoes it. With `grows`, an empty one gets an
 * area to drop into, and gives as much back from its margin: rows that shifted would be passed by a pointer at rest.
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
    // Twice, because a margin that turns negative collapses differently with the next one.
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
