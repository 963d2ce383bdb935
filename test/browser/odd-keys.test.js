// Rows with unusual property names, and rows that are class instances, are shown, edited and returned like any other.
import { expect } from 'chai';
import { action, post, rowsOf, show, until } from './support/page.js';
import { click, press, type } from './support/user.js';

class Product {
  #id;
  constructor(id, name) {
    this.#id = id;
    this.name = name;
  }
  get id() {
    return this.#id;
  }
}

const named = (field) => [`the property ${field}`, field, (id, text) => ({ id, [field]: text })];
const cases = [
  ...['No.', 'a.b', 'Price [EUR]', 'constructor'].map(named),
  ['a key that is a getter', 'name', (id, text) => new Product(id, text)],
];

const inputIn = (scope) => scope.querySelector('input:not([type=hidden])');

async function showGrid(attributes, properties, server) {
  const { form, list: grid } = await show(`<mv-grid ${attributes}></mv-grid>`, {
    server,
    prepare: (list) => Object.assign(list, properties),
  });
  await until(() => rowsOf(grid).length === 2);
  return { form, grid };
}

for (const [title, field, rowOf] of cases) {
  describe(`a row with ${title}`, () => {
    const data = () => ({ columns: [{ field }], rows: [rowOf(1, 'Tea'), rowOf(2, 'Jam')] });
    const edited = { id: 2, [field]: 'Oil' };

    for (const [layout, style] of Object.entries({
      'without a height': '',
      'with virtual scrolling': 'style="display: block; height: 300px"',
    })) {
      async function editSecondRow(server) {
        const { form, grid } = await showGrid(`name="rows" mode="batch" ${style}`, data(), server);
        await until(() => rowsOf(grid).every(inputIn));
        expect(rowsOf(grid).map((row) => inputIn(row).value)).to.eql(['Tea', 'Jam']);
        await type(inputIn(rowsOf(grid)[1]), 'Oil');
        await press('Tab');
        return { form, grid };
      }

      it(`is edited in a batch grid ${layout}`, async () => {
        const { form, grid } = await editSecondRow();
        expect(grid.changes).to.eql({ inserted: [], updated: [edited], deleted: [] });
        expect(grid.rows[1]).to.eql(edited);
        await until(() => post(form).some((entry) => entry.endsWith(`].${field}=Oil`)));
        expect(post(form).filter((entry) => entry.endsWith('].id=2'))).to.have.length(1);
      });

      it(`is posted as JSON from a batch grid ${layout}`, async () => {
        const { form } = await editSecondRow('json');
        const posted = () => JSON.parse(new FormData(form).get('rows'));
        await until(() => posted().rows.at(-1)?.[field] === 'Oil');
        expect(posted().rows).to.eql(
          posted().post === 'all' ? [{ id: 1, [field]: 'Tea' }, edited] : [edited],
        );
      });
    }

    it('is edited in an immediate grid without src', async () => {
      const { grid } = await showGrid('mode="immediate"', data());
      expect(rowsOf(grid).map((row) => row.cells[0].textContent)).to.eql(['Tea', 'Jam']);
      await click(action(rowsOf(grid)[1], 'edit'));
      await until(() => inputIn(grid));
      expect(inputIn(grid).value).to.equal('Jam');
      await type(inputIn(grid), 'Oil\n');
      await until(() => !inputIn(grid));
      expect(grid.changes).to.eql({ inserted: [], updated: [edited], deleted: [] });
    });

    it('gives a grid without columns one for each property', async () => {
      const { grid } = await showGrid('', { rows: data().rows });
      const cells = [...rowsOf(grid)[1].cells].map((cell) => cell.textContent);
      expect(cells).to.have.members(['2', 'Jam']);
    });

    it('is edited in a form', async () => {
      const { form } = await show(`<mv-form><input name="${field}" aria-label="Text"></mv-form>`);
      const record = form.firstElementChild;
      record.value = rowOf(2, 'Jam');
      await until(() => inputIn(record).value === 'Jam');
      await type(inputIn(record), 'Oil');
      expect(record.value).to.eql(edited);
      expect(record.changes).to.eql({ [field]: 'Oil' });
    });
  });
}
