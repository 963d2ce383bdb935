import type { MvDialog } from './dialog.ts';

/** Opens the dialog, if the click is on an element whose `data-mv-dialog` names it. */
export function openOnClick(dialog: MvDialog, event: MouseEvent): void {
  const opener = (event.target as Element).closest<HTMLElement>('[data-mv-dialog]');
  if (!dialog.id || opener?.dataset.mvDialog !== dialog.id || event.defaultPrevented) return;
  if (opener instanceof HTMLAnchorElement && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
  event.preventDefault();
  dialog.src = opener.dataset.mvSrc ?? opener.getAttribute('href') ?? dialog.src;
  // Safari does not focus a clicked button, so the focus would not return to it.
  opener.focus();
  void dialog.show();
}
