import { expect } from 'chai';
import { act, dialog, idle, inputsOf, startServer, submit, table, textOf } from './support/crud.js';
import { buttonOf, field, showForm } from './support/forms.js';
import {
  action,
  loadLanguage,
  part,
  post,
  rowsOf,
  show,
  takeErrors,
  until,
  violationsIn,
} from './support/page.js';
import { showScrolling } from './support/scrolling.js';
import { cellOf, paste } from './support/sheet.js';
import { click, keys, press, type } from './support/user.js';

const LINES = [
  { Id: 1, Quantity: 2, Price: '1.25', Amount: '2.00' },
  { Id: 2, Quantity: 3, Price: '0.10', Amount: '0.30' },
];

const line = (
  name,
  { Id = '', Quantity = 1, Price = '', Amount = '' },
  { saves, amount = 'Quantity * Price' },
) => `<tr>
  <td><input type="hidden" name="${name('Id')}" value="${Id}">
    <mv-text-box type="integer" min="1"><input aria-label="Quantity" name="${name('Quantity')}" value="${Quantity}"></mv-text-box></td>
  <td><mv-text-box type="decimal"><input aria-label="Price" name="${name('Price')}" value="${Price}"></mv-text-box>
    ${saves ? `<input type="hidden" name="${name('Amount')}" value="${Amount}">` : ''}</td>
  <td data-mv-field="Amount" data-mv-formula="${amount}" data-mv-type="currency"></td></tr>`;

const output = (formula, more = '') =>
  `<output data-mv-formula="${formula}" data-mv-type="decimal" data-mv-decimals="2" ${more}></output>`;

async function showOrder({ lines = LINES, attributes = '', after = '', lang = 'en', ...options } = {}) {
  const shown = await show(`<div lang="${lang}">
    <mv-grid name="Lines" mode="batch" row-buttons="duplicate delete" footer-buttons="add" undo-edits ${attributes}>
      <table><thead><tr><th>Quantity<th>Price<th>Amount</thead>
      <tbody>${lines.map((each, at) => line((name) => `Lines[${at}].${name}`, each, options)).join('')}</tbody></table>
      <template>${line(String, {}, options)}</template>
    </mv-grid>
    <mv-text-box type="decimal"><input aria-label="Freight" name="Freight" value="5"></mv-text-box>
    ${output('sum(Lines.Amount) + Freight', 'name="Sum"')}${after}<button>Save</button></div>`);
  await until(() => textOf(shown.form.querySelector('output')));
  const input = (row, column) => inputsOf(rowsOf(shown.list)[row])[column];
  return { ...shown, input, freight: shown.form.querySelector('[aria-label=Freight]') };
}

/** The texts of all results, in the order of the page. */
const results = (scope) =>
  [...scope.querySelectorAll('[data-mv-formula]:not(th, input, [hidden])')].map(textOf).join(' ');
const posted = (form, pattern) =>
  post(form).filter((entry) => pattern.test(entry) && !entry.startsWith('__'));

