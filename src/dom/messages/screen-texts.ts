import type { Message } from '../../values/message.ts';

/** The messages of selection, detail rows, groups and trees, which load with those features. */
export const screenMessages = {
  selectRow: 'Select {name}',
  selectAll: 'Select all',
  selectedCount: '{count} selected',
  selectMatching: 'Select all {count} that match',
  clearSelection: 'Clear selection',
  selectionLimit: 'Select at most {limit} rows.',
  selectionChanged: 'The rows that match have changed. Select them again.',
  confirmDeleteSelected: 'Delete the selected rows?',
  changeField: 'Change {label}',
  chooseField: 'Choose a field to change.',
  bulkDone: '{done} of {total} done.',
  bulkFailed: 'These rows have failed, and are still selected:',
  rowNotAllowed: 'That is not allowed for this row.',
  rowIsOpen: 'It is being edited.',
  stop: 'Stop',
  expandRow: 'Details of {name}',
  expandBranch: 'Rows under {name}',
  showMore: 'Show more',
  openRow: 'Open {name}',
  savedTotal: '{total} (as saved)',
} satisfies Record<string, Message>;
