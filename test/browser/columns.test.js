import { expect } from 'chai';
import { itInZone } from './support/engine.js';
import { itemsServer } from './support/items.js';
import { inputOf, loadLanguage, post, rowsOf, settle, show, takeErrors, until } from './support/page.js';
import { click, press, travelTo, type } from './support/user.js';

before(() => loadLanguage('de'));

const showGrid = (properties, attributes = 'mode="batch" name="l"', more = '') =>
  show(`<mv-grid ${attributes}></mv-grid>${more}`, {
    server: 'php',
    prepare: (grid) => Object.assign(grid, properties),
  });
const cellTexts = (row) => [...row.cells].map(({ textContent }) => textContent);

describe('typed columns', () => {
  const rows = [
    { id: 10248, price: 1234.5, rate: 0.15, due: new Date('2026-03-29'), at: new Date('2026-01-05T00:00Z') },
  ];
  const columns = [
    { field: 'id' },
    { field: 'price', type: 'currency', currency: 'EUR' },
    { field: 'rate', type: 'percent' },
    { field: 'due' },
    { field: 'at', type: 'datetime' },
  ];
  const texts = ['10248', '1.234,50\u00a0€', '15\u00a0%', '29.03.2026', '04.01.2026 14:00'];
  before(() => travelTo('Pacific/Honolulu'));
  after(() => travelTo(undefined));

  itInZone('show the same text in a cell as in an editor, and give edits back in their type', async () => {
    expect(cellTexts(rowsOf((await showGrid({ rows, columns }, 'lang="de"')).list)[0])).to.eql(texts);
    const { list } = await showGrid({ rows, columns }, 'lang="de" mode="batch"');
    const inputs = [...list.querySelectorAll('td input:not([type=hidden])')];
    expect([inputs.map(({ value }) => value), list.dirty]).to.eql([texts, false]);
    for (const [index, text] of ['1', '2,5', '20', '1.4.26', '1.4.26 8:00'].entries()) {
      await type(inputs[index], text);
    }
    expect(list.rows).to.eql([
      { id: 1, price: 2.5, rate: 0.2, due: new Date('2026-04-01'), at: new Date('2026-04-01T18:00Z') },
    ]);
  });
});

describe('connected columns', () => {
  const thousand = Array.from({ length: 1000 }, (_, id) => ({ id, productId: (id % 5) + 1 }));

  it('make one request for 1,000 rows, shown or edited', async () => {
    for (const attributes of ['', 'mode="batch" name="l"']) {
      const { base, queries } = itemsServer();
      const { list } = await showGrid(
        { rows: thousand, columns: [{ field: 'productId', itemsUrl: `${base}/products` }] },
        attributes,
      );
      await until(() => rowsOf(list)[999].cells[0].textContent === 'Teapot');
      expect([rowsOf(list)[0].cells[0].textContent, await queries(), list.dirty]).to.eql([
        'Chai',
        [''],
        false,
      ]);
    }
  });

  it('keep the display field in step with the key, in either editor, and ask for nothing until used', async () => {
    const rows = [{ id: 1, productId: 1, product: { name: 'Old Chai' } }];
    for (const [url, edit] of [
      ['products', () => press('ArrowDown')],
      ['products?q=_zzz_', () => type(document.activeElement, 'Chang')],
    ]) {
      const { base, queries } = itemsServer();
      const { form, list } = await showGrid({
        rows,
        columns: [{ field: 'productId', displayField: 'product.name', itemsUrl: `${base}/${url}` }],
      });
      const tag = list.querySelector('mv-select, mv-autocomplete');
      expect([tag.displayValue, await queries(), list.dirty]).to.eql(['Old Chai', [], false]);
      tag.focus();
      await until(() => !list.querySelector('[aria-busy]'));
      expect(list.dirty).to.equal(false);
      await edit();
      await until(() => tag.value === '2');
      expect(list.changes.updated).to.eql([{ id: 1, productId: 2, product: { name: 'Chang' } }]);
      form.reset();
      await settle();
      expect([list.dirty, post(form).includes('l[0][product][name]=Old Chai')]).to.eql([false, true]);
    }
  });

  it('take a function, depend on another column, and follow new items', async () => {
    const provinces = (country) => ({ DE: ['Bavaria'], FR: ['Alsace'] })[country];
    const columns = (countries) => [
      { field: 'country', items: countries },
      { field: 'province', items: provinces, dependsOn: 'country' },
    ];
    const { list } = await showGrid({
      rows: [{ id: 1, country: 'DE', province: 'Bavaria' }],
      columns: columns(['DE']),
    });
    list.columns = columns(['DE', 'FR']);
    await settle();
    inputOf(list).focus();
    await press('ArrowDown', 'Tab', 'ArrowDown');
    expect(list.rows).to.eql([{ id: 1, country: 'FR', province: 'Alsace' }]);
  });

  it('are declared once on a server’s header cell, for bare keys, tags and new rows', async () => {
    const { base, queries } = itemsServer();
    const { form, list } = await show(`<mv-grid name="L" mode="batch"><table>
      <thead><tr><th data-mv-field="ProductId" data-mv-items-url="${base}/products">Product</th></tr></thead><tbody>
      <tr><td><input type="hidden" name="L[0].Id" value="1"><input type="hidden" name="L[0].ProductId" value="1">Chai</td></tr>
      <tr><td><input type="hidden" name="L[1].Id" value="2"><mv-select><select name="L[1].ProductId"><option value="4" selected>Tea</option></select></mv-select></td></tr>
      </tbody></table></mv-grid>`);
    expect([
      list.dirty,
      [...list.querySelectorAll('mv-select')].map(({ displayValue }) => displayValue),
    ]).to.eql([false, ['Chai', 'Tea']]);
    list.addRow();
    for (const select of list.querySelectorAll('select')) {
      select.focus();
      await until(() => select.length === 8);
      await press('ArrowDown');
    }
    expect([post(form).filter((entry) => entry.includes('ProductId')), await queries()]).to.eql([
      ['L[0].ProductId=2', 'L[1].ProductId=5', 'L[2].ProductId=1'],
      [''],
    ]);
  });

  it('show the key, and report, where the items cannot be loaded', async () => {
    const { base } = itemsServer();
    const { list } = await showGrid(
      { rows: thousand.slice(0, 3), columns: [{ field: 'productId', itemsUrl: `${base}/products?fail=9` }] },
      '',
    );
    await until(() => rowsOf(list)[2].textContent === '3');
    expect(takeErrors().length).to.equal(1);
  });
});

