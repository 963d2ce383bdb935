import type { Messages } from '../../dom/messages/messages.ts';

export type Owner = Element & { readonly messages?: Messages };

const asking = new WeakSet<Owner>();

/** Whether the user says yes. The dialog loads on first use, and if it cannot, the browser's own stands in. */
export async function ask(owner: Owner, question: () => string): Promise<boolean> {
  // The second click of two comes before the dialog does.
  if (asking.has(owner)) return false;
  asking.add(owner);
  const dialogs = await import('./own-dialog.ts').catch(() => undefined);
  const answer = dialogs ? await dialogs.askFor(owner, question) : confirm(question());
  asking.delete(owner);
  return answer;
}
