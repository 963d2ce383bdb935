import type { Message } from '../../values/message.ts';

/** The messages of drafts, which load with that feature. */
export const draftMessages = {
  draftFound: 'You have unsaved changes from {time}.',
  draftSent: 'They were sent, and may have been saved.',
  restoreDraft: 'Restore',
  discardDraft: 'Discard',
  draftRestored: 'Your changes are restored, and not saved yet.',
  draftMerged:
    'Someone else saved this first. Your changes are now merged with theirs. Check them, and save again.',
  draftFiles: 'Choose these files again: {files}.',
  draftMisfits: 'The form has no place for these changes any more: {changes}.',
  draftElsewhere: 'You have unsaved changes on other pages of the list.',
  draftNotKept: 'This browser cannot keep a draft of your changes.',
} satisfies Record<string, Message>;
