import { Failure } from '../../../dom/http/failure.ts';
import { lastChange } from '../../../dom/http/last-change.ts';
import { load } from '../../../dom/lazy/load.ts';
import type { Base } from '../../../store/match-rows.ts';
import { defaultSide, merge, type Difference, type MergedRow } from '../../../store/merge.ts';
import { isSame, type Version } from '../../../store/version.ts';
import type { RenderedRow } from '../rendered-row.ts';
import type { SaveTarget } from './save-target.ts';

export interface Conflict {
  /** The row as the server has it now. */
  theirs: unknown;
  /** The versions that it may have been made from. */
  bases: readonly Base[];
  /** The server's refusal, if there was one. */
  cause?: Failure;
  /** The row as the user has it now. */
  current: () => Version;
  matters: (difference: Difference) => boolean;
  /** Whether the user is still waiting for the save, so that a dialog may take the focus. */
  mayAsk: () => boolean;
}

/** Merges a row with someone else's version, and asks the user about each difference that matters. */
export async function mergeWith(
  target: SaveTarget,
  form: RenderedRow,
  conflict: Conflict,
): Promise<MergedRow> {
  const { bases, cause, current, matters, mayAsk, theirs } = conflict;
  const differences: Difference[] = [];
  const collect = (difference: Difference) => {
    if (matters(difference)) differences.push(difference);
    return defaultSide(difference);
  };
  const version = current();
  const merged = merge(version, bases, theirs, { choose: collect });
  if (differences.length === 0) return merged;
  const resolveConflict = await load(() => import('./conflict.ts'), 'resolveConflict');
  const choose = await resolveConflict(
    target,
    form,
    differences,
    mayAsk,
    cause ? lastChange(target.list.host, cause) : '',
  );
  // Whatever was typed while the dialog was loading has not been asked about.
  if (!choose || !isSame(version, current())) {
    const { changedAt, changedBy } = Object(cause?.body) as Record<string, unknown>;
    throw new Failure('changed', undefined, { changedAt, changedBy });
  }
  return merge(version, bases, theirs, { choose });
}
