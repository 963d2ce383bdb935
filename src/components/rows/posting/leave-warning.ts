import type { Feature } from '../host.ts';
import { readAll } from '../read-controls.ts';

/** With `warn-unsaved`, the browser asks before it leaves a page whose rows have changed, except to submit them. */
export const leaveWarning: Feature = (list, teardown) => {
  const { host } = list;
  let listening: AbortController | undefined;
  let submit: Event | undefined;

  const onLeave = (event: Event) => {
    const isSubmitting = submit?.defaultPrevented === false;
    submit = undefined;
    if (isSubmitting) return;
    readAll(list);
    if (host.dirty) event.preventDefault();
  };
  const update = () => {
    if (!host.warnUnsaved || !host.isConnected || teardown.aborted) {
      listening?.abort();
      listening = undefined;
    } else if (!listening) {
      const { signal } = (listening = new AbortController());
      host
        .getRootNode()
        .addEventListener('submit', (event) => event.target === host.form && (submit = event), {
          capture: true,
          signal,
        });
      // A submit that answers with a download, or in another window, leaves the user here and editing.
      host.addEventListener('mv-change', () => (submit = undefined), { signal });
      addEventListener('beforeunload', onLeave, { signal });
    }
  };
  host.addController({ hostConnected: update, hostUpdated: update, hostDisconnected: update });
  teardown.addEventListener('abort', update);
  return [];
};
