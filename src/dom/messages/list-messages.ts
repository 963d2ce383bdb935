import { rowCountMessages } from '../../model/row-count-messages.ts';
import type { Message } from '../../values/message.ts';

export const listMessages = {
  add: 'Add',
  addType: 'Add {type}',
  duplicate: 'Duplicate',
  delete: 'Delete',
  moveUp: 'Move up',
  moveDown: 'Move down',
  moveLeft: 'Move left',
  moveRight: 'Move right',
  undo: 'Undo',
  redo: 'Redo',
  actions: 'Actions',
  handle: 'Reorder',
  handleHint: 'Drag, or press the arrow keys, to move this row.',
  noRows: 'No rows',
  yes: 'Yes',
  no: 'No',
  confirmDelete: 'Delete this row?',
  added: 'Row added at position {position} of {total}.',
  deleted: 'Row deleted.',
  moved: {
    one: 'Row moved to position {position} of {total}.',
    other: '{count} rows moved to position {position} of {total}.',
  },
  transferred: {
    one: 'Row moved to {list}, position {position} of {total}.',
    other: '{count} rows moved to {list}, position {position} of {total}.',
  },
  anotherList: 'another list',
  selected: { one: '{count} row selected.', other: '{count} rows selected.' },
  undone: 'Undone.',
  redone: 'Redone.',
  singleInsert: 'Save the new row before adding another.',
  ...rowCountMessages,
  fileNotSent: 'A file cannot be saved from here.',
  fieldLimit:
    'Nothing was sent: the form has {count} fields and the server accepts {limit}. Save fewer rows at a time. ' +
    'The site can also set post="changes", or raise the server’s limit and max-fields.',
  fileLimit:
    'Nothing was sent: the form has {count} files and the server accepts {limit}. Send fewer files at a time.',
  rowLimit:
    'Nothing was sent: the list has {count} rows and the server accepts {limit}. Save fewer rows at a time. ' +
    'The site can also set post="changes", or raise the server’s limit and max-fields.',
} satisfies Record<string, Message>;
