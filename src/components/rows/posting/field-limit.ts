import type { DomCollection } from '../list-controller.ts';

/** Stops a submit that the server would refuse or, worse, cut short. Returns whether the submit may go on. */
export function checkFieldLimit(
  lists: readonly DomCollection[],
  form: HTMLFormElement,
  submitter: HTMLElement | null,
): boolean {
  const posting = lists.filter(({ post, settings, window }) =>
    window?.keeper ? settings.name : post.posting === 'all',
  );
  if (posting.length === 0) return true;
  const count = [...new FormData(form, submitter)].length;
  // The limit is the server's, so one tag that states it speaks for the others in the form.
  const stated = posting.flatMap(({ settings }) => settings.maxFields ?? []);

  for (const dom of posting.toSorted((a, b) => b.post.length - a.post.length)) {
    const { maxFields = Infinity, maxRows = Infinity } = dom.adapter;
    const limit = stated.length > 0 ? Math.min(...stated) : maxFields;
    const hasTooManyRows = stated.length === 0 && dom.post.length > maxRows;
    if (count <= limit && !hasTooManyRows) continue;

    const { notices } = dom.outermost;
    notices.alert(
      hasTooManyRows
        ? dom.translate('rowLimit', { count: dom.post.length, limit: maxRows })
        : dom.translate('fieldLimit', { count, limit }),
    );
    notices.anchor?.focus();
    return false;
  }
  return true;
}
