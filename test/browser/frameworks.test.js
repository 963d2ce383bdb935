// What each back end's own helpers render: placeholders, twins and markers, first and after a rejected post.
import { expect } from 'chai';
import { lines } from './support/markup.js';
import { part, post, rowsOf, settle, show, shown, textBoxOf } from './support/page.js';
import { click, type } from './support/user.js';

const grid = (name, rows, template, attributes = '') =>
  `<mv-grid name="${name}" mode="batch" ${attributes}><table><tbody>${rows}</tbody></table><template>${template}</template></mv-grid>`;

describe('ASP.NET Core markup', () => {
  const row = (index, id) => `<tr><td><input type="hidden" name="Lines.Index" value="${index}">
    <input type="hidden" name="Lines[${index}].Id" value="${id}">
    <input type="checkbox" name="Lines[${index}].Paid" value="true" checked>
    <input type="number" step="any" name="Lines[${index}].Price" value="2.5">
    <input type="hidden" name="__Invariant" value="Lines[${index}].Price"></td></tr>`;
  const twin = (index) => `<input type="hidden" name="Lines[${index}].Paid" value="false">`;
  const fieldsOf = (index, id, paid) => [
    `Lines[${index}].Id=${id}`,
    ...(paid ? [`Lines[${index}].Paid=true`] : []),
    `Lines[${index}].Price=2.5`,
    `__Invariant=Lines[${index}].Price`,
    `Lines[${index}].Paid=false`,
  ];

  it('renames twins from the end of the form and __Invariant markers with their rows, and drops Index fields', async () => {
    const { form, list } = await show(
      grid('Lines', row(0, 7) + row(1, 8), row('__prefix__', 0)) + [0, 1, '__prefix__'].map(twin).join(''),
    );
    await click(rowsOf(list)[1].querySelector('[type=checkbox]'));
    list.deleteRow(0);
    list.addRow();
    expect(post(form)).to.eql([
      'LinesPost=all',
      ...fieldsOf(0, 8, false),
      ...fieldsOf(1, 0, true),
      'LinesDeleted=7',
      'LinesInserted=1',
      'LinesCount=2',
    ]);
  });

  for (const name of ['Lines.Index', 'Lines.index', 'lines.index']) {
    it(`drops ${name} from a row and from beside the list, since it would hide an added row`, async () => {
      const marker = `<input type="hidden" name="${name}" value="0">`;
      const inRow = row(0, 7).replace('Lines.Index', name);
      const { form, list } = await show(grid('Lines', inRow, row('__prefix__', 0)) + marker);
      list.addRow();
      expect(post(form)).to.include('Lines[1].Id=0');
      expect(post(form).filter((entry) => /index=/i.test(entry))).to.eql([]);
    });
  }

  it('knows rows rendered again with the template’s key as new, and keeps deleted keys', async () => {
    const { form, list } = await show(
      `${grid('Lines', row(0, 7) + row(1, 0) + row(2, 0), row('__prefix__', 0))}<input type="hidden" name="LinesDeleted" value="8">`,
    );
    expect(rowsOf(list).map((element) => element.dataset.mvState)).to.eql([undefined, 'new', 'new']);
    list.deleteRow(1);
    expect(post(form).filter((field) => /Deleted|Count/.test(field))).to.eql([
      'LinesDeleted=8',
      'LinesCount=2',
    ]);
    expect(list.changes.deleted).to.eql([{ Id: '8' }]);
  });
});

describe('Spring markup', () => {
  it('renames field markers with their rows', async () => {
    const extra = (nameOf) =>
      `<input type="checkbox" name="${nameOf('paid')}" value="true"><input type="hidden" name="_${nameOf('paid')}" value="on">`;
    const { form, list } = await show(lines({ server: 'spring', names: ['Tea', 'Jam'], extra }));
    list.deleteRow(0);
    list.addRow({ paid: true });
    expect(post(form).filter((field) => field.includes('paid'))).to.eql([
      '_lines[0].paid=on',
      'lines[1].paid=true',
      '_lines[1].paid=on',
    ]);
  });
});

