// The rows of a long list are taken over only when they are needed. Nobody may be able to tell.
import { expect } from 'chai';
import { getValue, onRowReady, prefixedId, setValue } from '../../src/client-api/index.ts';
import { adapters } from '../../src/server-adapters/index.ts';
import { action, inputOf, messageOf, post, rowsOf, settle, show, until, takeErrors } from './support/page.js';
import { click, press, type } from './support/user.js';

const theme = Object.assign(document.createElement('link'), {
  rel: 'stylesheet',
  href: '/src/components/theme.css',
});
before(() => new Promise((onload) => document.head.append(Object.assign(theme, { onload }))));

const LENGTH = 300;
const FAR = 250;

function table({ server = 'aspnet', attributes = '', length = LENGTH, cell = () => '', price } = {}) {
  const adapter = adapters[server];
  const row = (index, id) => {
    const rowName = adapter.rowName(adapter.listName?.('lines') ?? 'lines', index);
    const name = (field) => (id ? adapter.fieldName(rowName, field) : field);
    return `<tr>
      <td><input type="hidden" name="${name('id')}" value="${id}"><input name="${name('name')}" value="Item ${id}" required></td>
      <td><mv-text-box type="decimal" max="5000"><input name="${name('price')}" value="${price?.(id) ?? 1000.5 + id}"></mv-text-box></td>
      <td><mv-date-input><input name="${name('due')}" value="2026-03-01"></mv-date-input></td>
      <td><input type="checkbox" name="${name('paid')}" value="true">${cell(id, name)}</td>
      <td><button data-mv-action="delete">Delete</button></td></tr>`;
  };
  const rows = Array.from({ length }, (_, index) => row(String(index), index + 1));
  return `<mv-grid lang="de" mode="batch" name="lines" server="${server}" max-fields="9000" ${attributes}><table>
    <thead><tr>${['name', 'price', 'due', 'paid'].map((field) => `<th data-mv-field="${field}">${field}</th>`).join('')}<th></th></tr></thead>
    <tbody>${rows.join('')}</tbody></table><template>${row('', '')}</template></mv-grid><button>Save</button>`;
}

const priceOf = (row) => inputOf(row.querySelector('mv-text-box'));
/** What the user sees. Reading `value` as a script does would format it. */
const textIn = (row) => Reflect.get(HTMLInputElement.prototype, 'value', priceOf(row));
const isAwake = (row) => !!row.querySelector('[data-mv-part=calendar-button]');
const frame = () => new Promise(requestAnimationFrame);
/** What a serializer finds that gives the page no notice, as jQuery's does. */
const serialized = (form) =>
  [...form.elements]
    .filter((each) => each.matches('input[name]:enabled') && (each.type !== 'checkbox' || each.checked))
    .map(({ name, value }) => `${name}=${value}`);