describe('formulas in a server-rendered form', () => {
  it('follow every key press, add, delete and undo, before the page hears of the change', async () => {
    const { form, list, input, freight } = await showOrder();
    expect([results(form), list.dirty]).to.eql(['2.50 0.30 7.80', false]);
    const heard = [];
    form.addEventListener('mv-change', () => heard.push(results(form)));
    await type(input(0, 0), '12');
    expect(heard).to.eql(['1.25 0.30 6.55', '15.00 0.30 20.30']);
    await type(freight, '0.7');
    await click(action(list, 'add'));
    expect(results(form)).to.equal('15.00 0.30  16.00');
    await keys('\t4');
    await click(action(rowsOf(list)[0], 'delete'));
    expect(results(form)).to.equal('0.30 4.00 5.00');
    while (list.undo());
    expect([results(form), posted(form, /Amount/)]).to.eql(['2.50 0.30 3.50', []]);
    expect(await violationsIn(form)).to.eql([]);
  });

  it('show no number while an operand is invalid, though its text reads as one elsewhere', async () => {
    await loadLanguage('de');
    const { form, input, freight } = await showOrder({ lang: 'de' });
    await type(input(0, 1), '1e2');
    expect(results(form)).to.equal('– 0,30 –');
    await type(input(0, 1), '1.500');
    expect(results(form)).to.equal('3.000,00 0,30 3.005,30');
    await type(input(1, 0), '0');
    expect(results(form)).to.equal('3.000,00 – –');
    await type(input(1, 0), '1');
    await type(freight, '1e2');
    expect(results(form)).to.equal('3.000,00 0,10 –');
    await type(freight, '');
    form.firstElementChild.lang = 'en';
    await until(() => results(form) === '3,000.00 0.10 3,000.10');
  });

  it('leave a stored result alone until an operand changes, and restore it with the operand', async () => {
    const after =
      '<input aria-label="Total" name="Total" value="9.99" data-mv-formula="Sum" data-mv-decimals="2">';
    const { form, list, input } = await showOrder({ saves: true, after });
    const state = () => [results(form), ...posted(form, /Amount|Total/), list.dirty];
    const untouched = ['2.00 0.30 7.30', 'Lines[0].Amount=2.00', 'Lines[1].Amount=0.30', 'Total=9.99', false];
    expect(state()).to.eql(untouched);
    await type(input(1, 0), '4');
    expect(state()).to.eql([
      '2.00 0.40 7.40',
      'Lines[0].Amount=2.00',
      'Lines[1].Amount=0.40',
      'Total=7.40',
      true,
    ]);
    await type(input(0, 0), 'x');
    expect(state()).to.eql(['– 0.40 –', 'Lines[0].Amount=', 'Lines[1].Amount=0.40', 'Total=', true]);
    await press('Control+z', 'Control+z');
    expect([...state(), form.elements.Total.readOnly]).to.eql([...untouched, true]);
    await type(input(0, 0), '5');
    form.reset();
    await until(() => String(state()) === String(untouched));
  });

  it('fill a blank control without changing its row, and post only changed rows', async () => {
    const lines = LINES.map((each) => ({ ...each, Amount: '' }));
    const { form, list, input } = await showOrder({ saves: true, lines, attributes: 'post="changes"' });
    expect([results(form), list.dirty, posted(form, /Amount/)]).to.eql(['2.50 0.30 7.80', false, []]);
    await type(input(1, 0), '4');
    expect(posted(form, /Amount/)).to.eql(['Lines[0].Amount=0.40']);
  });

  it('use the fields around the list, and its own totals', async () => {
    const { form, freight, input } = await showOrder({
      saves: true,
      amount: 'Freight * Quantity / sum(Lines.Quantity)',
    });
    await type(freight, '10');
    expect(results(form)).to.equal('4.00 6.00 20.00');
    await type(input(0, 0), '1');
    expect(posted(form, /Amount/)).to.eql(['Lines[0].Amount=2.50', 'Lines[1].Amount=7.50']);
    freight.parentElement.value = '4';
    await until(() => results(form) === '1.00 3.00 8.00');
  });

  it('read only the edited row on a key press, in a list of 1,000', async () => {
    const lines = Array.from({ length: 1000 }, (_, at) => ({ Id: at + 1, Quantity: 1, Price: '0.1' }));
    const { form, input, list } = await showOrder({ lines, after: output('max(Lines.Amount)') });
    expect(results(form).split(' ').slice(-3)).to.eql(['0.10', '105.00', '0.10']);
    await type(input(0, 0), '2');
    const { store } = list.list;
    const [peek, read] = [store.peek, new Set()];
    store.peek = (id) => (read.add(id), peek.call(store, id));
    await keys('0');
    expect([[...read], results(form).split(' ').slice(-2)]).to.eql([[0], ['106.90', '2.00']]);
  });

  it('add up nested lists, under the names of Rails', async () => {
    const part = (name, weight) => `<li><input aria-label="Weight" name="${name}" value="${weight}"></li>`;
    const box = (
      at,
      ...weights
    ) => `<li><input type="hidden" name="order[boxes_attributes][${at}][id]" value="${at + 1}">
      <mv-sortable-list name="order[boxes_attributes][${at}][parts_attributes]">
        <ul>${weights.map((each, index) => part(`order[boxes_attributes][${at}][parts_attributes][${index}][weight]`, each)).join('')}</ul>
        <template>${part('weight', 1)}</template><button data-mv-action="add">Add</button>
        ${output('sum(parts.weight) + tare', 'data-mv-field="gross"')}</mv-sortable-list></li>`;
    const { form } = await show(
      `<input aria-label="Tare" name="order[tare]" value="1" type="number" step="any">
      <mv-sortable-list name="order[boxes_attributes]"><ul>${box(0, 2, 3)}${box(1, 10)}</ul></mv-sortable-list>
      ${output('sum(boxes.gross)')}${output('count(boxes.parts)')}`,
      { server: 'rails' },
    );
    await until(() => results(form) === '6.00 11.00 17.00 3.00');
    await click(action(form, 'add'));
    await type(form.querySelector('input'), '2');
    expect(results(form)).to.equal('8.00 12.00 20.00 4.00');
    await keys('e');
    expect(results(form)).to.equal('– – – 4.00');
  });

  it("read and write a server's own notation, and count a hidden view as blank", async () => {
    const { form } = await show(`<div server-locale="de-DE"><input type="hidden" name="Rate" value="1,5">
      <mv-view-list><label><input type="radio" name="Way" value="post" data-mv-select checked>Post</label>
        <label><input type="radio" name="Way" value="fetch" data-mv-select>Fetch</label>
        <div data-mv-view="post"><mv-text-box type="decimal"><input aria-label="Postage" name="Postage" value="2,5"></mv-text-box></div>
        <div data-mv-view="fetch"></div></mv-view-list>
      <input type="hidden" name="Total" value="4,00" data-mv-formula="Rate + Postage">${output('Total')}</div>`);
    await import('../../src/components/rows/formulas/index.ts').then((own) => own.startFormulas(document));
    await until(() => results(form) === '4.00');
    await click(form.querySelector('[value=fetch]'));
    await until(() => results(form) === '1.50');
    expect(posted(form, /Total/)).to.eql(['Total=1,5']);
  });

  it('report a syntax error, an unknown field and a cycle once, each with its place', async () => {
    const after = output('1 +') + output('A + 1', 'name="B"') + output('2 * B', 'name="A"');
    const { form } = await showOrder({ amount: 'Quantity * Prise', after });
    expect(results(form)).to.equal('– – – – – –');
    expect(takeErrors()).to.have.members([
      '<mv-grid name="Lines">: The formula "Quantity * Prise", at character 12: There is no field Prise.',
      '<output name="Sum">: The formula "Quantity * Prise", at character 12: There is no field Prise.',
      '<output>: The formula "1 +", at character 4: Expected expression after +.',
      '<output name="B">: The formula "2 * B", at character 5: The formula uses its own result: B → A → B.',
      '<output name="A">: The formula "A + 1", at character 1: The formula uses its own result: A → B → A.',
    ]);
  });

  it('show their results again after a morph has put the markup back', async () => {
    const { form, list } = await showOrder();
    form.querySelector('output').textContent = 'old';
    rowsOf(list)[1].cells[2].firstChild.data = 'old';
    form.insertAdjacentHTML('beforeend', output('Sum * 2'));
    await until(() => results(form) === '2.50 0.30 7.80 15.60');
  });
});

