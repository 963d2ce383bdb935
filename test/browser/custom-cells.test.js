import { expect } from 'chai';
import { html } from 'lit';
import '../../src/components/grid/custom-cells/customizing.ts';
import { DataSourceError } from '../../src/index.ts';
import { act, alertOf, idle, inputsOf, textOf } from './support/crud.js';
import { part, post, settle, show, until, violationsIn } from './support/page.js';
import {
  ask,
  byName,
  columns,
  invoices,
  line,
  linesOf,
  modes,
  outline,
  showScreen,
} from './support/screens.js';
import { scroll } from './support/scrolling.js';
import { click, press, type } from './support/user.js';

const [local, batch, virtual, remote] = Object.values(modes);
const [name, country, amount] = columns;

describe('cells and rows from data', () => {
  it('formats and renders cells, with a string always as text', async () => {
    const own = [
      { ...name, render: (row) => `<b>${row.name}</b>` },
      {
        ...country,
        render: (row) => (row.id === 1 ? html`<i>${row.country}</i>` : document.createElement('hr')),
      },
      { ...amount, format: (value, row) => `${value * 100}c/${row.id}` },
    ];
    const { grid } = await showScreen(local, '', { columns: own });
    expect([...linesOf(grid)[0].cells].slice(0, 3).map(textOf)).to.eql(['<b>N1</b>', 'Peru', '10c/1']);
    expect([grid.querySelectorAll('i').length, grid.querySelectorAll('hr').length]).to.eql([1, 8]);
    await act(grid, 'edit', 0);
    await type(inputsOf(linesOf(grid)[0])[2], '2\n');
    expect(textOf(linesOf(grid)[0].cells[2])).to.equal('200c/1');
  });

  it('cleans up each rendered cell that scrolls away, and all with the grid', async () => {
    const live = new Set();
    const render = ({ id }, { signal }) => (
      live.add(id),
      signal.addEventListener('abort', () => live.delete(id)),
      `R${id}`
    );
    const { grid } = await showScreen(virtual, '', {
      rows: invoices(500),
      columns: [{ render, label: 'Own' }, name],
    });
    await scroll(grid, 1);
    await until(() => outline(grid).at(-1) === 'R500');
    expect([...live].sort((a, b) => a - b).map((id) => `R${id}`)).to.eql(outline(grid));
    grid.remove();
    await settle();
    expect(live.size).to.equal(0);
  });

  it('sets classes by functions and by markup, and follows edits', async () => {
    const cellClass = (row) => (row.amount > 1 ? 'high' : undefined);
    const { grid } = await showScreen(batch, 'row-class="in-{country} open:!isPaid"', {
      columns: [name, country, { ...amount, cellClass }],
    });
    expect(
      linesOf(grid)
        .slice(0, 2)
        .map(({ className }) => className),
    ).to.eql(['in-Peru', 'in-Chile open']);
    await type(inputsOf(linesOf(grid)[0])[1], 'El Salvador');
    await type(inputsOf(linesOf(grid)[0])[2], '5\t');
    expect([linesOf(grid)[0].className, linesOf(grid)[0].cells[2].className]).to.eql([
      'in-El-Salvador',
      'high',
    ]);
    grid.rowClass = ({ id }) => `id${id}`;
    await idle(grid);
    expect(linesOf(grid)[1].className).to.equal('id2');
  });

  it('runs the app’s own row actions once, and shows their errors below the row', async () => {
    const paid = [];
    const run = async ({ id }) => {
      paid.push(id);
      await settle(30);
      if (id === 4) throw new DataSourceError('refused', { message: 'Too late.' });
    };
    const { grid } = await showScreen(remote, 'header-buttons="export"', {
      columns: [name, { actions: [{ label: 'Pay', run, when: ({ isPaid }) => !isPaid }] }],
    });
    expect([part(line(grid, 'N1'), 'action'), await violationsIn(grid)]).to.eql([null, []]);
    await click(part(line(grid, 'N2'), 'action'), { count: 2 });
    await click(part(line(grid, 'N4'), 'action'));
    await idle(grid);
    expect([paid, alertOf(grid)]).to.eql([[2, 4], 'Your changes could not be saved. Too late.']);
    expect((await (await grid.toCsv()).text()).split('\r\n').slice(0, 2)).to.eql(['Name', 'N1']);
  });

  it('takes a column of buttons from a header cell, and gives their row by dataOf', async () => {
    const content =
      '<table><thead><tr><th data-mv-field="name">Name</th><th>Pay<template data-mv-display><button type="button" class="pay">Pay</button></template></th></tr></thead></table>';
    const { grid } = await showScreen(local, '', { content, columns: undefined });
    expect([grid.dataOf(line(grid, 'N3').querySelector('.pay')).id, grid.dataOf(grid)]).to.eql([
      3,
      undefined,
    ]);
  });

  it('fires mv-load for each query that a server has answered', async () => {
    const loads = [];
    const { grid } = await showScreen(remote, '');
    grid.addEventListener('mv-load', ({ query, total }) => loads.push([query, total, outline(grid)[0]]));
    await ask(grid, byName('desc'));
    expect(loads).to.eql([[byName('desc'), 9, 'N9']]);
  });
});

