/** Notices that something in a form may have changed. */

import type { ChangeEvent } from '../../../dom/change-event.ts';
import { isRevisit } from '../../../dom/controls/revisit.ts';
import type { RowHost } from '../host.ts';
import type { PageForm } from './page-form.ts';
import { isSecretControl } from './secrets.ts';

export interface EditListener {
  edited(): void;
  /** A list or an `<mv-form>` may have got its data. */
  loaded(): void;
  /** One of them has saved its changes by itself. */
  saved(): void;
}

/** Returns a function to call when the form may have gained lists. */
export function followEdits(form: PageForm, signal: AbortSignal, listener: EditListener): () => void {
  const { element } = form;
  const root = element.getRootNode();
  const options = { capture: true, signal };
  const isOwn = (target: EventTarget | null): target is HTMLElement =>
    target instanceof HTMLElement &&
    (element.contains(target) || (target as HTMLInputElement).form === element);

  // What a browser puts back after a reload or Back is no new work.
  let isUsersTurn = !isRevisit() || document.readyState === 'complete';
  addEventListener('pageshow', () => setTimeout(() => setTimeout(() => (isUsersTurn = true))), { signal });
  for (const type of ['keydown', 'pointerdown', 'focusin']) {
    root.addEventListener(
      type,
      ({ target }) => {
        isUsersTurn ||= type !== 'focusin';
        // A button may be about to show a password as text.
        if (type === 'focusin' && isOwn(target)) isSecretControl(target);
      },
      options,
    );
  }
  for (const password of element.querySelectorAll<HTMLElement>('[type=password]')) isSecretControl(password);

  for (const type of ['input', 'change', 'mv-change', 'reset']) {
    root.addEventListener(
      type,
      ({ target }) => {
        if (!isOwn(target) && !(target as Node).contains(element)) return;
        if (isOwn(target) && target.matches('mv-autocomplete input')) form.typedIn.add(target);
        if (isUsersTurn) listener.edited();
      },
      options,
    );
  }

  const followed = new WeakSet<RowHost>();
  return () => {
    for (const list of form.lists.filter((each) => !followed.has(each))) {
      followed.add(list);
      let state = '';
      const rendered = () => {
        const { container, host, store } = list;
        // A query of the loaded rows changes none of these.
        const now = [
          store.generation,
          ...[host, container].map((each) => each?.getAttribute('aria-busy')),
        ].join();
        if (state !== (state = now)) listener.loaded();
      };
      const controller = { hostUpdated: rendered };
      const remove = list.use(() => [
        {
          loaded: rendered,
          rendered,
          update({ cause }) {
            if (cause === 'save') listener.edited();
          },
        },
      ]);
      const onChange = ({ cause }: ChangeEvent) => cause === 'save' && listener.saved();
      list.host.addEventListener('mv-change', onChange, { signal });
      list.host.addController(controller);
      signal.addEventListener('abort', () => {
        remove();
        list.host.removeController(controller);
      });
      listener.loaded();
    }
  };
}
