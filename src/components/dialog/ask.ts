import { load } from '../../dom/lazy/load.ts';
import type { Messages } from '../../dom/messages/messages.ts';

export type Owner = Element & { readonly messages?: Messages };

const asking = new WeakSet<Owner>();

/** Asks a yes-or-no question, under the heading `subject`. The dialog loads on first use. If that fails, the browser's `confirm` is used. */
export async function ask(owner: Owner, question: () => string, subject = ''): Promise<boolean> {
  // The second click of a double click arrives before the dialog has loaded.
  if (asking.has(owner)) return false;
  asking.add(owner);
  const askFor = await load(() => import('./own-dialog.ts'), 'askFor').catch(() => undefined);
  const answer = askFor
    ? await askFor(owner, question, subject)
    : confirm(`${subject}\n${question()}`.trim());
  asking.delete(owner);
  return answer;
}
