import { consume, keyOf } from '../../dom/user-events.ts';

/** Lets `dismiss` decide what Escape, or a phone's back gesture, does to a modal dialog. */
export function handleEscape(dialog: HTMLDialogElement, isWanted: () => boolean, dismiss: () => void): void {
  const take = (event: Event) => {
    consume(event);
    dismiss();
  };
  // Browsers let a page refuse only the first of two `cancel` events in a row.
  dialog.addEventListener('keydown', (event) => keyOf(event) === 'Escape' && take(event));
  dialog.addEventListener('cancel', (event) => event.target === dialog && take(event));
  dialog.addEventListener(
    'close',
    () => dialog.isConnected && !dialog.open && isWanted() && dialog.showModal(),
  );
}
