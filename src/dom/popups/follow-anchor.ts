import { autoUpdate, computePosition, flip, hide, offset, shift, size } from '@floating-ui/dom';

const padding = 8;

/** Keeps `popup` at `anchor` and inside the window, until the returned function is called. */
export function followAnchor(popup: HTMLElement, anchor: HTMLElement): () => void {
  const middleware = [
    offset(4),
    flip({ padding }),
    shift({ padding }),
    size({
      padding,
      apply: ({ availableHeight }) => popup.style.setProperty('max-height', `${availableHeight}px`),
    }),
    hide(),
  ];
  return autoUpdate(anchor, popup, () => {
    // Flipping must see the height that the content wants.
    popup.style.removeProperty('max-height');
    void computePosition(anchor, popup, { strategy: 'fixed', placement: 'bottom-start', middleware }).then(
      ({ x, y, middlewareData }) => {
        // The popup is clipped while its input is scrolled away. `visibility` would make a calendar lose the focus.
        const clipPath = middlewareData.hide?.referenceHidden ? 'inset(50%)' : '';
        Object.assign(popup.style, { left: `${x}px`, top: `${y}px`, clipPath });
      },
    );
  });
}
