import { type Message, type Placeholders, translate } from './messages.ts';

export const sheetMessages = {
  sheetHint: 'Arrow keys move between cells, and Enter edits one. Escape and then Tab leaves the grid.',
  selectedCells: 'Selected: {rows} by {columns}.',
  copied: { one: '{count} cell copied.', other: '{count} cells copied.' },
  written: { one: '{count} cell changed.', other: '{count} cells changed.' },
  refusedCells: { one: '{count} cell needs correcting.', other: '{count} cells need correcting.' },
  skippedCells: { one: '{count} cell cannot be changed.', other: '{count} cells cannot be changed.' },
  droppedCells: {
    one: '{count} cell lies outside the grid, and was left out.',
    other: '{count} cells lie outside the grid, and were left out.',
  },
  tooManyAtOnce: 'Nothing was changed. This grid takes at most {count} rows at once.',
  tooManyToCopy: 'Nothing was copied. Select at most {count} cells, or export the rows.',
  rowsShifted: 'Nothing was changed, because the rows have moved meanwhile.',
  notLoaded: 'Some of these rows have not been loaded. Scroll through them first.',
  notYesOrNo: '“{text}” is neither {yes} nor {no}.',
  notAnItem: '“{text}” is not in the list.',
  severalItems: 'More than one item is called “{text}”.',

  shown: 'Shown',
  pinned: 'Pinned',
  width: 'Width',
  resetColumns: 'Reset',
  moveEarlier: 'Move up: {label}',
  moveLater: 'Move down: {label}',

  exportFailed: 'The rows could not be exported.',
  chooseFile: 'CSV file',
  importRows: { one: '{count} row will be added.', other: '{count} rows will be added.' },
  ignoredColumns: 'Left out: {columns}.',
  fileTooLarge: 'The file is larger than {count} MB.',
  notCsv: 'This is not a text file. Save it as CSV first.',
  noHeader: 'No row near the top names a column. The columns are: {columns}.',
  emptyFile: 'The file has no rows below its header.',
  brokenQuotes: 'The quotes in row {row} do not close.',
  columnTwice: 'The file has the column “{label}” twice.',
  longRow: 'Row {row} has more cells than the header.',
} satisfies Record<string, Message>;

export function tell(
  grid: Element,
  key: keyof typeof sheetMessages | (string & {}),
  values?: Placeholders,
): string {
  return translate(grid, sheetMessages, key, values);
}