describe('Rails markup', () => {
  const name = (index, field) => `order[lines_attributes][${index}][${field}]`;
  const row = (index, text, id, destroy = false) => `<tr><td>
      <input id="order_lines_attributes_${index}_name" name="${name(index, 'name')}" value="${text}">
      <input type="hidden" name="${name(index, '_destroy')}" value="${destroy}"></td></tr>
    ${id ? `<input type="hidden" name="${name(index, 'id')}" value="${id}">` : ''}`;
  const showRails = (rows) => show(grid('order[lines]', rows, row('NEW_RECORD', '')), { server: 'rails' });

  it('takes in the id that fields_for writes after each row', async () => {
    const { form, list } = await showRails(row(0, 'Tea', 7) + row(1, 'Jam', 8));
    list.deleteRow(0);
    const added = list.addRow({ name: 'Rye' }, { index: 0 });
    expect(textBoxOf(added).id).to.match(/^order_lines_attributes_\d+_name$/);
    expect(post(form).map((field) => field.replace('order[lines_attributes]', ''))).to.eql([
      '[0][name]=Rye',
      '[0][_destroy]=false',
      '[1][name]=Jam',
      '[1][_destroy]=false',
      '[1][id]=8',
      '[2][id]=7',
      '[2][_destroy]=1',
    ]);
  });

  it('keeps rows rendered again with _destroy deleted, and those without an id new', async () => {
    const { list } = await showRails(row(0, 'Tea', 7, true) + row(1, 'Jam', 8) + row(2, 'Rye'));
    expect(shown(list)).to.eql(['Jam', 'Rye']);
    expect(list.changes.deleted.map(({ id }) => id)).to.eql(['7']);
    expect(list.changes.inserted.map((line) => line.name)).to.eql(['Rye']);
  });
});

describe('Django markup', () => {
  const management = (total, initial) =>
    Object.entries({ TOTAL_FORMS: total, INITIAL_FORMS: initial, MAX_NUM_FORMS: 1000 })
      .map(([name, value]) => `<input type="hidden" name="lines-${name}" value="${value}">`)
      .join('');
  const row = (index, text, id = '', order = '', deleted = false) => `<tr><td>
    <input type="hidden" name="lines-${index}-id" value="${id}"><input name="lines-${index}-name" value="${text}">
    <input type="hidden" name="lines-${index}-ORDER" value="${order}">
    <input type="checkbox" name="lines-${index}-DELETE" ${deleted ? 'checked' : ''}></td></tr>`;
  const showDjango = (counts, rows) =>
    show(management(...counts) + grid('lines', rows, row('__prefix__', '')), { server: 'django' });
  const short = (form) =>
    post(form)
      .map((field) => field.replace('lines-', ''))
      .join(' ');

  it('leaves an extra form as rendered, and no change, until it is used', async () => {
    const { form, list } = await showDjango([2, 1], row(0, 'Tea', 7, 1) + row(1, ''));
    expect(list.dirty).to.equal(false);
    expect(short(form)).to.equal(
      'MAX_NUM_FORMS=1000 POST=all 0-id=7 0-name=Tea 0-ORDER=1 1-id= 1-name= 1-ORDER= INITIAL_FORMS=1 TOTAL_FORMS=2',
    );
    await type(textBoxOf(rowsOf(list)[1]), 'Rye');
    expect(short(form)).to.include('1-name=Rye 1-ORDER=2');
    expect(list.changes.inserted).to.have.length(1);
  });

  it('deletes a row when its DELETE box is ticked, and brings it back unticked', async () => {
    const { form, list } = await showDjango([1, 1], row(0, 'Tea', 7, 1));
    await click(list.querySelector('[type=checkbox]'));
    expect([shown(list), post(form).includes('lines-0-DELETE=on')]).to.eql([[], true]);
    list.undo();
    expect([shown(list), list.dirty, short(form).includes('DELETE')]).to.eql([['Tea'], false, false]);
  });

  it('shows a formset rendered again in the order that was posted, and posts it the same', async () => {
    const { form, list } = await showDjango(
      [4, 3],
      row(0, 'Tea', 7, 2) + row(1, '', 8, '', true) + row(2, 'Oil', 9, 3) + row(3, 'Rye', '', 1),
    );
    expect(shown(list)).to.eql(['Rye', 'Tea', 'Oil']);
    expect(short(form)).to.equal(
      'MAX_NUM_FORMS=1000 POST=all 3-id= 3-name=Rye 3-ORDER=1 0-id=7 0-name=Tea 0-ORDER=2 2-id=9 2-name=Oil 2-ORDER=3 1-id=8 1-DELETE=on INITIAL_FORMS=3 TOTAL_FORMS=4',
    );
  });
});

describe('Symfony markup', () => {
  it('fills __name__, or the index-token', async () => {
    for (const [token, attributes] of [
      ['__name__', ''],
      ['__line__', 'index-token="__line__"'],
    ]) {
      const template = `<tr><td><input id="order_lines_${token}_name" name="order[lines][${token}][name]" data-target="#note_${token}"></td></tr>`;
      const { form, list } = await show(grid('order[lines]', '', template, attributes), { server: 'php' });
      const input = textBoxOf(list.addRow({ name: 'Rye' }));
      expect(post(form)).to.eql([
        'order[lines_post]=all',
        'order[lines][0][name]=Rye',
        'order[lines_count]=1',
      ]);
      expect(input.dataset.target).to.equal(`#note_${/\d+/.exec(input.id)[0]}`);
    }
  });
});

