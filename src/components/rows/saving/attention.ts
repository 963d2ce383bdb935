const USER_ACTIVITY = ['input', 'focusin'];

/** Calls `onLeave` when the user types or moves the focus during a save, after which it must not take the focus. */
export function watchAttention(onLeave: () => void): () => void {
  const onActivity = (event: Event) => {
    if (!(event.target as Element).closest('mv-dialog:has([data-mv-part=versions])')) onLeave();
  };
  for (const type of USER_ACTIVITY) document.addEventListener(type, onActivity, { capture: true });
  return () => {
    for (const type of USER_ACTIVITY) document.removeEventListener(type, onActivity, { capture: true });
  };
}
