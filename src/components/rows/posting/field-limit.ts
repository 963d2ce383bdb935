import { countFiles, submitSetting } from '../../../dom/controls/form-files.ts';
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
  const data = new FormData(form, submitter);
  const [fields, files] = [[...data].length, countFiles(data)];
  const isMultipart = /^multipart/i.test(submitSetting(form, submitter, 'enctype'));
  // A limit belongs to the server, so one that a list states applies to all the lists in the form.
  const stated = (setting: 'maxFields' | 'maxFiles') => {
    const limits = posting.flatMap(({ settings }) => settings[setting] ?? []);
    return limits.length > 0 ? Math.min(...limits) : undefined;
  };
  const [statedFields, statedFiles] = [stated('maxFields'), stated('maxFiles')];

  for (const list of posting.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const { maxFields, maxFiles, maxParts, maxRows } = list.adapter;
    const checks = [
      ['rowLimit', lengthOf(list), statedFields === undefined ? maxRows : undefined],
      ['fieldLimit', fields, statedFields ?? (isMultipart ? maxParts : undefined) ?? maxFields],
      ['fileLimit', files, statedFiles ?? maxFiles],
    ] as const;
    for (const [message, count, limit = Infinity] of checks) {
      if (count <= limit) continue;
      const { notices } = list.outermost;
      notices.alert(list.translate(message, { count, limit }));
      notices.anchor?.focus();
      return false;
    }
  }
  return true;
}
