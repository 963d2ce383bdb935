import { expect } from 'chai';
import { act, inputsOf, showGrid, table } from './support/crud.js';
import { showForm } from './support/forms.js';
import { action, post, rowsOf, show, spoken, until, violationsIn } from './support/page.js';
import { products, showScrolling } from './support/scrolling.js';
import { click, press, type } from './support/user.js';

async function duplicate(list, index, options) {
  const { length } = list.list.store;
  await click(action(rowsOf(list)[index], 'duplicate'), options);
  await until(() => list.list.store.length > length);
}

const partRow = (name, id, title) => `<li><input type="hidden" name="${name}Id" value="${id}">
  <input type="hidden" name="${name}LineId" value="${id && 7}"><input aria-label="Part" name="${name}Title" value="${title}"></li>`;
const lineRow = (name, id, price, parts) => `<tr><td><input type="hidden" name="${name}Id" value="${id}">
  <input type="hidden" name="${name}ProductId" value="${id}">
  <mv-text-box type="decimal"><input aria-label="Price" name="${name}Price" value="${price}"></mv-text-box></td>
  <td><mv-sortable-list name="${name}Parts"><ul>${parts}</ul><template>${partRow('', 0, '')}</template></mv-sortable-list></td></tr>`;
const order = (
  attributes = '',
) => `<mv-grid name="Lines" mode="batch" row-buttons="duplicate delete" ${attributes}>
  <table><thead><tr><th>Price<th>Parts</thead><tbody>
    ${lineRow('Lines[0].', 7, '2.5', partRow('Lines[0].Parts[0].', 3, 'Lid') + partRow('Lines[0].Parts[1].', 4, 'Box'))}
    ${lineRow('Lines[1].', 8, '1', '')}</tbody></table>
  <template>${lineRow('', 0, '', '')}</template></mv-grid>`;

describe('the action duplicate', () => {
  it('copies a row as it is now, with its nested rows and without their keys, as one undo step', async () => {
    const { form, list } = await show(order());
    await type(inputsOf(rowsOf(list)[0])[1], 'Cap');
    await duplicate(list, 0, { count: 2 });
    expect(post(form).filter((entry) => /^Lines\[1\]\.(?!Parts[A-Z])/.test(entry))).to.have.members([
      'Lines[1].Id=0',
      'Lines[1].ProductId=7',
      'Lines[1].Price=2.5',
      ...['Cap', 'Box'].flatMap((title, at) =>
        ['Id=0', 'LineId=0', `Title=${title}`].map((entry) => `Lines[1].Parts[${at}].${entry}`),
      ),
    ]);
    expect([rowsOf(list).length, document.activeElement, spoken(list)]).to.eql([
      3,
      inputsOf(rowsOf(list)[1])[0],
      'Row added at position 2 of 3.',
    ]);
    expect(await violationsIn(form)).to.eql([]);
    list.undo();
    expect([rowsOf(list).length, list.canUndo]).to.eql([2, false]);
  });

  it('keeps invalid text invalid, and respects max', async () => {
    const { form, list } = await show(`<div lang="de">${order('max="3"')}</div>`);
    await type(inputsOf(rowsOf(list)[1])[0], '1e2');
    action(rowsOf(list)[1], 'duplicate').focus();
    await press('Enter');
    await until(() => rowsOf(list).length === 3);
    const [copy] = inputsOf(rowsOf(list)[2]);
    expect([copy.value, copy.validity.valid, action(form, 'duplicate').ariaDisabled]).to.eql([
      '1e2',
      false,
      'true',
    ]);
  });

  it('copies data that no cell shows under virtual scrolling, without any key or version', async () => {
    const rows = products(500).map((row) => ({ ...row, '@etag': 'x', note: 'n', parts: [{ id: 5, n: 1 }] }));
    const { grid } = await showScrolling('mode="batch" name="rows" row-buttons="duplicate delete"', { rows });
    await duplicate(grid, 1);
    expect([grid.changes.inserted, grid.rows[2].name]).to.eql([
      [{ name: 'Item 2', price: 37, note: 'n', parts: [{ n: 1 }] }],
      'Item 2',
    ]);
  });

  it('opens the copy in an immediate grid, and saves it as a new row', async () => {
    const { grid, server } = await showGrid('mode="immediate" row-buttons="edit duplicate"');
    await duplicate(grid, 0);
    expect(table(grid).slice(0, 2)).to.eql(['Tea 10', '[Tea] [10]']);
    await act(grid, 'save', 1);
    expect(await server.row(8)).to.include({ name: 'Tea', notes: 'Loose leaves', kindId: 1 });
  });

  for (const editor of [undefined, 'cards']) {
    it(`is offered in a model's ${editor ?? 'table'} by its rowButtons`, async () => {
      const lines = {
        editor,
        field: 'lines',
        type: 'list',
        key: ['code'],
        rowButtons: ['duplicate', 'delete'],
      };
      const { form } = await showForm({
        schema: { version: 1, fields: [{ ...lines, fields: [{ field: 'code' }, { field: 'name' }] }] },
        value: { lines: [{ code: 'A', name: 'Tea' }] },
      });
      await duplicate(form.querySelector('mv-grid, mv-sortable-list'), 0);
      expect(form.value.lines[1]).to.eql({ name: 'Tea' });
    });
  }
});
