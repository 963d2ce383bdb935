// A grid with only some of its features. The tests run in order, since each `defineGrid` adds to the earlier ones.
import { expect } from 'chai';
import { rowHosts } from '../../src/components/rows/registry.ts';
import { csv, defineGrid, editing, querying, scrolling, spreadsheet } from '../../src/grid.ts';
import { sendKeys } from '@web/test-runner-commands';

const rows = Array.from({ length: 500 }, (_, index) => ({ id: index + 1, name: `Item ${index + 1}` }));
const rowsOf = (grid) => [...grid.querySelectorAll('[data-mv-row]')];
const logged = [];
const { error } = console;

async function until(condition) {
  for (const end = performance.now() + 5000; !condition(); await new Promise(requestAnimationFrame)) {
    if (performance.now() > end) throw new Error(`It never held: ${condition}`);
  }
}

async function show(attributes, properties = { rows: rows.slice(0, 3) }) {
  const form = document.body.appendChild(document.createElement('form'));
  form.innerHTML = `<mv-grid ${attributes}></mv-grid><button>Save</button>`;
  form.submits = 0;
  form.addEventListener('submit', (event) => (event.preventDefault(), form.submits++));
  const grid = Object.assign(form.firstElementChild, properties);
  await grid.updateComplete;
  return { form, grid };
}

describe('defineGrid', () => {
  before(() => defineGrid());
  beforeEach(() => (console.error = (text) => logged.push(String(text))));
  afterEach(() => {
    console.error = error;
    logged.length = 0;
    for (const form of document.querySelectorAll('form')) form.remove();
  });

  it('refuses what is no feature', () => {
    expect(() => defineGrid('editing')).to.throw(TypeError, /features that 'mv-controls.grid' exports/);
  });

  it('without features shows all rows, and posts nothing', async () => {
    const { form, grid } = await show('name="L" style="display: block; height: 200px"', { rows });
    expect([rowsOf(grid).length, rowsOf(grid)[1].textContent, grid.total]).to.eql([500, '2Item 2', 500]);
    expect([[...new FormData(form)], grid.querySelector('[data-mv-part=sort]'), logged]).to.eql([
      [],
      null,
      [],
    ]);
  });

  for (const [attributes, setting, feature] of [
    ['mode="immediate"', 'mode', 'editing'],
    ['page-size="2"', 'page-size', 'querying'],
    ['src="/rows"', 'src', 'querying'],
    ['spreadsheet', 'spreadsheet', 'spreadsheet'],
    ['header-buttons="export"', 'export', 'csv'],
    ['header-buttons="columns"', 'columns', 'columnDialog'],
    ['row-buttons="show-detail"', 'show-detail', 'details'],
    ['schema-url="/schema"', 'schema-url', 'schema'],
    ['mode="batch" row-dragging', 'row-dragging', 'dragging'],
  ]) {
    it(`names the import that ${attributes} needs`, async () => {
      await show(attributes);
      const wanted = `${setting} needs the feature ${feature}. Add: import { defineGrid, ${feature} } from 'mv-controls/grid'`;
      await until(() => logged.some((text) => text.includes(wanted)));
    });
  }

  it('names the import that a total needs', async () => {
    await show('', { rows, columns: [{ field: 'id', total: 'sum' }] });
    await until(() => logged.some((text) => text.includes('needs the feature totals')));
  });

  it('gives the features of a later call to the grids that are there', async () => {
    const query = { sort: [{ field: 'id', direction: 'desc' }] };
    const { grid } = await show('style="display: block; height: 200px"', { rows, query });
    defineGrid(querying, scrolling);
    await grid.updateComplete;
    expect([rowsOf(grid).length < 60, rowsOf(grid)[0].cells[0].textContent]).to.eql([true, '500']);
  });

  it('stops the submit of a named batch until it has the editing feature', async () => {
    const { form, grid } = await show('mode="batch" name="L" post="changes"');
    form.requestSubmit();
    expect([form.submits, grid.validity.valid]).to.eql([0, false]);
    defineGrid(editing);
    await grid.updateComplete;
    rowsOf(grid)[1].querySelector('input:not([type=hidden])').select();
    rowsOf(grid)[1].querySelector('input:not([type=hidden])').focus();
    await sendKeys({ type: 'Jam\n' });
    const posted = [...new FormData(form)].map((entry) => entry.join('='));
    expect([form.submits, posted]).to.eql([1, ['LPost=changes', 'L[0].id=2', 'L[0].name=Jam', 'LCount=1']]);
  });

  it('rejects toCsv() without its feature, and a feature that is removed leaves nothing behind', async () => {
    const { grid } = await show('');
    const outcome = () => grid.toCsv().then((file) => file.text(), String);
    expect(await outcome()).to.include('toCsv() needs the feature csv');
    const remove = rowHosts.get(grid).use(csv.start);
    expect(await outcome()).to.include('2,Item 2');
    remove();
    expect(await outcome()).to.include('needs the feature csv');
  });

  it('takes the spreadsheet’s keys and roles away with its attribute', async () => {
    defineGrid(spreadsheet);
    const { grid } = await show('mode="batch" spreadsheet');
    await until(() => grid.querySelector('[role=grid]'));
    grid.spreadsheet = false;
    await grid.updateComplete;
    const input = rowsOf(grid)[0].querySelector('input:not([type=hidden])');
    input.focus();
    await sendKeys({ press: 'Escape' });
    expect([grid.querySelector('[role=grid], td[tabindex], input[tabindex]'), document.activeElement]).to.eql(
      [null, input],
    );
  });
});
