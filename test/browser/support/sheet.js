// A spreadsheet's cells, and the real clipboard.
import { press } from './user.js';

export const cellOf = (grid, row, column) =>
  (grid.querySelector(`[aria-rowindex="${row + 2}"]`) ?? grid.querySelectorAll('[data-mv-row]')[row]).cells[
    column
  ];

export const textIn = (cell) => {
  const control = cell.querySelector('input:not([type=hidden]), select');
  if (!control) return cell.textContent.trim();
  return control.type === 'checkbox'
    ? String(control.checked)
    : (control.selectedOptions?.[0]?.text ?? control.value);
};

export const selected = (grid) => [...grid.querySelectorAll('td[aria-selected]')].map(textIn);

async function withTextArea(text, chord) {
  const focused = document.activeElement;
  const area = Object.assign(document.createElement('textarea'), { value: text });
  area.style.cssText = 'position: fixed; top: 0';
  document.body.append(area);
  area.focus();
  area.select();
  await press(chord);
  area.remove();
  focused.focus({ preventScroll: true });
  return area.value;
}

/** As from another program. */
export async function paste(text) {
  await withTextArea(text, 'Control+c');
  await press('Control+v');
}

/** What another program would get. */
export async function copy() {
  await press('Control+c');
  return withTextArea('', 'Control+v');
}
