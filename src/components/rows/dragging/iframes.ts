/** What a drag must do for rows that hold an iframe, as many rich text editors do. */

import { moveBefore } from '../placement.ts';

/**
 * SortableJS inserts the dragged row anew at each place that it passes, which reloads an iframe and so destroys an editor
 * in it. It has no option for that. Until `signal` aborts, the container therefore moves whatever is inserted into it.
 */
export function keepStateOnInsert(container: Element, signal: AbortSignal): void {
  const insertBefore = (node: Node, next: Node | null = null) => {
    moveBefore(container, node, next);
    return node;
  };
  const methods = { insertBefore, appendChild: insertBefore };
  Object.assign(container, methods);
  signal.addEventListener('abort', () => {
    for (const name of Object.keys(methods)) Reflect.deleteProperty(container, name);
  });
}

/** An iframe under the pointer would get its moves and its release. Returns a function that ends the protection. */
export function shieldFromIframes(near: Element): () => void {
  const frames = [...(near.getRootNode() as ParentNode).querySelectorAll('iframe')];
  const before = frames.map(({ style }) => style.pointerEvents);
  for (const { style } of frames) style.pointerEvents = 'none';
  return () => frames.forEach(({ style }, index) => (style.pointerEvents = before[index] ?? ''));
}
