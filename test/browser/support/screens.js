// A list of invoices, on data or on a server, and what the user sees of it.
import { idle, startServer, textOf } from './crud.js';
import { show, until } from './page.js';

export const invoices = (length = 9) =>
  Array.from({ length }, (_, index) => ({
    id: index + 1,
    name: `N${index + 1}`,
    country: ['Peru', 'Chile', null][index % 3],
    isPaid: index % 2 === 0,
    amount: (index + 1) / 10,
    parentId: index < 2 ? null : Math.floor(index / 2),
  }));
const types = {
  name: 'string',
  country: 'string?',
  isPaid: 'boolean',
  amount: 'number',
  parentId: 'number?',
};
export const columns = [
  { field: 'name', required: true },
  { field: 'country' },
  { field: 'amount', type: 'decimal' },
];

/** The ways in which a grid holds its rows. */
export const modes = {
  'on data': { attributes: 'mode="immediate"' },
  'in a batch': { attributes: 'mode="batch" name="rows"' },
  'with virtual scrolling': { attributes: 'mode="batch" style="height: 560px"' },
  'on a server': { attributes: 'mode="immediate"', isRemote: true },
  'on a server, with virtual scrolling': {
    attributes: 'mode="immediate" style="height: 560px"',
    isRemote: true,
  },
};

export async function showScreen(
  { attributes: base = '', isRemote },
  attributes,
  { rows = invoices(), content = '', after = '', ready, ...properties } = {},
) {
  const server = isRemote ? startServer('table') : undefined;
  await server?.define({ rows, types });
  const { form, list: grid } = await show(
    `<mv-grid id="grid" ${base} ${attributes} ${server ? `src="${server.src}"` : ''}>${content}</mv-grid>${after}`,
    { prepare: (list) => Object.assign(list, { columns, ...(server ? {} : { rows }), ...properties }) },
  );
  await until(() => grid.querySelector(ready ?? '[data-mv-row]'));
  await idle(grid);
  return { form, grid, server };
}

/** The listed rows and groups, in the order shown. */
export const linesOf = (grid) => [
  ...grid.querySelectorAll(
    ':scope > table > tbody > :is([data-mv-row], [data-mv-part=group], [data-mv-part=more]):not([hidden], [data-mv-away])',
  ),
];

export function nameOf(line) {
  const cell = line.querySelector('td:not([data-mv-lead])');
  return cell.querySelector('input:not([type=hidden])')?.value ?? textOf(cell);
}

/** Each line's name, after a dot for each level. */
export const outline = (grid) =>
  linesOf(grid).map((line) => '.'.repeat((line.ariaLevel ?? 1) - 1) + nameOf(line));

export const line = (grid, name) => linesOf(grid).find((each) => nameOf(each).startsWith(name));

export async function ask(grid, query) {
  grid.query = query;
  await idle(grid);
}

export const byName = (direction) => ({ sort: [{ field: 'name', direction }] });
