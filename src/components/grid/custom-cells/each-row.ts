import type { Hooks, RowHost } from '../../rows/host.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';

/** Calls `update` whenever a row's data, or the functions that it is shown by, may have changed. */
export function eachRow(list: RowHost, update: (row: RenderedRow, isEdited: boolean) => void): Hooks {
  // An error in the page's function must not stop the other rows.
  const safely = (row: RenderedRow, isEdited = false) => {
    try {
      update(row, isEdited);
    } catch (error) {
      reportError(error);
    }
  };
  return {
    bindRow: (row) => safely(row),
    rowEdited: (row) => safely(row, true),
    loaded: () => list.rows.forEach((row) => safely(row)),
    languageChanged: (rows) => rows.forEach((row) => safely(row, true)),
  };
}
