// A grid with a height, and what can be seen of it.
import { show, until } from './page.js';

export const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export const products = (length) =>
  Array.from({ length }, (_, index) => ({
    id: index + 1,
    name: `Item ${index + 1}`,
    price: (index * 37) % 1000,
  }));

export const columns = [
  { field: 'name', required: true },
  { field: 'price', type: 'decimal', min: 0, decimals: 2 },
];

export async function showScrolling(attributes, properties) {
  const { form, list: grid } = await show(`<mv-grid ${attributes}></mv-grid><button>Save</button>`, {
    prepare(element) {
      element.style.cssText = 'display: block; height: 400px';
      Object.assign(element, { columns, ...properties });
    },
  });
  await until(() => inView(grid).length > 0);
  return { form, grid };
}

/** The rows that can be seen, at least in part. */
export function inView(grid) {
  const table = grid.querySelector('table');
  const top = table.tHead?.getBoundingClientRect().bottom;
  const bottom = table.getBoundingClientRect().top + table.clientHeight;
  return [...table.querySelectorAll('[data-mv-row]')].filter((row) => {
    const box = row.getBoundingClientRect();
    return box.bottom > top + 1 && box.top < bottom - 1;
  });
}

export const nameIn = (row) =>
  row.querySelector('input:not([type=hidden])')?.value ?? row.cells[0].textContent;
export const namesInView = (grid) => inView(grid).map(nameIn);

/** To a share of the way, from 0 to 1. */
export async function scroll(grid, share) {
  const table = grid.querySelector('table');
  // Firefox brings the caret into view a frame after a key press.
  await frame();
  table.scrollTop = share * (table.scrollHeight - table.clientHeight);
  await frame();
}
