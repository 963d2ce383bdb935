import { expect } from 'chai';
import { adapters, registerAdapter } from '../../src/server-adapters/index.ts';
import { lines } from './support/markup.js';
import { action, part, post, rowsOf, settle, show, shown, takeErrors, textBoxOf } from './support/page.js';
import { chooseFile, click, press, type } from './support/user.js';

/** Deletes Jam, adds Rye, moves it to the top and edits Oil. */
async function editAddDeleteMove(list) {
  await click(action(rowsOf(list)[1], 'delete'));
  await click(action(list, 'add'));
  await type(document.activeElement, 'Rye');
  const added = rowsOf(list)[2];
  await click(action(added, 'move-up'));
  await click(action(added, 'move-up'));
  await type(textBoxOf(rowsOf(list)[2]), 'Olive');
}

const bracketed = [
  'lines_post=all',
  'lines[0][name]=Rye',
  'lines[1][id]=7',
  'lines[1][name]=Tea',
  'lines[2][id]=9',
  'lines[2][name]=Olive',
  'lines_deleted[]=8',
  'lines_count=3',
];

const whole = {
  aspnet: [
    'LinesPost=all',
    'Lines[0].Name=Rye',
    'Lines[1].Id=7',
    'Lines[1].Name=Tea',
    'Lines[2].Id=9',
    'Lines[2].Name=Olive',
    'LinesDeleted=8',
    'LinesCount=3',
  ],
  spring: [
    'linesPost=all',
    'lines[0].name=Rye',
    'lines[1].id=7',
    'lines[1].name=Tea',
    'lines[2].id=9',
    'lines[2].name=Olive',
    'linesDeleted=8',
    'linesCount=3',
  ],
  php: bracketed,
  express: bracketed,
  rails: [
    '[0][name]=Rye',
    '[1][id]=7',
    '[1][name]=Tea',
    '[2][id]=9',
    '[2][name]=Olive',
    '[3][id]=8',
    '[3][_destroy]=1',
  ].map((field) => `order[lines_attributes]${field}`),
  django: [
    'POST=all',
    '3-name=Rye',
    '3-ORDER=1',
    '0-id=7',
    '0-name=Tea',
    '0-ORDER=2',
    '2-id=9',
    '2-name=Olive',
    '2-ORDER=3',
    '1-id=8',
    '1-DELETE=on',
    'INITIAL_FORMS=3',
    'TOTAL_FORMS=4',
  ].map((field) => `lines-${field}`),
  symfony: ['[1000000000][name]=Rye', '[0][id]=7', '[0][name]=Tea', '[2][id]=9', '[2][name]=Olive'].map(
    (field) => `lines${field}`,
  ),
  json: [
    'lines={"post":"all","deleted":["8"],"rows":[{"name":"Rye"},{"id":"7","name":"Tea"},{"id":"9","name":"Olive"}]}',
  ],
};

const emptied = {
  aspnet: ['LinesPost=all', 'LinesDeleted=7', 'LinesCount=0'],
  spring: ['linesPost=all', 'linesDeleted=7', 'linesCount=0'],
  php: ['lines_post=all', 'lines_deleted[]=7', 'lines_count=0'],
  express: ['lines_post=all', 'lines_deleted[]=7', 'lines_count=0'],
  rails: ['order[lines_attributes][0][id]=7', 'order[lines_attributes][0][_destroy]=1'],
  django: [
    'lines-POST=all',
    'lines-0-id=7',
    'lines-0-DELETE=on',
    'lines-INITIAL_FORMS=1',
    'lines-TOTAL_FORMS=1',
  ],
  symfony: [],
  json: ['lines={"post":"all","deleted":["7"],"rows":[]}'],
};

