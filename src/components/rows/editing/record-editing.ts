import type { Feature } from '../host.ts';
import { leaveWarning } from '../posting/leave-warning.ts';
import { restoredValues } from '../posting/restored-values.ts';
import { submitting } from '../posting/submit.ts';
import { commands } from './commands.ts';
import { following } from './follow.ts';
import { readOnlyRows } from './read-only.ts';

/** The part of editing that a form's single record needs too. */
export const recordEditing: Feature = (list, signal) =>
  // Read-only rows come first, so that no other feature sees an edit that they revert.
  [readOnlyRows, following, commands, submitting, restoredValues, leaveWarning].flatMap((feature) =>
    feature(list, signal),
  );