describe('a long list from the server', () => {
  afterEach(() => scrollTo(0, 0));

  it('takes over only its first rows and its last one', async () => {
    const { list } = await show(table());
    const rows = rowsOf(list);
    expect([0, FAR, LENGTH - 1].map((index) => isAwake(rows[index]))).to.eql([true, false, true]);
    expect(textIn(rows[0])).to.equal('1.001,5');
  });

  const cases = [
    ...Object.keys(adapters).map((server) => ({ server })),
    { attributes: 'post="changes" order-field="at"' },
  ];
  for (const options of cases) {
    it(`posts and reports the same as with every row taken over: ${JSON.stringify(options)}`, async () => {
      const results = [];
      for (const wakesAll of [true, false]) {
        const { form, list } = await show(table({ ...options, length: 130 }));
        if (wakesAll) dispatchEvent(new Event('beforeprint'));
        expect(isAwake(rowsOf(list)[120])).to.equal(wakesAll);
        const look = () => [serialized(form), post(form), list.rows, list.changes, list.dirty];
        const seen = [look()];
        list.deleteRow(3);
        list.moveRow(100, 90);
        rowsOf(list)[110].querySelector('[type=checkbox]').checked = true;
        rowsOf(list)[111].querySelector('[data-mv-part=value]').value = '1.500';
        priceOf(rowsOf(list)[112]).value = '1.500';
        await settle();
        seen.push(look());
        expect(list.rows.slice(111, 113).map(({ price }) => price)).to.eql(['1.500', '1500']);
        list.name = 'items';
        await list.updateComplete;
        seen.push(look());
        form.reset();
        await settle();
        results.push([...seen, look()]);
      }
      expect(results[1]).to.eql(results[0]);
    });
  }

  it('shows no value unformatted after a jump, and moves nothing', async () => {
    const { list } = await show(table({ attributes: 'row-dragging' }));
    const row = rowsOf(list)[FAR];
    await frame();
    const [before, height] = [priceOf(row).getBoundingClientRect().left, document.body.offsetHeight];
    row.scrollIntoView();
    await frame();
    expect(textIn(row)).to.equal('1.251,5');
    expect(document.body.offsetHeight).to.equal(height);
    expect(priceOf(row).getBoundingClientRect().left).to.equal(before);
  });

  it('follows a box that scrolls, a query and a tab that opens', async () => {
    const { form, list } = await show(
      `<div hidden style="height: 300px; overflow: auto">${table({ attributes: 'queries="sort"' })}</div>`,
    );
    const [box, rows] = [form.firstElementChild, rowsOf(list)];
    for (const row of rows.slice(0, 100)) row.hidden = true;
    box.hidden = false;
    await until(() => isAwake(rows[100]));
    box.scrollTop = rows[200].offsetTop;
    await frame();
    expect([isAwake(rows[200]), isAwake(rows[LENGTH - 2])]).to.eql([true, false]);
    box.scrollTop = 0;
    list.query = { sort: [{ field: 'price', direction: 'desc' }] };
    await list.updateComplete;
    await frame();
    expect(textIn(rows[LENGTH - 2])).to.equal('1.299,5');
  });

  it('follows a scroller that it is slotted into, and a section above it that closes', async () => {
    const { form, list } = await show(`<p style="height: 4000px"></p><div>${table()}</div>`);
    const [above, shell] = form.children;
    const rows = rowsOf(list);
    for (const row of rows.slice(0, 100)) row.hidden = true;
    shell.attachShadow({ mode: 'open' }).innerHTML =
      '<div style="height: 300px; overflow: auto"><slot></slot></div>';
    form.append(shell);
    await frame();
    expect(isAwake(rows[100])).to.equal(false);
    above.hidden = true;
    await until(() => isAwake(rows[100]));
    shell.shadowRoot.firstChild.scrollTop = 150 * rows[100].offsetHeight;
    await frame();
    expect(textIn(rows[FAR])).to.equal('1.251,5');
  });

  it('has the labels and the generated buttons of every row from the start', async () => {
    const { list } = await show(table({ attributes: 'row-buttons="delete move-up"' }));
    const row = rowsOf(list)[FAR];
    const actions = [...row.querySelectorAll('[data-mv-action]')].map(
      ({ dataset, type }) => `${dataset.mvAction} ${type}`,
    );
    expect([isAwake(row), inputOf(row).ariaLabel, actions]).to.eql([
      false,
      'name',
      ['delete button', 'move-up button'],
    ]);
    action(row, 'delete').click();
    expect(list.changes.deleted.map(({ id }) => id)).to.eql([String(FAR + 1)]);
  });

  it('gives a script the text of a far input in the user’s notation', async () => {
    const { form, list } = await show(table({ price: (id) => (id === FAR + 1 ? 1.125 : 1) }));
    const rows = rowsOf(list);
    priceOf(rows[0]).value = priceOf(rows[FAR]).value;
    expect(post(form)).to.include('lines[0].price=1.125');
  });

  it('formats a row that a script puts elsewhere, even into another list', async () => {
    const other = table({ length: 2 }).replaceAll('lines', 'other');
    const { form, list } = await show(`${table()}${other}<table lang="de"><tbody></tbody></table>`);
    const [, ...bodies] = form.querySelectorAll('tbody');
    const moved = rowsOf(list).slice(200, 202);
    for (const [index, row] of moved.entries()) bodies[index].append(row);
    await settle();
    expect(moved.map(textIn)).to.eql(['1.201,5', '1.202,5']);
    expect(takeErrors().join()).to.contain('are not named for it');
  });

  it('marks the handles as unavailable while it is sorted', async () => {
    const { list } = await show(table({ attributes: 'row-dragging queries="sort"', length: 3 }));
    const states = () =>
      [...list.querySelectorAll('[data-mv-handle]')].map(({ ariaDisabled }) => ariaDisabled);
    list.query = { sort: [{ field: 'price', direction: 'desc' }] };
    await list.updateComplete;
    expect(states()).to.eql(['true', 'true', 'true']);
    list.query = {};
    await list.updateComplete;
    expect(states()).to.eql([null, null, null]);
  });

  it('takes typing in a row that gets the focus from afar', async () => {
    const { form, list } = await show(table());
    const price = priceOf(rowsOf(list)[FAR]);
    price.focus({ preventScroll: true });
    expect(price.value).to.equal('1251,5');
    await type(price, '2,25');
    await press('Enter');
    expect(form.submits).to.equal(1);
    expect(post(form)).to.include(`lines[${FAR}].price=2.25`);
    expect(list.changes.updated.map(({ id }) => id)).to.eql([String(FAR + 1)]);
    expect(list.changes.deleted).to.eql([]);
  });

  it('is invalid from the start if a far value is, and points at it', async () => {
    const { form, list } = await show(table({ price: (id) => (id === FAR + 1 ? 5000.5 : 1) }));
    const row = rowsOf(list)[FAR];
    expect(form.matches(':invalid')).to.equal(true);
    await click(form.lastElementChild);
    expect(form.submits).to.equal(0);
    expect(document.activeElement).to.equal(priceOf(row));
    expect(messageOf(row.querySelector('mv-text-box'))).to.contain('5.000');
  });

  it('keeps what was typed before the script ran, and a row that differs from the others', async () => {
    const cell = (id, name) => (id === 201 ? `<input name="${name('note')}" value="Odd">` : '');
    const { list } = await show(table({ cell }), {
      prepare: (grid) => (inputOf(grid.querySelectorAll('tbody tr')[FAR]).value = 'Early'),
    });
    expect(list.dirty).to.equal(true);
    expect(rowsOf(list)[FAR].dataset.mvState).to.equal('changed');
    expect([list.rows[200].note, list.rows[FAR].name]).to.eql(['Odd', 'Early']);
  });

  it('shows a server error in a far row', async () => {
    const { list } = await show(table({ attributes: `errors='{"lines[${FAR}].price":"Too dear"}'` }));
    const row = rowsOf(list)[FAR];
    expect([row.querySelector('[data-mv-error]').textContent, textIn(row)]).to.eql(['Too dear', '1.251,5']);
  });

  it('gives a script any row in full', async () => {
    const { list } = await show(table({ attributes: `min="${LENGTH}"` }));
    const rows = rowsOf(list);
    expect(getValue(prefixedId(rows[FAR], 'name'))).to.equal('Item 251');
    expect(action(rows[FAR], 'delete').ariaDisabled).to.equal('true');
    setValue(priceOf(rows[200]), 1234.5);
    expect([textIn(rows[200]), list.rows[200].price]).to.eql(['1.234,5', '1234.5']);
    expect(isAwake(list.scrollToRow(150))).to.equal(true);

    const ready = [];
    onRowReady(list, (row) => ready.push(isAwake(row)))();
    expect(ready).to.eql(Array(LENGTH).fill(true));
  });

  it('switches off the controls that a binding hides, in far rows too', async () => {
    const cell = (_, name) => `<span data-mv-if="paid"><input name="${name('paidOn')}" required></span>`;
    const { form } = await show(table({ cell }));
    expect(form.checkValidity()).to.equal(true);
    expect(post(form).join()).not.to.contain('paidOn');
  });

  it('hydrates a copy of the page in the same way', async () => {
    const { form, list } = await show(table());
    list.deleteRow(0);
    const before = post(form);
    const copy = await show(form.innerHTML);
    expect(post(copy.form)).to.eql(before);
    rowsOf(copy.list)[FAR].scrollIntoView();
    await frame();
    expect(textIn(rowsOf(copy.list)[FAR])).to.equal('1.252,5');
  });
});
