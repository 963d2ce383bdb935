/** Decides what is to become of a draft that an earlier page has left. */

import { evidenceOf, wasStored } from '../../../store/drafts/evidence.ts';
import type { Draft } from '../../../store/drafts/format.ts';
import { mergerOf } from '../../../store/drafts/merge-draft.ts';
import { splitByPage } from '../../../store/drafts/pages.ts';
import { restorationOf } from '../../../store/drafts/restore.ts';
import { defaultSide, type Difference } from '../../../store/merge.ts';
import { sameData } from '../../../values/path.ts';
import type { Reply } from './landing.ts';
import type { PageForm } from './page-form.ts';
import { recordHash, showsRefusal, versionHash } from './record-facts.ts';

/**
 * - `saved`: the server has it.
 * - `stale`: the server has it, and this page is an older copy.
 * - `rejected`: the page shows it as the server has sent it back.
 * - `shown`: the form has all of it already.
 * - `elsewhere`: what is left of it is on other pages of a list.
 */
export type Verdict = 'saved' | 'stale' | 'rejected' | 'shown' | 'elsewhere' | 'unsaved';

export interface Circumstances {
  /** Given if this page is the server's reply to the draft's last attempt. */
  reply?: Reply;
  isConflict: boolean;
  /** The page may come from a cache, as after Back. */
  mayBeStale: boolean;
}

/** It corrects the last attempt's outcome by what the page shows. */
export function review(
  form: PageForm,
  draft: Draft,
  { isConflict, mayBeStale, reply }: Circumstances,
): Verdict {
  const last = draft.sent.at(-1);
  if (last) {
    const sent = splitByPage(form, last.changes).here;
    const stored = evidenceOf(form, sent, 'stored');
    const isRefused = isConflict || (!!reply && last.outcome !== 'refused' && showsRefusal(form));
    if (isRefused) last.outcome = 'refused';
    // A server may answer a save with the form, and no redirect.
    const isRenewed = stored.hasNewKeys || (stored.missing === 0 && versionHash(form) !== draft.versionHash);
    if (reply && !last.outcome && isRenewed && (reply.status ?? 0) < 400) last.outcome = 'accepted';
    if (reply && !isConflict && last.outcome !== 'accepted') {
      const { missing, found, unclear } = evidenceOf(form, sent, 'shown');
      if (missing === 0 && (found > 0 || unclear === 0 || last.outcome)) return 'rejected';
    }

    let isSaved = wasStored(last, stored);
    if (last.outcome === 'accepted') {
      if (draft.isNew) return 'saved';
      if (mayBeStale && !isSaved) return 'stale';
      // Someone may have taken the changes back since. Only a record that is as it was proves that nothing was saved.
      isSaved ||= !reply && recordHash(form) !== draft.recordHash;
      if (!isSaved) last.outcome = 'refused';
    }
    if (isSaved && sameData(last.changes, draft.changes)) return 'saved';
  }

  const { differences, merged, elsewhere } = mergeDraft(form, draft);
  const { changes, misfits, removals } = restorationOf(form, merged(), true);
  const hasWork =
    differences.length + changes.length + removals.length + misfits.length + draft.files.length > 0;
  return hasWork ? 'unsaved' : elsewhere ? 'elsewhere' : 'shown';
}

/** Merges the draft with the form as it is now. `differences` are what the user must choose between. */
export function mergeDraft(form: PageForm, { changes, sent }: Draft) {
  const { here, elsewhere } = splitByPage(form, changes);
  const attempts = sent
    .map((attempt) => ({ ...attempt, changes: splitByPage(form, attempt.changes).here }))
    .filter((attempt) => {
      if (attempt.outcome !== 'refused') return true;
      // A browser may send a post again by itself, and the server then refuses it because it has stored it.
      const { foundRows, missing } = evidenceOf(form, attempt.changes, 'stored');
      return foundRows > 0 && missing === 0;
    });
  const merged = mergerOf(
    form,
    here,
    attempts.map((attempt) => attempt.changes),
  );
  const differences: Difference[] = [];
  merged((difference) => {
    if (difference.isEdited) differences.push(difference);
    return defaultSide(difference);
  });
  return { differences, merged, elsewhere };
}
