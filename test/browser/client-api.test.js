import { expect } from 'chai';
import {
  getValue,
  installGlobals,
  mvcct,
  onChange,
  onRowReady,
  prefixedId,
  setValue,
} from '../../src/client-api/index.ts';
import { lines } from './support/markup.js';
import { inputOf, post, rowsOf, settle, show } from './support/page.js';
import { click, press, travelTo, type } from './support/user.js';

const byId = (id) => document.getElementById(id);
const extra = (name) =>
  `<mv-text-box type="decimal" lang="de"><input name="${name('Price')}" value="1.5"></mv-text-box><output data-mv-id="Total"></output>`;

describe('prefixedId', () => {
  it('gives the ids in a node’s row, rendered or new, and they stay when rows move', async () => {
    const { list } = await show(lines({ extra, attributes: 'id="other"' }));
    list.addRow();
    const rows = rowsOf(list);
    const names = ['Name', 'Price', 'Total', 'Container'];
    const idsOf = (row) => names.map((name) => prefixedId(row.querySelector('button'), name));
    const prefixes = rows.map((row) => prefixedId(row, ''));
    expect(prefixes.slice(0, 2)).to.eql(['Lines_0_', 'Lines_1_']);
    list.moveRow(3, 0);
    list.deleteRow(1);
    for (const [index, row] of [...rows.entries()].slice(1)) {
      const ids = names.map((name) => `${prefixes[index]}_${name}`);
      expect(ids.map(byId)).to.have.ordered.members([
        inputOf(row),
        inputOf(row.querySelector('mv-text-box')),
        row.querySelector('output'),
        row,
      ]);
      expect(idsOf(row)).to.eql(ids);
      for (const name of ['Display_Container', 'Edit_Container']) {
        expect(byId(prefixedId(row, name))).to.equal(row);
      }
    }
    expect(() => getValue('Lines_0__Price'), 'a deleted row’s id passes to no other').to.throw(
      '"Lines_0__Price"',
    );
    expect(() => prefixedId(list, 'Name')).to.throw('not in a row');
  });

  it('keeps the author’s ids, tells two lists of one name apart, and serves a tree', async () => {
    const node = (name, inside = '') =>
      `<li><input name="${name}.Title" ${inside ? 'id="mine"' : ''}><mv-sortable-list name="${name}.Nodes"><ul>${inside}</ul></mv-sortable-list></li>`;
    const tree = `<mv-sortable-list name="Nodes"><ul>${node('Nodes[0]', node('Nodes[0].Nodes[0]'))}</ul></mv-sortable-list>`;
    const { form } = await show(tree + tree.replace('mine', 'theirs'));
    const nodes = [...form.querySelectorAll('li')];
    expect(nodes.map((each) => prefixedId(each, 'Title'))).to.eql([
      'mine',
      'Nodes_0__Nodes_0__Title',
      'theirs',
      'Nodes_2_0__Nodes_0__Title',
    ]);
    expect(nodes.map((each) => byId(prefixedId(each, 'SubContainer')))).to.have.ordered.members(nodes);
  });
});

describe('onRowReady', () => {
  it('runs once for every row, first or added, early or late, until it is stopped', async () => {
    const [early, late] = [[], []];
    const stops = [onRowReady((row) => early.push(row))];
    const { list } = await show(lines({ extra }) + lines({ server: 'php', names: ['Rye'] }));
    stops.push(onRowReady('Lines', (row, { prefix }) => late.push(getValue(`${prefix}_Price`))));
    list.addRow({ Price: 7 });
    list.deleteRow(0);
    list.undo();
    list.moveRow(0, 2);
    await settle();
    for (const stop of stops) stop();
    list.addRow();
    await settle();
    expect([early.length, new Set(early).size, late]).to.eql([5, 5, [1.5, 1.5, 1.5, 7]]);
  });
});

