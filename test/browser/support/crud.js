// An immediate grid on a server of its own, and what the user sees of it.
import { action, part, rowsOf, settle, show, until } from './page.js';
import { click } from './user.js';

export const kinds = [
  { value: 1, display: 'Zest' },
  { value: 2, display: 'Acid' },
];
export const columns = [
  { field: 'name', required: true },
  { field: 'price', type: 'decimal' },
];
export const notes = { field: 'notes', detailOnly: true };

export function startServer(resource = 'products') {
  const base = `/crud/r${crypto.randomUUID().slice(0, 8)}`;
  const src = `${base}/${resource}`;
  const headers = { 'x-other-user': 'yes', 'content-type': 'application/json', 'if-match': '*' };
  const call = (method, url, body) => fetch(url, { method, headers, body: JSON.stringify(body) });
  const get = async (url) => (await call('GET', url)).json();
  const log = () => get(`${base}/log`);
  return {
    base,
    src,
    log,
    writes: async () => (await log()).filter(({ method }) => method !== 'GET'),
    fail: (faults = {}) => call('POST', `${base}/faults`, faults),
    define: (table) => call('POST', `${base}/define`, table),
    rows: async () => (await get(`${src}?pageSize=1000`)).rows,
    row: (id) => get(`${src}/${id}`),
    names: async () => (await get(src)).rows.map(({ name }) => name),
    /** As another user would. */
    update: (id, values) => call('PATCH', `${src}/${id}`, values),
    delete: (id) => call('DELETE', `${src}/${id}`),
  };
}

export async function showGrid(
  attributes = 'mode="immediate"',
  properties = {},
  { content = '', server = startServer(), ...options } = {},
) {
  const { form, list: grid } = await show(`<mv-grid ${attributes} src="${server.src}">${content}</mv-grid>`, {
    ...options,
    prepare: (list) => Object.assign(list, { columns, ...properties }),
  });
  await idle(grid);
  return { form, grid, server };
}

/** Until no request is under way. */
export async function idle(grid) {
  await settle(20);
  await until(() => !grid.querySelector('[aria-busy]') && !dialog()?.querySelector('[aria-busy]'));
}

export const textOf = (element) => element?.textContent.replace(/\s+/g, ' ').trim();

/** Each row as the texts of its cells. What is being edited stands in brackets. */
export const table = (grid) =>
  rowsOf(grid).map((row) =>
    [...row.querySelectorAll('td:not([data-mv-buttons])')]
      .map((cell) => {
        const input = cell.querySelector('input:not([type=hidden]), select');
        return input ? `[${input.value}]` : textOf(cell);
      })
      .join(' '),
  );

export const names = (grid) => table(grid).map((line) => line.split(' ')[0]);

export const inputsOf = (scope) => [...scope.querySelectorAll('input:not([type=hidden]), select, textarea')];

/** The one on top. */
export const dialog = () => [...document.querySelectorAll('mv-dialog[open]')].at(-1);

/** By its name in `buttons`. The main one of a grid's dialog is `save`, whatever its label. */
export const dialogButton = (name) => dialog().shadowRoot.querySelector(`button[value=${name}]`);

export const alertOf = (scope) => textOf(scope.querySelector('[data-mv-part=alert] [role=alert]'));

/** Clicks a button of the row at `index`, or else of the grid, and waits for what comes of it. */
export async function act(grid, name, index) {
  await click(action(index === undefined ? grid : rowsOf(grid)[index], name));
  if (name.endsWith('detail')) await until(() => dialog() ?? alertOf(grid));
  await idle(grid);
}

export async function retry(grid, scope = grid) {
  await click(part(scope, 'retry'));
  await idle(grid);
}

export async function submit(grid) {
  await click(dialogButton('save'));
  await idle(grid);
}

export const question = () => document.querySelector('mv-dialog[variant=confirm][open]');

/** Waits for a question, presses its button with that label, and returns its text. */
export async function answer(label, grid) {
  await until(question);
  const asked = question();
  await click([...asked.shadowRoot.querySelectorAll('button')].find((each) => textOf(each) === label));
  await (grid ? idle(grid) : settle());
  return textOf(asked);
}