describe('row-link', () => {
  const { open } = window;
  afterEach(() => (window.open = open));

  async function showLinks(mode, attributes = '') {
    const { form, grid } = await showScreen(mode, `row-link="/invoices/{id}" ${attributes}`, {
      ready: '[data-mv-row-link]',
    });
    const opened = [];
    window.open = (url, target) => opened.push(`${new URL(url).pathname} ${target}`);
    form.addEventListener('click', (event) => {
      const link = event.target.closest('a');
      if (link) opened.push((event.preventDefault(), link.pathname));
    });
    return { grid, opened };
  }

  it('opens from anywhere in the row, by the keyboard, and in a new tab', async () => {
    const { grid, opened } = await showLinks(local);
    const clicks = [];
    grid.addEventListener(
      'mv-row-click',
      (event) => (clicks.push(event.data.id), event.data.id === 5 && event.preventDefault()),
    );
    await click(line(grid, 'N2').cells[1]);
    await click(line(grid, 'N5').cells[1]);
    line(grid, 'N3').querySelector('a').focus();
    await press('Enter');
    line(grid, 'N4').cells[1].dispatchEvent(new MouseEvent('auxclick', { button: 1, bubbles: true }));
    expect([opened, clicks]).to.eql([
      ['/invoices/2', '/invoices/3', '/invoices/4 _blank'],
      [2, 5],
    ]);
  });

  it('leaves controls, an open row and a selection of text alone', async () => {
    const { grid, opened } = await showLinks(local, 'selection="multiple"');
    await until(() => part(line(grid, 'N1'), 'select'));
    await click(part(line(grid, 'N1'), 'select'));
    await act(grid, 'edit', 0);
    await click(linesOf(grid)[0].cells[2], { x: 1 });
    getSelection().selectAllChildren(line(grid, 'N2').cells[2]);
    line(grid, 'N2').cells[2].click();
    expect(opened).to.eql([]);
  });

  it('has a named link in a row of inputs', async () => {
    const { grid } = await showLinks(batch);
    expect([linesOf(grid)[0].querySelector('a').ariaLabel, await violationsIn(grid)]).to.eql([
      'Open N1, Peru',
      [],
    ]);
  });
});

