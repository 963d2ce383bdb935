/** The filter row's dialogs, as one file to load. */

export { openChecklist } from './checklist.ts';
export { openRange } from './range-dialog.ts';
