const GAP = 4;
/** The least distance from the edge of the viewport. */
const PADDING = 8;

/** Keeps `popup` at `anchor` and inside the viewport, until the returned function is called. */
export function followAnchor(popup: HTMLElement, anchor: HTMLElement): () => void {
  // The popup is clipped while its input is scrolled away. `visibility` would make a calendar lose the focus.
  const observer = new IntersectionObserver((entries) => {
    popup.style.clipPath = entries.at(-1)?.isIntersecting ? '' : 'inset(50%)';
  });
  observer.observe(anchor);
  // No event tells that an element has moved.
  let frame = 0;
  const follow = () => {
    // Firefox fires no `focusout` for an input that is removed, so nothing closes its popup.
    if (!popup.isConnected) return;
    place(popup, anchor);
    frame = requestAnimationFrame(follow);
  };
  follow();
  return () => {
    cancelAnimationFrame(frame);
    observer.disconnect();
  };
}

/** The popup is fixed and in the top layer, so no ancestor clips or transforms it. */
function place(popup: HTMLElement, anchor: HTMLElement): void {
  if (!visualViewport) return;
  const { offsetLeft, offsetTop, width, height } = visualViewport;
  const [own, target] = [rectOf(popup), rectOf(anchor)];
  // The rectangles include the CSS `zoom` of the ancestors, and the popup's own lengths do not.
  const zoom = zoomOf(popup);
  const toLength = (pixels: number) => `${pixels / zoom}px`;
  // Under a pinch zoom or an on-screen keyboard, Safari's rectangles have another origin than `left` and `top`.
  const shiftX = parseFloat(popup.style.left) * zoom - own.left;
  const shiftY = parseFloat(popup.style.top) * zoom - own.top;
  const start =
    shiftX + (getComputedStyle(popup).direction === 'rtl' ? target.right - own.width : target.left);
  const left = Math.max(Math.min(start, offsetLeft + width - PADDING - own.width), offsetLeft + PADDING);

  const [over, under] = [shiftY + target.top - GAP, shiftY + target.bottom + GAP];
  const [roomAbove, roomBelow] = [over - offsetTop - PADDING, offsetTop + height - under - PADDING];
  const wanted = own.height + (popup.scrollHeight - popup.clientHeight) * zoom;
  const isAbove = wanted > roomBelow && roomAbove > roomBelow;
  const room = Math.max(isAbove ? roomAbove : roomBelow, 0);
  const top = isAbove ? over - Math.min(wanted, room) : under;
  Object.assign(popup.style, { left: toLength(left), top: toLength(top), maxHeight: toLength(room) });
}

function zoomOf(element: Element): number {
  const { currentCSSZoom } = element as Partial<Element>;
  if (currentCSSZoom) return currentCSSZoom;
  const parent = element.parentElement ?? (element.parentNode as Partial<ShadowRoot> | null)?.host;
  return (parseFloat(getComputedStyle(element).zoom) || 1) * (parent ? zoomOf(parent) : 1);
}

/** A browser without `currentCSSZoom`, such as Safari, divides a rectangle by the element's zoom. */
function rectOf(element: Element): DOMRect {
  const { x, y, width, height } = element.getBoundingClientRect();
  const scale = (element as Partial<Element>).currentCSSZoom ? 1 : zoomOf(element);
  return new DOMRect(x * scale, y * scale, width * scale, height * scale);
}
