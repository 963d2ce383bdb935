// What a save sends for each back end. The real ones bind these bodies in test/backends.
import { expect } from 'chai';
import { configure } from '../../src/index.ts';
import { act, dialog, submit, textOf } from './support/crud.js';
import { field, showForm } from './support/forms.js';
import { rowsOf, show, until } from './support/page.js';
import { chooseFile, type } from './support/user.js';

/** Answers a read with `stored`, and a write with no body. Returns the bodies of the writes. */
function serve(stored) {
  const bodies = [];
  configure({
    async fetch(request) {
      if (request.method === 'GET') return Response.json(stored);
      const isJson = request.headers.get('content-type').includes('json');
      bodies.push(isJson ? await request.json() : [...(await request.formData())]);
      return new Response(null, { status: 204 });
    },
  });
  return bodies;
}

afterEach(() => configure({ fetch: undefined }));

const id = { field: 'id', type: 'integer', hidden: true };
const listOf = (name, ...fields) => ({ field: name, type: 'list', fields: [id, ...fields] });
const modelOf = (...fields) => ({ version: 1, fields });

describe('a list in a record for Rails', () => {
  const schema = modelOf(
    { field: 'code' },
    { field: 'tags', type: 'list', item: { type: 'text' } },
    listOf('lines', { field: 'name' }, listOf('parts', { field: 'name' })),
  );
  const parts = [
    { id: 4, name: 'Tin' },
    { id: 5, name: 'Lid' },
  ];
  const [tea, jam] = [
    { id: 7, name: 'Tea', parts },
    { id: 8, name: 'Jam', parts: [] },
  ];
  const stored = { id: 1, code: 'A', tags: ['red'], lines: [tea, jam] };

  it('is sent as nested attributes at every depth, beside the list as it is shown', async () => {
    const bodies = serve(stored);
    const { form } = await showForm({ schema, src: '/orders/1', server: 'rails', updateMethod: 'PATCH' });
    const [tags, lines] = form.querySelectorAll('mv-sortable-list');
    tags.deleteRow(0);
    rowsOf(lines)[0].querySelector('mv-grid').deleteRow(0);
    lines.deleteRow(1);
    lines.addRow({ id: 99, name: 'A copy', parts: [] });
    expect(await form.save()).to.equal(true);
    const edited = { ...tea, parts: [parts[1]] };
    expect(bodies).to.eql([
      {
        tags: [],
        lines: [edited, { id: 99, name: 'A copy', parts: [] }],
        lines_attributes: [
          { ...edited, parts_attributes: [parts[1], { id: 4, _destroy: '1' }] },
          { name: 'A copy', parts: [], parts_attributes: [] },
          { id: 8, _destroy: '1' },
        ],
      },
    ]);
  });

  it('has no nested attributes while it is untouched', async () => {
    const bodies = serve(stored);
    const { form } = await showForm({ schema, src: '/orders/1', server: 'rails' });
    await type(field(form, 'Code'), 'B');
    await form.save();
    expect(bodies).to.eql([{ ...stored, code: 'B' }]);
  });

  it('has its deleted rows in a multipart body too', async () => {
    const bodies = serve({ id: 1, lines: parts });
    const content = `<input type="file" name="photo">
      <mv-sortable-list name="lines"><ul></ul><template><li><input name="name"></li></template></mv-sortable-list>`;
    const { form } = await showForm({ src: '/orders/1', server: 'rails' }, { content });
    await chooseFile(form.querySelector('[type=file]'), 'LICENSE');
    form.querySelector('mv-sortable-list').deleteRow(0);
    await form.save();
    expect(bodies[0].map(([name, value]) => `${name}=${value.name ?? value}`)).to.eql([
      'id=1',
      'lines_attributes[0][id]=5',
      'lines_attributes[0][name]=Lid',
      'lines_attributes[1][id]=4',
      'lines_attributes[1][_destroy]=1',
      'photo=LICENSE',
    ]);
  });
});

describe('the type field of a new row comes first', () => {
  const union = { field: 'kind', variants: [{ value: 'Book', fields: [{ field: 'isbn' }] }] };

  it('in a form', async () => {
    const bodies = serve();
    const schema = modelOf({ field: 'name' }, { ...union, default: 'Book' });
    const { form } = await showForm({ schema, src: '/items', mode: 'create', value: { name: 'Emma' } });
    await form.save();
    expect(Object.entries(bodies[0])[0]).to.eql(['kind', 'Book']);
  });

  it('in a list of a form', async () => {
    const bodies = serve({ id: 1, items: [] });
    const schema = modelOf(listOf('items', { field: 'name' }, union));
    const { form } = await showForm({ schema, src: '/orders/1' });
    form.querySelector('mv-sortable-list').addRow({ name: 'Emma' }, { rowType: 'Book' });
    await form.save();
    expect(Object.entries(bodies[0].items[0])[0]).to.eql(['kind', 'Book']);
  });

  it('in a detail dialog', async () => {
    const bodies = serve([]);
    const { list: grid } = await show(
      '<mv-grid mode="immediate" src="/items" type-field="$type" header-buttons="add-detail"></mv-grid>',
      { prepare: (list) => Object.assign(list, { columns: [{ field: 'name' }], rowTypes: { Book: {} } }) },
    );
    await until(() => grid.querySelector('[data-mv-action=add-detail]:not([aria-disabled])'));
    await act(grid, 'add-detail');
    await until(() => field(dialog(), 'Name'));
    await type(field(dialog(), 'Name'), 'Emma');
    await submit(grid);
    expect(JSON.stringify(bodies)).to.equal('[{"$type":"Book","name":"Emma"}]');
  });
});

it('a save of more files than PHP takes is refused, until max-files allows them', async () => {
  const bodies = serve({ id: 1 });
  const content = '<input type="file" name="photos[]" multiple>';
  const { form } = await showForm({ src: '/albums/1', server: 'php' }, { content });
  const chosen = new DataTransfer();
  for (let count = 0; count < 21; count++) chosen.items.add(new File(['photo'], `${count}.png`));
  form.querySelector('input').files = chosen.files;
  expect([await form.save(), bodies]).to.eql([false, []]);
  expect(textOf(form)).to.match(/21 files.*accepts 20/);
  form.maxFiles = 21;
  // WebKit cannot read files back from a `Request`, so the body is taken before there is one.
  configure({ fetch: undefined });
  const { fetch } = window;
  window.fetch = async (_, { body, method = 'GET' }) => {
    if (method !== 'GET') bodies.push([...body]);
    return Response.json({ id: 1 });
  };
  expect(await form.save().finally(() => (window.fetch = fetch))).to.equal(true);
  expect(bodies[0].filter(([name]) => name === 'photos[]')).to.have.length(21);
});