describe('typed values', () => {
  const markup = `<div lang="de"><mv-text-box type="decimal"><input name="Order.Fee" value="2.50"></mv-text-box>
    <mv-edit-display id="shown"><mv-text-box type="integer"><input id="count" name="Count" value="3"></mv-text-box></mv-edit-display>
    <mv-date-input><input name="Due" value="2026-03-29"></mv-date-input><mv-date-input type="datetime" name="At" value="2026-03-29T10:00:00Z"></mv-date-input>
    <mv-select name="Tags" multiple items='["a","b"]'></mv-select><input type="checkbox" name="Paid"><input name="Plain" value="12">
    <input type="radio" name="Size" value="s" checked><input type="radio" name="Size" value="l"><mv-view-list name="View"></mv-view-list></div>`;
  before(() => travelTo('Pacific/Auckland'));
  after(() => travelTo(undefined));

  it('are got and set by id, by the id derived from a name, or by node', async () => {
    const { form } = await show(markup, { server: 'django' });
    const values = {
      Order_Fee: 1e-7,
      shown: 1234,
      Due: new Date(2027, 0, 2),
      At: new Date('2026-07-01T08:00Z'),
      Tags: ['b'],
      Paid: true,
      Plain: 'x',
      Size: 'l',
      View: 'v',
    };
    expect(Object.keys(values).map(getValue)).to.eql([
      2.5,
      3,
      new Date(2026, 2, 29),
      new Date('2026-03-29T10:00Z'),
      [],
      false,
      '12',
      's',
      '',
    ]);
    for (const [id, value] of Object.entries(values)) setValue(id, value);
    expect(Object.keys(values).map(getValue)).to.eql(Object.values(values));
    expect(post(form)).to.eql([
      'Order.Fee=0.0000001',
      'Count=1234',
      'Due=2027-01-02',
      'At=2026-07-01T08:00:00Z',
      'Tags=b',
      'Paid=on',
      'Plain=x',
      'Size=l',
      'View=v',
    ]);

    const fee = form.querySelector('mv-text-box');
    const read = [];
    for (const text of ['9007199254740993', 'x', '']) {
      await type(inputOf(fee), text);
      read.push(getValue(fee));
    }
    expect(read).to.eql(['9007199254740993', undefined, null]);
  });

  it('tell of each finished change, by the user or by setValue, and of no other', async () => {
    const { form } = await show(markup);
    const heard = [];
    const stops = ['Order_Fee', 'Size'].map((id) => onChange(id, (value) => heard.push(value)));
    await type(inputOf(form), '1,25');
    await press('Tab');
    await click(form.querySelector('[value=l]'));
    for (const value of [4, 4]) setValue('Order_Fee', value);
    for (const stop of stops) stop();
    setValue('Order_Fee', 5);
    expect(heard).to.eql([1.25, 'l', 4]);
  });

  it('answer to the Mvc Controls Toolkit’s names', async () => {
    const { form } = await show(markup, { server: 'django' });
    installGlobals();
    const { TypedTextBox, DateTimeInput, TypedEditDisplay, bindChange, unbindChange } = mvcct.widgets;
    const { MvcControlsToolkit_DataType_Float: float, MvcControlsToolkit_DataType_DateTime: date } = window;
    expect([
      TypedTextBox.getById('Order_Fee', float),
      TypedTextBox.getById('Order_Fee', 0),
      TypedTextBox.getById('Plain', 1),
      TypedEditDisplay.get(byId('count'), 2),
      DateTimeInput.getById('Due', date),
    ]).to.eql([2.5, '2.50', 12, 3, new Date(2026, 2, 29)]);

    const heard = [];
    function double() {
      heard.push(this.id);
      window.MvcControlsToolkit_TypedTextBox_SetById(
        'Order_Fee',
        window.MvcControlsToolkit_TypedTextBox_GetById('count', 2) * 2,
        '{0:n}',
        float,
      );
    }
    bindChange('count', double);
    TypedEditDisplay.setById('count', 4, '', 2);
    unbindChange('count', double);
    TypedEditDisplay.set(byId('shown'), 5, '', 2);
    DateTimeInput.setById('Due', null, '', date);
    expect([heard, post(form).slice(0, 3), DateTimeInput.getById('Due', date)]).to.eql([
      ['count'],
      ['Order.Fee=8', 'Count=5', 'Due='],
      null,
    ]);
  });

  it('throw an error that names an unknown id', async () => {
    await show('<p id="text"></p>');
    const { getById, setById, bindChange, unbindChange } = mvcct.widgets.TypedTextBox;
    for (const call of [
      getValue,
      setValue,
      onChange,
      prefixedId,
      getById,
      setById,
      bindChange,
      unbindChange,
    ]) {
      expect(() => call('Nowhere')).to.throw('"Nowhere"');
    }
    expect(() => getValue('text')).to.throw('<p id="text"> is no input');
  });
});

describe('setValue on a number', () => {
  it('drops the noise of floats, and holds the rest to the rules of typing', async () => {
    const { form } = await show('<mv-text-box id="fee" name="fee" type="currency" lang="de"></mv-text-box>');
    const seen = [1.1 * 3, 1.005, '1.234,5'].map((value) => {
      setValue('fee', value);
      return [post(form)[0], form.matches(':valid')];
    });
    expect(seen).to.eql([
      ['fee=3.30', true],
      ['fee=1,005', false],
      ['fee=1234.5', true],
    ]);
  });

  it('posts a number in a read-only field, however many decimals it has', async () => {
    const { form } = await show(
      '<mv-text-box id="sum" name="sum" type="currency" currency="EUR" readonly></mv-text-box>',
    );
    const heard = [];
    onChange('sum', (value) => heard.push(value));
    setValue('sum', 53.94375);
    expect([post(form)[0], inputOf(form).value, heard]).to.eql(['sum=53.94375', '€53.94375', [53.94375]]);
  });

  it('is told once of an arrow step that follows typing', async () => {
    const { form } = await show('<mv-text-box id="n" type="integer"></mv-text-box><button>Save</button>');
    const heard = [];
    onChange('n', (value) => heard.push(value));
    await type(inputOf(form), '5');
    await press('ArrowUp', 'Tab');
    expect(heard).to.eql([6]);
  });
});

it('the toolkit’s widgets take null for a value type, and its date widget ignores the type', async () => {
  await show(
    '<mv-date-input id="due" value="2026-03-29"></mv-date-input><mv-text-box id="n" type="integer" value="7"></mv-text-box>',
  );
  const { DateTimeInput, TypedTextBox } = mvcct.widgets;
  const dates = [null, 0, 3].map((valueType) => DateTimeInput.getById('due', valueType));
  expect([...dates, TypedTextBox.getById('n', null)]).to.eql([...Array(3).fill(new Date(2026, 2, 29)), 7]);
});
