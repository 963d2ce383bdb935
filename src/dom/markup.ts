/** On every row that has been taken over. Its value is the row's serial number. */
export const ROW = 'data-mv-row';

export const PREVIEW = 'data-mv-preview';

/** Where a hidden input or a message can go in a row without breaking a table. */
export function contentOf(row: Element): Element {
  return (row.matches('tr, tbody') && row.querySelector('td, th')) || row;
}
