let isPressed = false;

export function watchPresses(root: Node): void {
  for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
    root.addEventListener(type, () => (isPressed = type === 'pointerdown'), { capture: true });
  }
}

/** Waits until a click in progress ends. An earlier layout change would move its target from under the pointer. */
export function afterClick(callback: () => void): void {
  if (isPressed) setTimeout(afterClick, 30, callback);
  else callback();
}