/** After deleting Tea and editing Oil. */
const changes = {
  aspnet: ['LinesPost=changes', 'Lines[0].Id=9', 'Lines[0].Name=Olive', 'LinesDeleted=7', 'LinesCount=1'],
  php: ['lines_post=changes', 'lines[0][id]=9', 'lines[0][name]=Olive', 'lines_deleted[]=7', 'lines_count=1'],
  rails: ['[0][id]=9', '[0][name]=Olive', '[1][id]=7', '[1][_destroy]=1'].map(
    (field) => `order[lines_attributes]${field}`,
  ),
  django: [
    'POST=changes',
    '1-id=9',
    '1-name=Olive',
    '1-ORDER=3',
    '0-id=7',
    '0-DELETE=on',
    'INITIAL_FORMS=2',
    'TOTAL_FORMS=2',
  ].map((field) => `lines-${field}`),
  symfony: [
    'lines_post=changes',
    'lines[2][id]=9',
    'lines[2][name]=Olive',
    'lines_deleted[]=7',
    'lines_count=1',
  ],
  json: ['lines={"post":"changes","deleted":["7"],"rows":[{"id":"9","name":"Olive"}]}'],
};

describe('post shapes', () => {
  for (const [server, expected] of Object.entries(whole)) {
    it(`${server}: an edit, an add, a delete and a move, without leaving the field`, async () => {
      const { form, list } = await show(lines({ server }));
      await editAddDeleteMove(list);
      expect(post(form)).to.eql(expected);
    });

    it(`${server}: an emptied list`, async () => {
      const { form, list } = await show(lines({ server, names: ['Tea'] }));
      await click(action(list, 'delete'));
      expect(post(form)).to.eql(emptied[server]);
    });
  }

  it('takes the back end from the nearest data-mv-server', async () => {
    const { form } = await show(lines({ server: 'php', names: [] }).replace('server="php"', ''), {
      server: 'php',
    });
    expect(post(form)).to.eql(['lines_post=all', 'lines_count=0']);
  });

  it('posts a composite key field by field, and says which keyed rows are new', async () => {
    const extra = (nameOf, index) => `<input name="${nameOf('Lot')}" value="${index ?? ''}">`;
    const { form, list } = await show(
      lines({ names: ['Tea', 'Jam'], attributes: 'key-field="Name Lot"', extra }),
    );
    list.deleteRow(0);
    list.addRow({ Name: 'Rye', Lot: 4 });
    expect(post(form).filter((field) => !field.startsWith('Lines['))).to.eql([
      'LinesPost=all',
      'LinesDeleted[0].Name=Tea',
      'LinesDeleted[0].Lot=0',
      'LinesInserted=1',
      'LinesCount=2',
    ]);
  });

  it('takes rows for stored ones although the template holds the parent’s part of their key', async () => {
    const extra = (nameOf) => `<input type="hidden" name="${nameOf('Order')}" value="10248">`;
    const { form, list } = await show(lines({ attributes: 'key-field="Order Name"', extra }));
    expect(list.dirty).to.equal(false);
    list.deleteRow(0);
    expect(post(form)).to.include.members(['LinesDeleted[0].Order=10248', 'LinesDeleted[0].Name=Tea']);
  });

  it('posts an edited key as a delete and an insert, until it is typed back', async () => {
    const { form, list } = await show(lines({ names: ['Tea'], attributes: 'key-field="Name"' }));
    await type(textBoxOf(list), 'Chai');
    expect(post(form)).to.include.members(['LinesDeleted=Tea', 'LinesInserted=0', 'Lines[0].Name=Chai']);
    await type(textBoxOf(list), 'Tea');
    expect(post(form)).to.eql(['LinesPost=all', 'Lines[0].Id=7', 'Lines[0].Name=Tea', 'LinesCount=1']);
  });

  it('leaves no gap for a row that posts nothing', async () => {
    const { form, list } = await show(`<mv-sortable-list name="Days"><ul>
      ${['Mon', 'Tue', 'Wed'].map((day, index) => `<li><input type="checkbox" name="Days[${index}]" value="${day}" ${index ? 'checked' : ''}></li>`).join('')}
    </ul></mv-sortable-list>`);
    expect(post(form)).to.eql(['DaysPost=all', 'Days[0]=Tue', 'Days[1]=Wed', 'DaysCount=2']);
    await click(list.querySelector('[value=Mon]'));
    expect(post(form)).to.eql(['DaysPost=all', 'Days[0]=Mon', 'Days[1]=Tue', 'Days[2]=Wed', 'DaysCount=3']);
  });

  describe('Symfony’s indexes', () => {
    const listOf = (...indexes) => `<mv-sortable-list server="symfony" name="lines"><ul>
      ${indexes.map((index) => `<li><input name="lines[${index}][name]" value="Row ${index}"></li>`).join('')}
    </ul><template><li><input name="lines[__name__][name]"></li></template></mv-sortable-list>`;

    it('stay with rows that have no key, through a move, an undo and a copy of the page', async () => {
      const { form, list } = await show(listOf(12, 3, 2_000_000_000));
      list.deleteRow(2);
      list.addRow({ name: 'New' });
      list.moveRow(0, 2);
      list.deleteRow(0);
      list.undo();
      const expected = ['lines[3][name]=Row 3', 'lines[2000000001][name]=New', 'lines[12][name]=Row 12'];
      expect(post(form)).to.eql(expected);
      const copy = await show(form.innerHTML);
      expect(post(copy.form).map((entry) => entry.split('=')[0])).to.eql(
        expected.map((entry) => entry.split('=')[0]),
      );
    });

    it('are those of the data, and false is not posted', async () => {
      const rows = [{ paid: true }, { paid: false, note: 'Late' }, { paid: true, sent: false }];
      const columns = [{ field: 'paid', type: 'boolean' }];
      const { form, list } = await show('<mv-grid server="symfony" mode="batch" name="lines"></mv-grid>', {
        prepare: (grid) => Object.assign(grid, { columns, rows }),
      });
      list.deleteRow(0);
      expect(post(form)).to.eql(['lines[1][note]=Late', 'lines[2][paid]=1']);
    });

    it('must be numbers, or the rows are posted as they were rendered', async () => {
      const { form } = await show(listOf('en', 'fr'));
      expect(takeErrors().join()).to.match(/lines\[en\]\[name\] must be a number/);
      expect(post(form)).to.eql(['lines[en][name]=Row en', 'lines[fr][name]=Row fr']);
    });

    it('are not joined by a marker for an emptied multiple select', async () => {
      const { form } = await show(
        '<mv-select><select name="tags[]" multiple><option>red</select></mv-select>',
        {
          server: 'symfony',
        },
      );
      expect(post(form)).to.eql([]);
    });
  });

  describe('plain values', () => {
    const cases = {
      aspnet: [
        'Tags',
        'Tags[0]',
        ['TagsPost=all', 'Tags[0]=blue', 'Tags[1]=red', 'TagsCount=2'],
        ['TagsPost=all', 'TagsCount=0'],
      ],
      php: [
        'tags',
        'tags[]',
        ['tags_post=all', 'tags[0]=blue', 'tags[1]=red', 'tags_count=2'],
        ['tags_post=all', 'tags_count=0'],
      ],
      symfony: ['tags', 'tags[0]', ['tags[0]=blue', 'tags[1]=red'], []],
      rails: ['post[tags]', 'post[tags][]', ['post[tags][]=blue', 'post[tags][]=red'], ['post[tags][]=']],
      django: ['tags', 'tags', ['tags=blue', 'tags=red'], []],
      json: [
        'tags',
        'tags[0]',
        ['tags={"post":"all","deleted":[],"rows":["blue","red"]}'],
        ['tags={"post":"all","deleted":[],"rows":[]}'],
      ],
    };
    for (const [server, [name, rendered, filled, empty]] of Object.entries(cases)) {
      it(server, async () => {
        const { form, list } = await show(
          `<mv-sortable-list name="${name}"><ul><li><input name="${rendered}" value="red"></li></ul>
            <template><li><input name=""></li></template></mv-sortable-list>`,
          { server },
        );
        list.addRow('blue', { index: 0 });
        expect(list.rows).to.eql(['blue', 'red']);
        expect(post(form)).to.eql(filled);
        list.deleteRow(0);
        list.deleteRow(0);
        expect(post(form)).to.eql(empty);
      });
    }
  });

  describe('order-field', () => {
    const position = (nameOf, index) =>
      `<input type="hidden" name="${nameOf('Position')}" value="${index === undefined ? '' : 10 * (index + 1)}">`;
    const positions = (form) =>
      post(form)
        .filter((field) => /Position|Name/.test(field))
        .map((field) => field.split('=')[1]);

    it('leaves stored positions alone until the rows are rearranged', async () => {
      const { form, list } = await show(lines({ attributes: 'order-field="Position"', extra: position }));
      expect(positions(form)).to.eql(['Tea', '10', 'Jam', '20', 'Oil', '30']);
      list.moveRow(2, 0);
      expect(positions(form)).to.eql(['Oil', '1', 'Tea', '2', 'Jam', '3']);
      list.undo();
      expect(positions(form)).to.eql(['Tea', '10', 'Jam', '20', 'Oil', '30']);
      expect(list.dirty).to.equal(false);
    });

    it('adds the field to rows that lack it', async () => {
      const { form } = await show(lines({ attributes: 'order-field="Position"' }));
      expect(positions(form)).to.eql(['Tea', '1', 'Jam', '2', 'Oil', '3']);
    });

    it('with post="changes", posts only the rows that a move has passed', async () => {
      const names = ['Tea', 'Jam', 'Oil', 'Rye'];
      const { form, list } = await show(
        lines({ names, attributes: 'order-field="Position" post="changes"', extra: position }),
      );
      list.deleteRow(0);
      expect(positions(form)).to.eql([]);
      list.moveRow(2, 1);
      expect(positions(form)).to.eql(['Rye', '30', 'Oil', '40']);
    });
  });

  describe('post="changes"', () => {
    for (const [server, expected] of Object.entries(changes)) {
      it(server, async () => {
        const { form, list } = await show(lines({ server, attributes: 'post="changes"' }));
        list.deleteRow(0);
        await type(textBoxOf(rowsOf(list)[1]), 'Olive');
        expect(post(form)).to.eql(expected);
      });
    }

    it('drops a row that is typed back, and submits on Enter from one that is left out', async () => {
      const { form, list } = await show(`${lines({ attributes: 'post="changes"' })}<button>Save</button>`);
      await type(textBoxOf(list), 'Chai');
      await type(textBoxOf(list), 'Tea');
      await press('Enter');
      expect(post(form)).to.eql(['LinesPost=changes', 'LinesCount=0']);
      expect(form.submits).to.equal(1);
    });

    it('switches autocomplete off only where a value could be restored into another row', async () => {
      const { list } = await show(lines({ attributes: 'post="changes"' }));
      for (const index of [0, 2]) await type(textBoxOf(rowsOf(list)[index]), 'x');
      expect(rowsOf(list).map((row) => textBoxOf(row).autocomplete)).to.eql(['', '', 'off']);
    });

    it('keeps radio groups apart in rows that are left out', async () => {
      const extra = (nameOf) =>
        ['S', 'L']
          .map(
            (size) =>
              `<input type="radio" name="${nameOf('Size')}" value="${size}" ${size === 'S' ? 'checked' : ''}>`,
          )
          .join('');
      const { form, list } = await show(lines({ attributes: 'post="changes"', extra }));
      await click(rowsOf(list)[2].querySelector('[value=L]'));
      expect([...list.querySelectorAll(':checked')].map(({ value }) => value)).to.eql(['S', 'S', 'L']);
      expect(post(form)).to.eql([
        'LinesPost=changes',
        'Lines[0].Id=9',
        'Lines[0].Name=Oil',
        'Lines[0].Size=L',
        'LinesCount=1',
      ]);
    });

    for (const [how, read] of Object.entries({
      FormData: post,
      submit(form) {
        let fields;
        form.addEventListener(
          'submit',
          () =>
            (fields = [...form.querySelectorAll('input[name]')].map(({ name, value }) => `${name}=${value}`)),
        );
        form.requestSubmit();
        return fields;
      },
    })) {
      it(`posts a value that a script set without an event, through ${how}`, async () => {
        const { form, list } = await show(lines({ attributes: 'post="changes"' }));
        await type(textBoxOf(rowsOf(list)[2]), 'Olive');
        textBoxOf(list).value = 'Chai';
        expect(read(form)).to.eql([
          'LinesPost=changes',
          'Lines[0].Id=7',
          'Lines[0].Name=Chai',
          'Lines[1].Id=9',
          'Lines[1].Name=Olive',
          'LinesCount=2',
        ]);
      });
    }

    it('refuses a move that it could not post', async () => {
      const { list } = await show(lines({ attributes: 'post="changes"' }));
      await click(action(list, 'move-down'));
      expect(shown(list)).to.eql(['Tea', 'Jam', 'Oil']);
      expect(takeErrors())
        .to.have.length(1)
        .and.match(/needs order-field/);
    });
  });

  describe('post-original', () => {
    it('adds the rows as first loaded, before the count', async () => {
      const { form, list } = await show(lines({ names: ['Tea', 'Jam'], attributes: 'post-original' }));
      list.deleteRow(1);
      await type(textBoxOf(list), 'Chai');
      expect(post(form).slice(3)).to.eql([
        'LinesDeleted=8',
        'LinesOriginal[0].Id=7',
        'LinesOriginal[0].Name=Tea',
        'LinesOriginal[1].Id=8',
        'LinesOriginal[1].Name=Jam',
        'LinesCount=1',
      ]);
    });

    it('with post="changes", adds only those that the post speaks of', async () => {
      const { form, list } = await show(
        lines({ server: 'json', attributes: 'post-original post="changes"' }),
      );
      await type(textBoxOf(rowsOf(list)[1]), 'Honey');
      expect(JSON.parse(new FormData(form).get('lines')).original).to.eql([{ id: '8', name: 'Jam' }]);
    });
  });

  describe('json', () => {
    it('posts a chosen file beside the JSON, under its row’s index', async () => {
      const { form, list } = await show(
        lines({
          server: 'json',
          names: ['Tea', 'Jam'],
          extra: (nameOf) => `<input type="file" name="${nameOf('photo')}">`,
        }),
      );
      await chooseFile(rowsOf(list)[1].querySelector('[type=file]'), 'LICENSE');
      list.moveRow(1, 0);
      expect(post(form)).to.eql([
        'lines[0][photo]=LICENSE',
        'lines={"post":"all","deleted":[],"rows":[{"id":"8","name":"Jam"},{"id":"7","name":"Tea"}]}',
      ]);
    });

    it('still validates its controls, radios included, and leaves disabled ones out', async () => {
      const extra = (nameOf) =>
        `<input type="radio" name="${nameOf('size')}" value="S" required><input name="${nameOf('note')}" value="x" disabled>`;
      const { form, list } = await show(lines({ server: 'json', names: ['Tea'], extra }));
      form.requestSubmit();
      await click(list.querySelector('[type=radio]'));
      await type(textBoxOf(list), '');
      form.requestSubmit();
      expect(form.submits).to.equal(0);
      await type(textBoxOf(list), 'Chai');
      form.requestSubmit();
      expect(form.submits).to.equal(1);
      expect(JSON.parse(new FormData(form).get('lines')).rows).to.eql([{ id: '7', name: 'Chai', size: 'S' }]);
    });
  });

  describe('the field limit', () => {
    const names = (count) => Array.from({ length: count }, (_, index) => `Item ${index}`);

    it('lets exactly the limit through, and stops one field more with the limit and the remedies', async () => {
      const { form, list } = await show(lines({ server: 'php', names: names(499) }));
      form.requestSubmit();
      expect([post(form).length, form.submits]).to.eql([1000, 1]);
      list.addRow({ name: 'One more' });
      form.requestSubmit();
      expect(form.submits).to.equal(1);
      const alert = part(list, 'alert');
      expect(alert.textContent).to.match(/1,001 fields.*accepts 1,000.*post="changes".*max-fields/);
      expect(document.activeElement).to.equal(alert.parentElement);
    });

    it('holds with novalidate, and gives way to max-fields', async () => {
      const { form, list } = await show(lines({ attributes: 'max-fields="7"' }));
      form.noValidate = true;
      form.requestSubmit();
      expect(form.submits).to.equal(0);
      list.maxFields = 8;
      await settle();
      form.requestSubmit();
      expect(form.submits).to.equal(1);
      expect(part(list, 'alert')).to.equal(null);
    });

    it('counts rows for Spring', async () => {
      const { form, list } = await show(lines({ server: 'spring', names: names(257) }));
      form.requestSubmit();
      expect(part(list, 'alert').textContent).to.match(/257 rows.*256/);
      list.deleteRow(0);
      form.requestSubmit();
      expect(form.submits).to.equal(1);
    });

    it('holds Spring to 1,000 fields, and to 50 in a multipart post', async () => {
      const extra = (nameOf) => `<input name="${nameOf('a')}"><input name="${nameOf('b')}">`;
      const large = await show(lines({ server: 'spring', names: names(250), extra }));
      large.form.requestSubmit();
      expect(part(large.list, 'alert').textContent).to.match(/1,002 fields.*accepts 1,000/);

      const { form, list } = await show(lines({ server: 'spring', names: names(24) }));
      form.enctype = 'multipart/form-data';
      form.requestSubmit();
      expect([post(form).length, form.submits]).to.eql([50, 1]);
      list.addRow({ name: 'One more' });
      form.requestSubmit();
      expect(part(list, 'alert').textContent).to.match(/51 fields.*accepts 50/);
      list.maxFields = 51;
      await settle();
      form.requestSubmit();
      expect(form.submits).to.equal(2);
    });

    it('counts parts only while a chosen file makes the post multipart', async () => {
      const extra = (nameOf) => `<input type="file" name="${nameOf('photo')}">`;
      const { form, list } = await show(lines({ server: 'spring', names: names(30), extra }));
      await chooseFile(list.querySelector('[type=file]'), 'docs/order.png');
      form.requestSubmit();
      expect(part(list, 'alert').textContent).to.match(/92 fields.*accepts 50/);
      list.deleteRow(0);
      form.requestSubmit();
      expect(form.submits).to.equal(1);
    });

    it('lets 5,000 rows with three edits through under post="changes"', async () => {
      const { form, list } = await show(
        lines({ server: 'django', names: names(5000), attributes: 'post="changes"' }),
      );
      const rows = rowsOf(list);
      for (const index of [0, 2500, 4999]) await type(textBoxOf(rows[index]), 'x');
      form.requestSubmit();
      expect([post(form).length, form.submits]).to.eql([12, 1]);
    });
  });

  describe('an adapter of one’s own', () => {
    it('names, parses and marks the rows, even when it is registered after the tag has connected', async () => {
      const { form, list } = await show(
        `<mv-sortable-list name="lines" server="underscores"><ul>
          <li><input name="lines__0__id" value="7"></li><li><input name="lines__1__id" value="8"></li>
        </ul></mv-sortable-list>`,
        {
          prepare: () =>
            queueMicrotask(() =>
              registerAdapter('underscores', {
                rowName: (name, index) => `${name}__${index}`,
                fieldName: (row, field) => `${row}__${field}`,
                markers: (name) => ({ count: `${name}_total`, deleted: `${name}_gone` }),
              }),
            ),
        },
      );
      list.deleteRow(0);
      expect(post(form)).to.eql(['lines__0__id=8', 'lines_gone=7', 'lines_total=1']);
    });

    it('can build on a built-in one', async () => {
      registerAdapter('small-php', { ...adapters.php, maxFields: 3 });
      const { form } = await show(lines({ server: 'php' }).replace('"php"', '"small-php"'));
      form.requestSubmit();
      expect(form.submits).to.equal(0);
    });
  });
});
