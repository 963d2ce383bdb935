/** The dialogs that the library opens for one of its elements. */

import { setAttribute } from '../collection/attributes.ts';
import type { Host } from '../collection/host.ts';
import { langOf } from '../feedback/messages.ts';
import { type MvDialog, quietDialog, yesOrNo } from './dialog.ts';

export function ownDialog(owner: Host, settings: Partial<MvDialog>): MvDialog {
  const dialog = quietDialog(settings);
  const root = owner.getRootNode();
  speakAs(owner, dialog);
  return (root instanceof ShadowRoot ? root : document.body).appendChild(dialog);
}

/** It stands outside its owner, and so inherits none of this. */
export function speakAs(owner: Host, dialog: MvDialog): void {
  setAttribute(dialog, 'lang', langOf(owner));
  setAttribute(dialog, 'dir', getComputedStyle(owner).direction);
  dialog.messages = owner.messages;
}

export function askFor(owner: Host, question: string): Promise<boolean> {
  return yesOrNo(ownDialog(owner, {}), question);
}