it('a column brings its own display and edit templates', async () => {
  const templates = `<template id="shows"><a data-mv-attr-href="url" data-mv-field="stars"></a></template>
    <template id="edits"><input type="range" name="stars" max="5"></template>`;
  const rows = [{ id: 1, stars: 3, url: '/a' }];
  const { list } = await showGrid(
    { rows, columns: [{ field: 'stars', display: 'shows', edit: 'edits' }] },
    '',
    templates,
  );
  expect([list.querySelector('a').textContent, list.querySelector('a').pathname]).to.eql(['3', '/a']);
  list.mode = 'batch';
  await settle();
  inputOf(list).focus();
  await press('ArrowRight');
  expect(list.rows).to.eql([{ ...rows[0], stars: 4 }]);
});

it('one retry mends every cell of a column', async () => {
  const { base, queries } = itemsServer();
  const rows = [1, 2].map((id) => ({ id, kind: id }));
  const { list } = await showGrid({
    rows,
    columns: [{ field: 'kind', itemsUrl: `${base}/products?fail=1` }],
  });
  await until(() => list.querySelectorAll('[data-mv-part=retry]').length === 2);
  await click(list.querySelector('[data-mv-part=retry]'));
  await until(
    () =>
      rowsOf(list)
        .map((row) => inputOf(row).selectedOptions[0].text)
        .join() === 'Chai,Chang',
  );
  expect([(await queries()).length, takeErrors().length]).to.eql([2, 1]);
});

it('server-locale holds for the values that are only shown, or not at all', async () => {
  const { form } = await showGrid(
    {
      rows: [{ id: 1, a: 2.5, b: '2.50', due: '2026-03-04', unshown: 0.5, version: '1.2' }],
      columns: [
        { field: 'a' },
        { field: 'b', type: 'decimal', readonly: true },
        { field: 'due', type: 'date', readonly: true },
      ],
    },
    'mode="batch" name="l" server-locale="de-DE"',
  );
  expect(post(form).map((entry) => entry.replace('l[0]', ''))).to.include.members([
    '[a]=2,5',
    '[b]=2,50',
    '[due]=04.03.2026',
    '[unshown]=0,5',
    '[version]=1.2',
  ]);
});

it('date columns take a zone, and another column as their bound', async () => {
  const at = { type: 'datetime', timeZone: 'Asia/Tokyo' };
  const { list } = await showGrid(
    {
      rows: [{ id: 1, from: '2026-03-04T01:00Z', to: '2026-03-03T01:00Z' }],
      columns: [
        { field: 'from', ...at, readonly: true },
        { field: 'to', ...at, minField: 'from' },
      ],
    },
    'mode="batch" lang="de"',
  );
  expect([cellTexts(rowsOf(list)[0])[0], inputOf(list).validationMessage]).to.eql([
    '04.03.2026 10:00',
    'Geben Sie frühestens 04.03.2026 10:00 ein.',
  ]);
});
