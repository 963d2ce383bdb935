/** Marks every row that the library manages. Its value is the row's serial number. */
export const ROW = 'data-mv-row';

export const PREVIEW = 'data-mv-preview';

/** Returns the element that can hold a row's hidden inputs and messages without breaking a table. */
export function contentOf(row: Element): Element {
  return (row.matches('tr, tbody') && row.querySelector('td, th')) || row;
}

export const CHROME = 'mv-chrome';
