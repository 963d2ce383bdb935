// Markup as each back end would render it. The names are spelled out here, apart from the adapters under test.

export const spellings = {
  aspnet: { list: 'Lines', id: 'Id', name: 'Name', field: (index, field) => `Lines[${index}].${field}` },
  spring: { list: 'lines', id: 'id', name: 'name', field: (index, field) => `lines[${index}].${field}` },
  php: { list: 'lines', id: 'id', name: 'name', field: (index, field) => `lines[${index}][${field}]` },
  express: { list: 'lines', id: 'id', name: 'name', field: (index, field) => `lines[${index}][${field}]` },
  rails: {
    list: 'order[lines_attributes]',
    id: 'id',
    name: 'name',
    field: (index, field) => `order[lines_attributes][${index}][${field}]`,
  },
  django: { list: 'lines', id: 'id', name: 'name', field: (index, field) => `lines-${index}-${field}` },
  symfony: { list: 'lines', id: 'id', name: 'name', field: (index, field) => `lines[${index}][${field}]` },
  json: { list: 'lines', id: 'id', name: 'name', field: (index, field) => `lines[${index}][${field}]` },
};

export const buttons = `
  <button type="button" data-mv-action="move-up">Up</button>
  <button type="button" data-mv-action="move-down">Down</button>
  <button type="button" data-mv-action="delete">Delete</button>`;

/**
 * A collection of rows with the keys 7, 8, 9… and the given names. `extra(nameOf, index)` adds to each row, and to the
 * template, where `index` is undefined.
 */
export function lines({
  tag = 'mv-grid',
  server = 'aspnet',
  attributes = '',
  names = ['Tea', 'Jam', 'Oil'],
  extra = () => '',
} = {}) {
  const { list, id, name, field } = spellings[server];
  const isGrid = tag === 'mv-grid';
  const row = (content) =>
    isGrid ? `<tr><td>${content}</td><td>${buttons}</td></tr>` : `<li>${content}${buttons}</li>`;
  const rows = names.map((text, index) =>
    row(`<input type="hidden" name="${field(index, id)}" value="${7 + index}">
      <input name="${field(index, name)}" value="${text}" aria-label="Name" required>
      ${extra((other) => field(index, other), index)}`),
  );
  const head = `<thead><tr><th data-mv-field="${name}">Name</th><th>Actions</th></tr></thead>`;
  return `<${tag} name="${list}" server="${server}" ${isGrid ? 'mode="batch"' : ''} ${attributes}>
    ${isGrid ? `<table>${head}<tbody>${rows.join('')}</tbody></table>` : `<ul>${rows.join('')}</ul>`}
    <template>${row(`<input name="${name}" aria-label="Name" required>${extra((other) => other)}`)}</template>
    <button type="button" data-mv-action="add">Add</button>
  </${tag}>`;
}
