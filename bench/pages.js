// The pages that are measured, and a server for them and for the shipped build.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const FIELDS = Array.from({ length: 10 }, (_, column) => `Field${column}`);

export const variants = {
  'own buttons': { attributes: '', button: true },
  'generated buttons and handles': { attributes: 'row-buttons="delete" row-dragging' },
  'post="changes"': { attributes: 'post="changes"', button: true },
  'server="json"': { attributes: 'server="json"', button: true },
  'three text boxes and a date input a row': { attributes: '', button: true, typed: true },
  'the same with a formula a row, and their sum': {
    attributes: '',
    button: true,
    typed: true,
    formulas: true,
  },
};

/** By column: the tag around the input, and its value. */
const TYPED = {
  1: ['mv-text-box', 'type="decimal"', (index) => `${index}.5`],
  2: ['mv-text-box', 'type="integer"', (index) => index],
  3: ['mv-text-box', 'type="currency" currency="EUR"', (index) => `${index}.25`],
  4: ['mv-date-input', '', (index) => new Date(index * 86_400_000).toISOString().slice(0, 10)],
};

function input(name, index, [tag, attributes, valueAt = () => `Value ${index}`] = []) {
  const markup = `<input name="${name}" value="${index && valueAt(index)}">`;
  return tag ? `<${tag} ${attributes}>${markup}</${tag}>` : markup;
}

function page(rows, { attributes, button, typed, formulas }, withScript) {
  const amount = formulas
    ? '<td data-mv-field="Amount" data-mv-formula="round(Field1 * Field3, 2)" data-mv-type="currency"></td>'
    : '';
  const sum = formulas ? '<output data-mv-formula="sum(Lines.Amount)" data-mv-type="currency"></output>' : '';
  const row = (prefix, index) =>
    `<tr>${FIELDS.map(
      (field, column) =>
        `<td>${column ? '' : `<input type="hidden" name="${prefix}Id" value="${index}">`}${input(prefix + field, index, typed && TYPED[column])}</td>`,
    ).join(
      '',
    )}${amount}${button ? '<td><button type="button" data-mv-action="delete">Delete</button></td>' : ''}</tr>`;

  return `<!doctype html><html lang="en"><title>Benchmark</title><link rel="icon" href="data:,">
    <link rel="stylesheet" href="/mv-controls.css">
    ${withScript ? '<script type="module" src="/mv-controls.js"></script>' : ''}
    <form method="post"><mv-grid name="Lines" mode="batch" ${attributes}><table>
      <thead><tr>${FIELDS.map((field) => `<th data-mv-field="${field}">${field}</th>`).join('')}${formulas ? '<th>Amount</th>' : ''}${button ? '<th></th>' : ''}</tr></thead>
      <tbody>${Array.from({ length: rows }, (_, index) => row(`Lines[${index}].`, index + 1)).join('')}</tbody>
    </table><template>${row('', '')}</template></mv-grid>${sum}</form>`;
}

export async function servePages() {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const [, file, extension] = /^\/([\w-]+\.(js|css))$/.exec(pathname) ?? [];
    response.writeHead(200, {
      'content-type': { js: 'text/javascript', css: 'text/css' }[extension] ?? 'text/html; charset=utf-8',
      'cache-control': 'no-store',
      // Isolation gives performance.now() its fine resolution.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    const { rows, variant, script } = Object.fromEntries(searchParams);
    response.end(
      file ? await readFile(`dist/${file}`) : page(Number(rows), variants[variant], script === 'true'),
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    server,
    urlOf: (query) => `http://127.0.0.1:${server.address().port}/?${new URLSearchParams(query)}`,
  };
}
