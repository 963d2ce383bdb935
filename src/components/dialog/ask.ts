import type { Messages } from '../../dom/messages/messages.ts';

export type Owner = Element & { readonly messages?: Messages };

const asking = new WeakSet<Owner>();

/** Asks a yes-or-no question. The dialog loads on first use. If that fails, the browser's `confirm` is used. */
export async function ask(owner: Owner, question: () => string): Promise<boolean> {
  // The second click of a double click arrives before the dialog has loaded.
  if (asking.has(owner)) return false;
  asking.add(owner);
  const dialogs = await import('./own-dialog.ts').catch(() => undefined);
  const answer = dialogs ? await dialogs.askFor(owner, question) : confirm(question());
  asking.delete(owner);
  return answer;
}