const rows = [
  { id: 1, quantity: 2, price: 1.25, amount: 2 },
  { id: 2, quantity: 3, price: 0.1, amount: 0.3 },
];
const columnsWith = (amount) => [
  { field: 'quantity', type: 'integer', min: 1 },
  { field: 'price', type: 'decimal' },
  { field: 'amount', type: 'currency', formula: 'quantity * price', ...amount },
];

async function showData(attributes, properties, after = '') {
  const { form, list: grid } = await show(`<mv-grid ${attributes}></mv-grid>${after}`, {
    prepare: (list) => Object.assign(list, { columns: columnsWith(), ...properties }),
  });
  await until(
    () => grid.list.formulas && rowsOf(grid).length > 0 && !grid.querySelector('mv-text-box:not(:defined)'),
  );
  await until(() => !grid.spreadsheet || grid.querySelector('[role=grid]'));
  return { form, grid };
}
const totalOf = (grid) => textOf(part(grid, 'totals'));

describe("a column's formula", () => {
  it('is saved with the row, follows a paste and its undo, and gives the footer its total', async () => {
    const columns = columnsWith({ total: 'sum' });
    const { form, grid } = await showData('mode="batch" name="lines" spreadsheet', { rows, columns });
    await until(() => totalOf(grid) === 'Sum: 2.30');
    await click(cellOf(grid, 0, 0));
    await paste('4\t2\n5\t0.7\n6\t1');
    await until(() => totalOf(grid) === 'Sum: 17.50');
    expect(grid.rows.map(({ amount }) => amount)).to.eql([8, 3.5, 6]);
    expect(posted(form, /amount/)).to.eql([
      'lines[0].amount=8.00',
      'lines[1].amount=3.50',
      'lines[2].amount=6.00',
    ]);
    await press('Control+z');
    expect([grid.rows, grid.dirty, results(grid)]).to.eql([rows, false, '2.00 0.30']);
    await click(cellOf(grid, 0, 0));
    await paste('-1');
    await until(() => /invalid/i.test(totalOf(grid)));
  });

  it('can be only shown, and is then sorted and exported but not saved', async () => {
    const bare = rows.map(({ id, quantity, price }) => ({ id, quantity, price }));
    const query = { sort: [{ field: 'amount', direction: 'asc' }] };
    const { form, grid } = await showData('mode="batch" name="lines" queries="sort"', {
      rows: bare,
      columns: columnsWith({ displayOnly: true, suffix: 'net' }),
      query,
    });
    await until(() => results(grid) === '0.30 net 2.50 net');
    await type(inputsOf(rowsOf(grid)[0])[0], '7');
    expect([results(grid), grid.changes.updated, posted(form, /amount/)]).to.eql([
      '0.70 net 2.50 net',
      [{ ...bare[1], quantity: 7 }],
      [],
    ]);
    expect(await (await grid.toCsv()).text()).to.contain('7,0.1,0.7\r\n');
  });

  it('is added up once a source has given all its rows, and refused for a page of them', async () => {
    const rows = [{ id: 1, price: 2 }];
    const showTotal = async (reply) => {
      const { form } = await show(`<mv-grid id="lines"></mv-grid>${output('1 + sum(lines.double)')}`, {
        prepare: (grid) =>
          Object.assign(grid, {
            columns: [{ field: 'price' }, { field: 'double', formula: 'price * 2' }],
            dataSource: { list: async () => reply },
          }),
      });
      await until(() => rowsOf(form.querySelector('mv-grid')).length > 0 && results(form).includes(' '));
      return results(form);
    };
    expect([await showTotal(rows), takeErrors()]).to.eql(['4 5.00', []]);
    expect(await showTotal({ rows, total: 90 })).to.equal('4 –');
    expect(takeErrors().join()).to.include(
      '"1 + sum(lines.double)", at character 5: The list has only a page',
    );
  });

  it('covers the rows that virtual scrolling has not rendered', async () => {
    const many = Array.from({ length: 3000 }, (_, at) => ({ id: at + 1, quantity: 1, price: 2, amount: 2 }));
    const { form, grid } = await showScrolling('mode="batch" name="lines" post="changes"', {
      rows: many,
      columns: columnsWith({ formula: 'quantity * price * (1 + markup)' }),
    });
    form.insertAdjacentHTML('afterbegin', `<input name="markup" value="0">${output('sum(lines.amount)')}`);
    const total = () => textOf(form.querySelector('output'));
    await until(() => total() === '6,000.00');
    takeErrors();
    await type(form.querySelector('input'), '1');
    expect([total(), grid.changes.updated.length, grid.rows[2999].amount]).to.eql(['12,000.00', 3000, 4]);
    await type(form.querySelector('input'), '0');
    await type(inputsOf(rowsOf(grid)[0])[0], '3');
    expect([total(), posted(form, /amount/)]).to.eql(['6,004.00', ['lines[0].amount=6']]);
  });

  describe('in an immediate grid', () => {
    async function showServed(attributes = '', properties) {
      const server = startServer('table');
      await server.define({ rows, types: { quantity: 'number', price: 'number', amount: 'number' } });
      const { grid } = await showData(`mode="immediate" src="${server.src}" ${attributes}`, properties);
      await idle(grid);
      return { grid, server };
    }

    it("is not asked about when two users change its operands, and is saved from both's values", async () => {
      const { grid, server } = await showServed();
      await act(grid, 'edit', 0);
      await type(inputsOf(rowsOf(grid)[0])[0], '4');
      expect(table(grid)[0]).to.equal('[4] [1.25] 5.00');
      await server.update(1, { price: 3, amount: 6 });
      await click(action(rowsOf(grid)[0], 'save'));
      await until(dialog);
      expect(textOf(dialog())).to.equal('Price Yours 1.25 Theirs 3');
      await submit(grid);
      expect([dialog(), table(grid)[0]]).to.eql([undefined, '4 3 12.00']);
      expect(await server.row(1)).to.include({ quantity: 4, price: 3, amount: 12 });
    });

    it('is saved after a paste, from a dialog, and not after Cancel', async () => {
      const { grid, server } = await showServed('spreadsheet row-buttons="edit-detail edit"');
      await click(cellOf(grid, 0, 0));
      await paste('8');
      await until(() => table(grid)[0] === '8 1.25 10.00');
      await idle(grid);
      await act(grid, 'edit-detail', 1);
      await type(inputsOf(dialog())[0], '5');
      await until(() => results(dialog()) === '0.50');
      await submit(grid);
      expect((await server.rows()).map(({ amount }) => amount)).to.eql([10, 0.5]);
      expect((await server.writes()).length).to.equal(2);
    });

    it('is saved for all the rows of a bulk edit', async () => {
      const { grid, server } = await showServed('selection="multiple" header-buttons="edit-selected"');
      grid.selectedKeys = [1, 2];
      await until(() => !action(grid, 'edit-selected').ariaDisabled);
      await click(action(grid, 'edit-selected'));
      await until(() => dialog()?.querySelector('[name=price]'));
      await type(dialog().querySelector('[name=price]').parentElement.querySelector('input'), '10');
      await submit(grid);
      await until(() => table(grid).join().includes('30.00'));
      expect((await server.rows()).map(({ amount }) => amount)).to.eql([20, 30]);
    });
  });
});

