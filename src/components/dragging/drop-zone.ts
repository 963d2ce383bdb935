/** Pixels of height that an empty list offers to a drag. */
const HEIGHT = 48;

/**
 * Marks a container as accepting the drag, and returns the function that undoes it. With `grows`, an empty one gets an
 * area to drop into, and gives as much back from its margin: rows that shifted would be passed by a pointer at rest.
 */
export function openDropZone(container: HTMLElement, grows: boolean): () => void {
  const { style } = container;
  const { minHeight, marginBottom } = style;
  container.toggleAttribute('data-mv-drop-zone', true);
  if (grows && container.offsetHeight < HEIGHT) {
    // An empty block's margins collapse, so only what follows it can tell how far it has grown.
    const probe = document.createElement('div');
    probe.style.display = 'flow-root';
    container.after(probe);
    const before = probe.getBoundingClientRect().top;
    style.minHeight = `${HEIGHT}px`;
    const growth = probe.getBoundingClientRect().top - before;
    probe.remove();
    style.marginBottom = `${parseFloat(getComputedStyle(container).marginBottom) - growth}px`;
  }
  return () => {
    container.removeAttribute('data-mv-drop-zone');
    if (grows) Object.assign(style, { minHeight, marginBottom });
  };
}
