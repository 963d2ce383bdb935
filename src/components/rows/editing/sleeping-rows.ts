/** Lazy hydration. The rows of a long list sleep until they near the viewport, get the focus, change or are asked for. */

import { focusedElement, parentOf } from '../../../dom/tree.ts';
import type { Feature, RowHost } from '../host.ts';
import { LISTS } from '../markup.ts';
import { nearestRow } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { takeOver } from './adopt-row.ts';
import { patternOf } from './row-pattern.ts';

/** The number of rows at the top that never sleep. They fill the first screen without a look at the layout. */
const AWAKE = 50;
/** In these the server's markup does not post or validate as it will once it has been taken over. */
const NEEDS_ALL = `${LISTS}, [data-mv-if]`;

export function takeOverLazily(list: RowHost, elements: readonly HTMLElement[]): RenderedRow[] {
  const { container, parent } = list;
  const isLong = elements.length > 2 * AWAKE && !parent && !!container && !container.querySelector(NEEDS_ALL);
  const top = elements.slice(0, isLong ? AWAKE : undefined).map((element) => takeOver(list, element));
  const model = top.at(-1);
  if (!isLong || !model) return top;

  const match = patternOf(model);
  // The last row is awake, because Shift+Tab enters the list there.
  const rest = elements
    .slice(AWAKE)
    .map((element, at, all) =>
      takeOver(list, element, at < all.length - 1 ? match?.(element, at + 1) : undefined),
    );
  return [...top, ...rest];
}

export const wakingRows: Feature = (list, teardown) => {
  const { host } = list;
  let watching: AbortController | undefined;
  let frame = 0;

  const wakeNearRows = () => {
    frame = 0;
    const asleep = list.rows.filter(({ isAsleep }) => isAsleep);
    // All are measured before any is changed, so that the page is laid out only once.
    const near = asleep.filter(isNearViewport);
    for (const row of near) row.wake();
    if (near.length === asleep.length) stop();
  };

  const stop = () => {
    watching?.abort();
    watching = undefined;
  };

  const watch = () => {
    const { signal } = (watching = new AbortController());
    const lookedAt = new WeakMap<Element, number>();
    // An IntersectionObserver reports only after the paint, which would show the rows unformatted after a jump.
    const onScroll = ({ target }: Event) => {
      const scroller = target instanceof Element ? target : document.documentElement;
      const offset = Math.abs(scroller.scrollLeft) + (target === document ? scrollY : scroller.scrollTop);
      if (Math.abs(offset - (lookedAt.get(scroller) ?? Infinity)) < innerHeight / 2) return;
      lookedAt.set(scroller, offset);
      wakeNearRows();
    };
    for (const root of new Set(rootsAround(host))) {
      root.addEventListener('scroll', onScroll, { capture: true, signal });
    }
    addEventListener('resize', wakeNearRows, { signal });
    addEventListener('beforeprint', () => list.rows.forEach((row) => row.wake()), { signal });
    host.addEventListener('focusin', ({ target }) => nearestRow(target)?.wake(), { capture: true, signal });
    nearestRow(focusedElement(host))?.wake();

    // For whatever else brings rows into view, such as a section above them that closes.
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && wakeNearRows(),
      { rootMargin: '50%' },
    );
    for (const { element, isAsleep } of list.rows) if (isAsleep) observer.observe(element);
    signal.addEventListener('abort', () => observer.disconnect());
  };

  const update = () => {
    if (!host.isConnected || !list.rows.some(({ isAsleep }) => isAsleep)) stop();
    else {
      if (!watching) watch();
      frame ||= requestAnimationFrame(wakeNearRows);
    }
  };

  host.addController({ hostConnected: update, hostDisconnected: stop });
  teardown.addEventListener('abort', stop);
  return [{ loaded: stop, rendered: update }];
};

/** Whether the row is within one screen of the viewport. */
function isNearViewport({ element }: RenderedRow): boolean {
  const { top, bottom, left, right, height } = boxOf(element);
  return (
    height > 0 &&
    bottom > -innerHeight &&
    top < 2 * innerHeight &&
    right > -innerWidth &&
    left < 2 * innerWidth
  );
}

/** One is enough, and each live range would slow every change of the page. */
let range: Range | undefined;

/** A row with `display: contents` has no box of its own. */
function boxOf(element: Element): DOMRect {
  const box = element.getBoundingClientRect();
  if (box.height > 0) return box;
  const content = (range ??= new Range());
  content.selectNodeContents(element);
  const inner = content.getBoundingClientRect();
  // It must not keep a row alive.
  content.selectNodeContents(document);
  return inner;
}

/** A scroll event does not leave its shadow root, and the list may be slotted into one. */
function rootsAround(element: Element): Node[] {
  // A form is read through its prototype, for the reason that `parentOf` gives.
  const root = Node.prototype.getRootNode.call(element);
  const outer =
    Reflect.get(Element.prototype, 'assignedSlot', element) ??
    parentOf(element) ??
    (root instanceof ShadowRoot ? root.host : undefined);
  return outer ? [root, ...rootsAround(outer)] : [root];
}