const money = (name, more) => ({ field: name, type: 'currency', ...more });
const definition = {
  version: 1,
  fields: [
    { field: 'id', type: 'integer', readonly: true },
    { text: 'Prices are net.', class: 'hint' },
    { field: 'isExpress', type: 'boolean' },
    money('freight', { showIf: { field: 'isExpress', op: 'eq', value: true }, placeholder: 'None' }),
    {
      field: 'lines',
      type: 'list',
      fields: [
        { field: 'id', type: 'integer', readonly: true },
        ...columnsWith({ class: 'strong' }),
        { field: 'share', type: 'percent', decimals: 0, formula: 'amount / subtotal', displayOnly: true },
      ],
    },
    money('subtotal', { formula: 'sum(lines.amount)', displayOnly: true, prefix: '≈' }),
    money('total', { formula: 'subtotal + freight', max: 100, class: 'strong' }),
  ],
};
const order = { id: 1, isExpress: true, freight: 5, lines: rows, total: 7.3 };

describe("a model's formulas", () => {
  async function showOrderForm(properties) {
    const shown = await showForm({ schema: definition, ...properties });
    await until(() => results(shown.form).includes('≈'));
    return { ...shown, grid: shown.form.querySelector('mv-grid') };
  }

  it('are shown, posted and validated, and a field that a condition hides counts as blank', async () => {
    const { form, page, grid } = await showOrderForm({ value: order });
    expect([results(form), form.hasChanged]).to.eql(['2.00 87% 0.30 13% ≈ 2.30 7.30', false]);
    await type(inputsOf(rowsOf(grid)[1])[0], '20');
    await click(field(form, 'Is express'));
    expect(results(form)).to.equal('2.00 50% 2.00 50% ≈ 4.00 4.00');
    expect(posted(page, /amount|total|share/)).to.eql([
      'lines[0].amount=2',
      'lines[1].amount=2.00',
      'total=4.00',
    ]);
    expect(form.value).to.deep.include({
      total: 4,
      lines: [rows[0], { ...rows[1], quantity: 20, amount: 2 }],
    });
    expect(await violationsIn(form)).to.eql([]);
    await type(inputsOf(rowsOf(grid)[1])[0], '2000');
    page.requestSubmit();
    await until(() => /Total.*100/.test(textOf(part(form, 'summary'))));
    expect(page.submits).to.equal(0);
  });

  it('are computed in a new record, and in a read-only one', async () => {
    const { form } = await showOrderForm();
    expect([results(form), form.hasChanged, form.value.total]).to.eql(['≈ 0.00 0.00', false, 0]);
    const shown = await showOrderForm({ value: order, mode: 'readonly' });
    await until(() => results(shown.form) === '2.00 87% 0.30 13% ≈ 2.30 7.30');
  });

  it("merge with another user's lines without a question", async () => {
    const server = startServer('table');
    await server.define({ rows: [order], definition });
    const { form, grid } = await showOrderForm({
      schema: undefined,
      src: `${server.src}/1`,
      schemaUrl: `${server.src}/$definition`,
    });
    await type(inputsOf(rowsOf(grid)[0])[0], '4');
    await server.update(1, { lines: [{ ...rows[0], price: 2 }, rows[1]] });
    await click(buttonOf(form, 'Save'));
    await until(() => part(form, 'saved'));
    expect([results(form), form.hasChanged]).to.eql(['8.00 96% 0.30 4% ≈ 8.30 13.30', false]);
    expect((await server.writes()).at(-1).body).to.include({ total: 13.3 });
  });

  it('make the form say what is wrong with them', async () => {
    const { form } = await show('<mv-form></mv-form>').then((own) => ({ form: own.form.firstElementChild }));
    const failed = new Promise((resolve) => form.addEventListener('mv-definition-error', resolve));
    form.schema = { version: 1, fields: [money('a', { formula: 'a + 1' })] };
    expect((await failed).message).to.match(/^a: The formula "a \+ 1", at character 1/);
    takeErrors();
  });

  it('have static text, placeholders, affixes and classes beside them', async () => {
    const more = [
      { field: 'site', prefix: 'https://', suffix: '.org', placeholder: 'name', class: 'a b' },
      { field: 'size', items: ['S', 'L'], placeholder: 'Any size' },
      { section: 'Small print', text: '<b>No</b> returns.', fields: [] },
    ];
    const schema = { ...definition, fields: [...definition.fields, ...more] };
    const { form, grid } = await showOrderForm({ schema, value: { ...order, site: 'x' } });
    expect(
      [...form.querySelectorAll('p[data-mv-part=text]')].map(
        (each) => `${each.className}: ${each.textContent}`,
      ),
    ).to.eql(['hint: Prices are net.', ': <b>No</b> returns.']);
    expect([textOf(form.querySelector('.a.b mv-text-box')), field(form, 'Site').placeholder]).to.eql([
      'https://.org',
      'name',
    ]);
    expect([field(form, 'Freight').placeholder, field(form, 'Size').options[0].text]).to.eql([
      'None',
      'Any size',
    ]);
    expect([grid.querySelectorAll('.strong').length, form.value.site]).to.eql([3, 'x']);
  });
});
