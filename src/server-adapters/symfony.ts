import type { ServerAdapter } from './adapter.ts';
import { php } from './php.ts';

export const symfony: ServerAdapter = {
  ...php,
  // A form refuses fields that it does not declare. So it also refuses a post of changes until it can merge one.
  marksOnlyChanges: true,
  // A CollectionType writes each row into the entity at its index. After a rejected post the page no longer shows
  // which indexes the deleted rows had, so new rows start far above them.
  firstNewIndex: 1e9,
  // Any value that is posted, even 0, counts as checked.
  checkbox: { value: '1' },
  omitsFalse: true,
  // Symfony has no header of its own. Its `_token` field is valid only for its form.
  csrf: [{ in: 'meta', name: 'csrf-token', header: 'X-CSRF-Token' }],
};
