// A server with a German culture reads an unmarked `0.07` as 7.
import { expect } from 'chai';
import { startFormulas } from '../../src/components/rows/formulas/index.ts';
import { textOf } from './support/crud.js';
import { confirm, review } from './support/files.js';
import { showForm } from './support/forms.js';
import { action, rowsOf, show, until } from './support/page.js';
import { click, press, type } from './support/user.js';

before(() => startFormulas(document));

const products = [{ id: 1, name: 'Tea', price: 1.125, vat: 0.07, code: '1.10' }];
const fill = 'price vat code';

const cells = (prefix) => `
  <mv-autocomplete items='${JSON.stringify(products)}' fill="${fill}">
    <input type="hidden" name="${prefix}product"><input aria-label="Product">
  </mv-autocomplete>
  <input name="${prefix}price" aria-label="Price"><input type="hidden" name="${prefix}vat">
  <input name="${prefix}code" aria-label="Code">
  <input type="hidden" name="${prefix}tax" data-mv-formula="price * vat">`;
const columns = [
  { field: 'product', items: products, editor: 'autocomplete', fill },
  { field: 'price', type: 'decimal' },
  { field: 'code' },
  { field: 'tax', formula: 'price * vat' },
];
const row = { id: 1, product: null, price: 2, vat: 0.5, code: '', tax: 1 };
const inPage = (markup, locale, options) =>
  show(`<div ${locale ? `server-locale="${locale}"` : ''}>${markup}</div>`, options);
const onData = (attributes) => (locale) =>
  inPage(
    `<mv-grid mode="batch" name="l" row-buttons="duplicate" undo-edits ${attributes}></mv-grid>`,
    locale,
    {
      prepare: (grid) => Object.assign(grid, { columns, rows: [row] }),
    },
  );

const screens = {
  'a plain form': ['', (locale) => inPage(cells(''), locale)],
  'a server-rendered row': [
    'l[0].',
    (locale) =>
      inPage(
        `<mv-sortable-list name="l"><ul><li>${cells('l[0].')}</li></ul><template><li>${cells('')}</li></template></mv-sortable-list>`,
        locale,
      ),
  ],
  'a grid on data': ['l[0].', onData('')],
  'a grid with virtual scrolling': ['l[0].', onData('style="height: 300px"')],
};

/** Reads the post as ASP.NET does in a German culture. */
function bound(form, prefix, fields = ['price', 'vat', 'tax']) {
  const posted = new FormData(form);
  const marked = posted.getAll('__Invariant');
  return fields.map((field) => {
    const text = posted.get(prefix + field);
    return Number(marked.includes(prefix + field) ? text : text.replaceAll('.', '').replace(',', '.'));
  });
}

async function pickTea(form) {
  await until(() => form.querySelector('[role=combobox]'));
  await type(form.querySelector('[role=combobox]'), 'te');
  await until(() => form.querySelector('[role=option]'));
  await press('ArrowDown', 'Enter');
}

for (const locale of [undefined, 'de']) {
  describe(`filled and computed numbers ${locale ? 'with' : 'without'} server-locale`, () => {
    for (const [where, [prefix, start]] of Object.entries(screens)) {
      it(`reach the server from ${where}`, async () => {
        const { form, list } = await start(locale);
        await pickTea(form);
        await until(() => bound(form, prefix)[2] > 0 && bound(form, prefix)[2] !== 1);
        expect([bound(form, prefix), new FormData(form).get(`${prefix}code`)]).to.eql([
          [1.125, 0.07, 0.07875],
          '1.10',
        ]);
        if (list?.localName !== 'mv-grid') return;
        expect(list.rows[0]).to.include({ price: 1.125, vat: 0.07, tax: 0.07875 });
        await click(action(list, 'duplicate'));
        await until(() => rowsOf(list).length === 2);
        expect(bound(form, 'l[1].')).to.eql([1.125, 0.07, 0.07875]);
        expect(list.rows[1]).to.include({ price: 1.125, vat: 0.07, tax: 0.07875 });
        while (list.undo());
        expect([bound(form, prefix), list.dirty]).to.eql([[2, 0.5, 1], false]);
      });
    }

    it('reach the server from an import into server-rendered rows', async () => {
      const row = (prefix) => `<tr><td>${cells(prefix)}</td><td><input name="${prefix}weight"></td></tr>`;
      const { form, list } = await inPage(
        `<mv-grid mode="batch" name="l" header-buttons="import"><table><thead><tr>
          <th data-mv-field="product" data-mv-items='${JSON.stringify(products)}' data-mv-fill="${fill}">Product</th>
          <th data-mv-field="weight" data-mv-type="decimal">Weight</th>
        </tr></thead><tbody>${row('l[0].')}</tbody></table><template>${row('')}</template></mv-grid>`,
        locale,
      );
      await until(() => action(list, 'import'));
      await review(list, 'Product,Weight\nTea,2.5\n');
      await confirm();
      expect([
        bound(form, 'l[1].', ['price', 'vat', 'tax', 'weight']),
        new FormData(form).get('l[1].code'),
      ]).to.eql([[1.125, 0.07, 0.07875, 2.5], '1.10']);
    });

    it("reach the server from a model's form", async () => {
      const fields = [
        { field: 'price', type: 'decimal' },
        { field: 'tax', type: 'decimal', formula: 'price * 0.07' },
      ];
      const { form } = await showForm(
        { schema: { version: 1, fields }, value: { price: 100, tax: 7 } },
        { attributes: `name="o" ${locale ? `server-locale="${locale}"` : ''}` },
      );
      await until(() => form.querySelector('mv-text-box:defined'));
      await type(form.querySelector('mv-text-box input:not([type=hidden])'), '1.5');
      await until(() => textOf(form.querySelector('span[data-mv-formula]')) === '0.105');
      expect([bound(form.closest('form'), 'o.', ['price', 'tax']), form.value.tax]).to.eql([
        [1.5, 0.105],
        0.105,
      ]);
    });
  });
}

it("reads a plain input's operand in the server's locale, and a code as it is", async () => {
  const { form } = await inPage(
    `<input name="price" value="1.500" aria-label="Price"><input type="hidden" name="code" value="007">
    <output data-mv-formula="if(code == '007', price * 2, 0)"></output>`,
    'de',
  );
  await until(() => textOf(form.querySelector('output')));
  expect(textOf(form.querySelector('output'))).to.equal('3000');
});
