import type { RowHost } from '../host.ts';

/** Stops a submit that the server would reject or, worse, truncate. Returns whether the submit may continue. */
export function checkFieldLimit(
  lists: readonly RowHost[],
  form: HTMLFormElement,
  submitter: HTMLElement | null,
): boolean {
  const posting = lists.filter((list) => list.posting === 'all');
  const lengthOf = ({ post }: RowHost) => post?.length ?? 0;
  if (posting.length === 0) return true;
  const count = [...new FormData(form, submitter)].length;
  // The limit belongs to the server, so `max-fields` on one list applies to all the lists in the form.
  const stated = posting.flatMap(({ settings }) => settings.maxFields ?? []);

  for (const list of posting.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const { maxFields = Infinity, maxRows = Infinity } = list.adapter;
    const limit = stated.length > 0 ? Math.min(...stated) : maxFields;
    const hasTooManyRows = stated.length === 0 && lengthOf(list) > maxRows;
    if (count <= limit && !hasTooManyRows) continue;

    const { notices } = list.outermost;
    notices.alert(
      hasTooManyRows
        ? list.translate('rowLimit', { count: lengthOf(list), limit: maxRows })
        : list.translate('fieldLimit', { count, limit }),
    );
    notices.anchor?.focus();
    return false;
  }
  return true;
}