describe('detail rows', () => {
  const BUTTON = '[data-mv-part=expander]';
  const template =
    '<template data-mv-expand><p data-mv-field="country"></p><input name="note" aria-label="Note" required></template>';
  const toggle = async (grid, row, options) => {
    await click(line(grid, row).querySelector(BUTTON), options);
    await idle(grid);
  };
  const below = (grid, row) =>
    [line(grid, row).nextElementSibling].find((next) => next?.matches('[data-mv-part=detail]:not([hidden])'));

  for (const [kind, mode] of Object.entries(modes)) {
    it(`stay open with their edits through a sort and closing, ${kind}`, async () => {
      const { form, grid } = await showScreen(mode, '', { content: template, ready: BUTTON });
      expect(part(grid, 'detail')).to.equal(null);
      await toggle(grid, 'N2', { count: 2 });
      await type(below(grid, 'N2').querySelector('input'), 'Call');
      await ask(grid, byName('desc'));
      expect([
        textOf(below(grid, 'N2')),
        grid.dataOf(below(grid, 'N2').firstChild).id,
        outline(grid).length,
      ]).to.eql(['Chile', 2, 9]);
      expect(await violationsIn(grid)).to.eql([]);
      await toggle(grid, 'N2');
      expect([below(grid, 'N2'), post(form).includes('note=Call'), grid.dirty]).to.eql([
        undefined,
        true,
        false,
      ]);
    });
  }

  it('go with a row that new rows no longer have', async () => {
    const { form, grid } = await showScreen(local, '', { content: template, ready: BUTTON });
    await toggle(grid, 'N1');
    await type(below(grid, 'N1').querySelector('input'), 'Call');
    await toggle(grid, 'N3');
    grid.rows = invoices(2);
    await idle(grid);
    form.requestSubmit();
    expect([post(form).filter((entry) => entry.startsWith('note')), form.submits]).to.eql([['note=Call'], 1]);
  });

  it('stay with a new row when a save gives it its key', async () => {
    const { grid } = await showScreen(
      { attributes: 'mode="batch"', isRemote: true },
      'footer-buttons="add"',
      {
        rows: [],
        columns: [
          { field: 'name' },
          { field: 'isPaid', type: 'boolean' },
          { field: 'amount', type: 'decimal' },
        ],
        content: '<template data-mv-expand><input name="note" aria-label="Note"></template>',
        ready: '[data-mv-action=add]',
      },
    );
    await click(grid.querySelector('[data-mv-action=add]'));
    await until(() => grid.querySelector(BUTTON));
    await type(grid.querySelector('input[aria-label=Name]'), 'New');
    await type(grid.querySelector('input[aria-label=Amount]'), '1');
    await toggle(grid, 'New');
    await type(below(grid, 'New').querySelector('input'), 'Call');
    expect(await grid.save()).to.equal(true);
    await idle(grid);
    expect(below(grid, 'New')?.querySelector('input').value).to.equal('Call');
  });

  it('check the radio button that has a field’s value', async () => {
    const radio = (value) => `<input type="radio" name="to" value="${value}" data-mv-field="country">`;
    const content = `<template data-mv-expand>${radio('Peru')}${radio('Chile')}</template>`;
    const { form, grid } = await showScreen(local, '', { content, ready: BUTTON });
    await toggle(grid, 'N2');
    expect(post(form)).to.include('to=Chile');
    await click(below(grid, 'N2').querySelector('input'));
    expect(post(form)).to.include('to=Peru');
  });

  it('come back after scrolling, and when the browser must point at them', async () => {
    const { form, grid } = await showScreen(virtual, '', {
      rows: invoices(500),
      content: template,
      ready: BUTTON,
    });
    await toggle(grid, 'N2');
    document.activeElement.blur();
    await scroll(grid, 1);
    expect(part(grid, 'detail').hidden).to.equal(true);
    form.requestSubmit();
    expect([form.submits, below(grid, 'N2').contains(document.activeElement)]).to.eql([0, true]);
  });

  it('hold another grid, on a field or on a URL', async () => {
    const { grid, server } = await showScreen(remote, '');
    const rows = [{ id: 1, name: 'A', lines: [{ id: 5, name: 'Inner' }] }];
    const inner = `<mv-grid data-mv-field="lines"></mv-grid><mv-grid data-mv-src="${server.src}" data-mv-match="parentId:id"></mv-grid>`;
    grid.remove();
    const { list } = await show(`<mv-grid><template data-mv-expand>${inner}</template></mv-grid>`, {
      prepare: (each) => Object.assign(each, { columns: [name], rows }),
    });
    await until(() => list.querySelector(BUTTON));
    await toggle(list, 'A');
    const names = () =>
      [...list.querySelectorAll('mv-grid')].map((each) => each.rows.map((row) => row.name).join());
    await until(() => names().join(' ') === 'Inner N3,N4');
    expect(list.rows).to.eql(rows);
  });

  it('load from a URL, and offer a retry', async () => {
    const { server } = await showScreen(remote, '');
    const { grid } = await showScreen(local, `expand-url="${server.src}/{id}"`, { ready: BUTTON });
    await server.fail({ GET: { status: 500 } });
    await toggle(grid, 'N1');
    expect(alertOf(grid)).to.contain('The details could not be loaded.');
    await server.fail({
      GET: { status: 200, body: '<p>Served</p>', headers: { 'content-type': 'text/html' } },
    });
    await click(part(grid, 'retry'));
    await idle(grid);
    expect(textOf(below(grid, 'N1'))).to.equal('Served');
  });
});