describe('a rejected post, rendered again', () => {
  const row = (index, id, name, attributes = '') =>
    `<tr ${attributes}><td><input type="hidden" name="Lines[${index}].Id" value="${id}"><input name="Lines[${index}].Name" value="${name}"></td></tr>`;
  const rows =
    row(0, 7, 'Chai', `data-mv-original='{"Name":"Tea"}'`) +
    row(1, 8, 'Honey', 'data-mv-state="changed"') +
    row(2, 9, 'Oil') +
    row(3, 5, 'Rye', 'data-mv-state="new"') +
    row(4, 10, 'Salt', 'data-mv-state="deleted"');

  it('keeps its changed, new and deleted rows under post="changes", and after a reset', async () => {
    const { form, list } = await show(
      grid('Lines', rows, '<tr><td><input name="Name"></td></tr>', 'post="changes"'),
    );
    const expected = [
      'Lines[0].Name=Chai',
      'Lines[1].Name=Honey',
      'Lines[2].Name=Rye',
      'LinesDeleted=10',
      'LinesInserted=2',
    ];
    const posted = () => post(form).filter((field) => /Name|Deleted|Inserted/.test(field));
    expect(posted()).to.eql(expected);
    await type(textBoxOf(list), 'Tea');
    expect(posted()[0]).to.equal('Lines[0].Name=Honey');
    form.reset();
    expect(posted()).to.eql(expected);
  });

  const messageOf = (input) => document.getElementById(input.getAttribute('aria-describedby'))?.textContent;

  it('shows each error at its field, moves it with the row, and drops it once the field is edited', async () => {
    const errors = {
      'Lines[1].Name': ['Too <b>sweet</b>.'],
      'Lines.2.Name': 'Sold out.',
      'Lines[0].Id': 'Gone.',
      Lines: 'Too many.',
      Customer: 'Not ours.',
    };
    const { list } = await show(
      lines({ attributes: `errors='${JSON.stringify(errors)}' post="changes" order-field="P"` }),
    );
    list.moveRow(1, 0);
    const [jam, tea, oil] = rowsOf(list);
    expect([jam, tea, oil].map((element) => messageOf(textBoxOf(element)))).to.eql([
      'Too <b>sweet</b>.',
      undefined,
      'Sold out.',
    ]);
    expect(tea.querySelector('[data-mv-error]').textContent).to.equal('Gone.');
    expect(textBoxOf(jam).ariaInvalid).to.equal('true');
    await type(textBoxOf(jam), 'Honey');
    expect([jam.querySelector('[data-mv-error]'), textBoxOf(jam).ariaInvalid]).to.eql([null, null]);
  });

  it('under post="changes", takes errors by the indexes that were posted, not those rendered', async () => {
    const some = row(0, 7, 'Tea') + row(1, 8, 'Jam') + row(2, 9, '', 'data-mv-state="changed"');
    const { list } = await show(
      grid('Lines', some, '<tr></tr>', `post="changes" errors='{"Lines[0].Name":"Required."}'`),
    );
    expect(rowsOf(list).map((element) => messageOf(textBoxOf(element)))).to.eql([
      undefined,
      undefined,
      'Required.',
    ]);
  });

  it('takes a JSON list’s deleted keys from hidden inputs, which it does not post', async () => {
    const { form } = await show(
      `${lines({ server: 'json', names: [] })}<input type="hidden" name="lines_deleted[]" value="2">`,
    );
    expect(post(form)).to.eql(['lines={"post":"all","deleted":["2"],"rows":[]}']);
  });

  it('shows an error of the whole list as an alert', async () => {
    const { list } = await show(
      lines({ attributes: `errors='{"Lines":"Too many.","Customer":"Not ours."}'` }),
    );
    expect(part(list, 'alert').textContent).to.equal('Too many.');
  });

  it('takes errors as a property, by the indexes that were last posted', async () => {
    const { list } = await show(lines({ attributes: 'post="changes"' }));
    await type(textBoxOf(rowsOf(list)[2]), 'Olive');
    list.errors = { 'Lines[0].Name': 'Sold out.' };
    await settle();
    expect(rowsOf(list).map((element) => messageOf(textBoxOf(element)))).to.eql([
      undefined,
      undefined,
      'Sold out.',
    ]);
    list.errors = {};
    await settle();
    expect(list.querySelector('[data-mv-error]')).to.equal(null);
  });
});
