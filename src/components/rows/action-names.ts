export const ACTIONS = [
  ...(['add', 'duplicate', 'delete', 'move-up', 'move-down', 'undo', 'redo'] as const),
  ...(['edit', 'save', 'cancel', 'show-detail', 'edit-detail', 'add-detail'] as const),
  ...(['columns', 'import', 'export', 'export-xlsx'] as const),
  ...(['expand', 'edit-selected', 'delete-selected'] as const),
];
export type Action = (typeof ACTIONS)[number];

/** Maps each button that any list's row can have to the key of its message. */
export const ROW_BUTTONS = {
  handle: 'handle',
  'move-up': 'moveUp',
  'move-down': 'moveDown',
  duplicate: 'duplicate',
  delete: 'delete',
} as const;
