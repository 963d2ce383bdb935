/** The dialogs that the library opens for one of its elements. */

import { setAttribute } from '../../dom/attributes.ts';
import { langOf, languageListeners } from '../../dom/messages/messages.ts';
import type { Owner } from './ask.ts';
import { createDialog, type MvDialog } from './dialog.ts';

/** It stands outside its owner, which may be in a form. To the page it is no dialog: it does not hear it close. */
export function ownDialog(owner: Owner, settings: Partial<MvDialog>): MvDialog {
  const dialog = createDialog(settings);
  const root = owner.getRootNode();
  for (const type of ['mv-before-close', 'mv-close']) {
    dialog.addEventListener(type, (event) => event.stopPropagation());
  }
  return (root instanceof ShadowRoot ? root : document.body).appendChild(dialog);
}

/** Out there it inherits none of this. */
export function speakAs(owner: Owner, dialog: MvDialog, messages = owner.messages): void {
  setAttribute(dialog, 'lang', langOf(owner));
  setAttribute(dialog, 'dir', getComputedStyle(owner).direction);
  dialog.messages = messages;
}

export async function askFor(owner: Owner, question: () => string): Promise<boolean> {
  const dialog = ownDialog(owner, { variant: 'confirm', size: 'small', buttons: 'yes no' });
  const write = () => {
    speakAs(owner, dialog);
    dialog.textContent = question();
  };
  write();
  languageListeners.add(write);
  const answer = dialog.show();
  // A yes cannot be taken back, and the Enter that asked may still be down.
  dialog.buttonOf('no')?.focus();
  const { button } = await answer;
  languageListeners.delete(write);
  dialog.remove();
  return button === 'yes';
}
