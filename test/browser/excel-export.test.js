import { expect } from 'chai';
import { dialog, idle, showGrid, textOf } from './support/crud.js';
import { Book } from './support/files.js';
import { action, part, rowsOf, show, until } from './support/page.js';
import { click, press, travelTo } from './support/user.js';

const kinds = [
  { value: 1, display: 'Drinks' },
  { value: 2, display: 'Food' },
];

async function showRows(columns, rows, attributes = '', properties = {}) {
  const { list } = await show(`<mv-grid ${attributes}></mv-grid>`, {
    prepare: (grid) => Object.assign(grid, { columns, rows, ...properties }),
  });
  await until(() => list.querySelector('tbody tr'));
  return list;
}

const goods = [
  { id: 1, name: 'Tea', kind: 1, price: 0.1 },
  { id: 2, name: 'Jam', kind: 2, price: 4 },
  { id: 3, name: 'Beer', kind: 1, price: 0.2 },
];
const goodsColumns = [
  { field: 'name' },
  { field: 'kind', items: kinds },
  { field: 'price', type: 'decimal', total: 'sum' },
];

describe('an export to Excel', () => {
  afterEach(() => travelTo(undefined));

  it('has real cells with their formats, and keeps as text what a spreadsheet would change', async () => {
    const cases = [
      [{}, '007', '007', 49],
      [{}, '=1+1', '=1+1', 49],
      [{ type: 'integer' }, 1234, 1234, '#,##0'],
      [{ type: 'decimal', decimals: 3 }, 1.5, 1.5, '#,##0.000'],
      [{ type: 'currency', currency: 'EUR' }, -2.5, -2.5, '"€"#,##0.00'],
      [{ type: 'percent', decimals: 1 }, 0.125, 0.125, '#,##0.0%'],
      [{ type: 'integer' }, '9007199254740993', '9007199254740993', '#,##0'],
      [{ type: 'boolean' }, true, true, 0],
      [{ type: 'date' }, '2026-03-29', 46110, 14],
      [{ type: 'datetime' }, '2026-03-29T06:00', 46110.25, 22],
      [{ type: 'datetime', timeZone: 'Asia/Tokyo' }, '2026-03-29T03:00:00Z', 46110.5, 22],
      [{ type: 'time' }, '18:00', 0.75, 20],
      [{ type: 'date' }, '1850-01-02', '1850-01-02', 14],
      [{ items: kinds }, 2, 'Food', 49],
    ];
    const columns = cases.map(([column], at) => ({ field: `f${at}`, ...column }));
    const grid = await showRows(columns, [
      Object.fromEntries(cases.map(([, value], at) => [`f${at}`, value])),
    ]);
    for (const zone of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
      await travelTo(zone);
      const book = await Book.of(grid);
      expect(book.rows[1]).to.eql(cases.map(([, , cell]) => cell));
      expect(cases.map((_, at) => book.format(`${String.fromCharCode(65 + at)}2`))).to.eql(
        cases.map(([, , , format]) => format),
      );
      expect(book.sheet.querySelector('f')).to.equal(null);
    }
  });

  it('has a frozen header with filters, widths, the keys and a total', async () => {
    const book = await Book.of(
      await showRows([{ field: 'name', width: 280 }, ...goodsColumns.slice(1)], goods),
    );
    const attribute = (selector, name) => book.sheet.querySelector(selector).getAttribute(name);
    expect(book.rows.slice(0, 2)).to.eql([
      ['Name', 'Kind', 'Price'],
      ['Tea', 'Drinks', 0.1],
    ]);
    expect([attribute('pane', 'state'), attribute('pane', 'ySplit'), attribute('autoFilter', 'ref')]).to.eql([
      'frozen',
      '1',
      'A1:D4',
    ]);
    expect([attribute('col', 'width'), attribute('col:last-child', 'hidden')]).to.eql(['40', '1']);
    expect(['D2', 'D3', 'D4'].map((each) => book.cell(each).textContent)).to.eql(['["1"]', '["2"]', '["3"]']);
    expect([book.rows.at(-1)[2], book.cell('C6').firstChild.textContent]).to.eql([4.3, 'SUBTOTAL(9,C2:C5)']);
  });

  it('keeps groups, with their subtotals, and a tree’s levels', async () => {
    const levels = ({ sheet }) =>
      [...sheet.querySelectorAll('row')].map((row) => Number(row.getAttribute('outlineLevel')));
    const grouped = await Book.of(await showRows(goodsColumns, goods, 'group-rows="kind"'));
    expect(grouped.rows.slice(1, 6).map(([name, , price]) => `${name} ${price}`)).to.eql([
      ...['Kind: Drinks (2) 0.3', 'Tea 0.1', 'Beer 0.2', 'Kind: Food (1) 4', 'Jam 4'],
    ]);
    expect(levels(grouped).slice(1, 6)).to.eql([0, 1, 1, 0, 1]);
    const rows = goods.map((row, at) => ({ ...row, parent: [null, null, 1][at] }));
    const tree = await Book.of(await showRows([{ field: 'name' }], rows, 'parent-field="parent"'));
    expect([tree.rows.flat(), levels(tree)]).to.eql([
      ['Name', 'Tea', 'Beer', 'Jam'],
      [0, 0, 1, 0],
    ]);
  });

  it('covers the query on all of a server’s pages, or the selected rows', async () => {
    const query = {
      filter: [{ field: 'price', op: 'gt', value: 20 }],
      sort: [{ field: 'price', direction: 'desc' }],
      pageSize: 2,
    };
    const { grid } = await showGrid('selection="multiple"', { query });
    const names = async (options) => (await Book.of(grid, options)).rows.slice(1).map(([name]) => name);
    expect(await names()).to.eql(['Milk', 'Salt', 'Rice', 'Äpfel', 'Oil']);
    await until(() => rowsOf(grid)[1].querySelector('input'));
    await click(rowsOf(grid)[1].querySelector('input'));
    grid.query = { ...grid.query, page: 2 };
    await idle(grid);
    await click(rowsOf(grid)[0].querySelector('input'));
    expect(await names()).to.eql(['Salt', 'Rice']);
    expect(await names({ selected: false })).to.have.length(5);
  });

  it('is downloaded once on a double click, can be stopped, and says when it fails', async () => {
    const { grid, server } = await showGrid('header-buttons="export-xlsx" page-size="2" caption="goods"');
    const [downloads, { click: own }] = [[], HTMLElement.prototype];
    HTMLAnchorElement.prototype.click = function () {
      downloads.push(this.download);
    };
    try {
      await server.fail({ GET: { hold: true } });
      await click(action(grid, 'export-xlsx'));
      await until(() => dialog()?.querySelector('progress'));
      await press('Escape');
      await until(() => !dialog());
      await server.fail({ GET: { status: 500 } });
      await click(action(grid, 'export-xlsx'));
      await until(() => textOf(part(grid, 'alert')) === 'The rows could not be exported.');
      await server.fail({ GET: { delay: 150 } });
      await click(action(grid, 'export-xlsx'), { count: 2 });
      await until(() => downloads.length > 0 && !dialog());
      await Book.of(grid);
      expect(downloads).to.eql(['goods.xlsx']);
    } finally {
      HTMLAnchorElement.prototype.click = own;
    }
  });
});
