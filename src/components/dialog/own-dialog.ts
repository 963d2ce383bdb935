/** The dialogs that the library opens for one of its elements. */

import { setAttribute } from '../../dom/attributes.ts';
import { langOf, languageListeners } from '../../dom/messages/messages.ts';
import type { Owner } from './ask.ts';
import { createDialog, type MvDialog } from './dialog.ts';

/** Creates a dialog outside its owner, which may be in a form. Its close events do not reach the page. */
export function ownDialog(owner: Owner, settings: Partial<MvDialog>): MvDialog {
  const dialog = createDialog(settings);
  const root = owner.getRootNode();
  for (const type of ['mv-before-close', 'mv-close']) {
    dialog.addEventListener(type, (event) => event.stopPropagation());
  }
  return (root instanceof ShadowRoot ? root : document.body).appendChild(dialog);
}

/** Copies the owner's language, direction and messages, which a dialog outside the owner does not inherit. */
export function inheritLanguage(owner: Owner, dialog: MvDialog, messages = owner.messages): void {
  setAttribute(dialog, 'lang', langOf(owner));
  setAttribute(dialog, 'dir', getComputedStyle(owner).direction);
  dialog.messages = messages;
}

export async function askFor(owner: Owner, question: () => string, subject: string): Promise<boolean> {
  const dialog = ownDialog(owner, {
    variant: 'confirm',
    size: 'small',
    buttons: 'yes no',
    heading: subject || undefined,
  });
  const write = () => {
    inheritLanguage(owner, dialog);
    dialog.textContent = question();
  };
  write();
  languageListeners.add(write);
  const answer = dialog.show();
  // Yes cannot be undone, and the Enter key that opened the dialog may still be down.
  dialog.buttonOf('no')?.focus();
  const { button } = await answer;
  languageListeners.delete(write);
  dialog.remove();
  return button === 'yes';
}
