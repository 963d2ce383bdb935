export const ACTIONS = [
  ...(['add', 'delete', 'move-up', 'move-down', 'undo', 'redo'] as const),
  ...(['edit', 'save', 'cancel', 'show-detail', 'edit-detail', 'add-detail'] as const),
  ...(['columns', 'import', 'export'] as const),
  ...(['expand', 'edit-selected', 'delete-selected'] as const),
];
export type Action = (typeof ACTIONS)[number];
