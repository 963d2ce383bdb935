import { expect } from 'chai';
import { lines } from './support/markup.js';
import { action, post, settle, show, shown, takeErrors, until } from './support/page.js';
import { click } from './support/user.js';

const rendered = ['Lines[0].Id=7', 'Lines[0].Name=Tea', 'Lines[1].Name=Jam', 'Lines[2].Name=Oil'];
const withAttributes = (attributes) => lines({ attributes });

const faults = {
  'a wrapper marked as the container': [
    lines().replace('<table>', '<table data-mv-rows>'),
    /first row holds the fields of several/,
  ],
  'disabled on the tag': [withAttributes('disabled'), /<fieldset disabled>/],
  'rows in two containers': [
    lines().replace('</tr><tr>', '</tr></tbody><tbody><tr>'),
    /Lines\[1\]\.Name is outside its rows/,
  ],
  'buttons without a mode': [
    withAttributes('row-buttons="delete"').replace('mode="batch"', ''),
    /Add mode="batch"/,
  ],
  'a wrong mode': [lines().replace('"batch"', '"bulk"'), /mode cannot be "bulk"\. Use batch/],
  'a wrong post': [withAttributes('post="some"'), /post cannot be "some"\. Use all or changes/],
  'an unknown back end': [
    lines().replace('"aspnet"', '"asp"'),
    /no adapter "asp"\. Use one of aspnet, .*registerAdapter/,
  ],
  'the wrong back end': [
    lines().replace('"aspnet"', '"django"'),
    /not named for it: expected Lines-0-….*set server/,
  ],
  'a min that is no number': [withAttributes('min="two"'), /min must be a whole number/],
  'a min above max': [withAttributes('min="9" max="1"'), /min="9" is above max="1"/],
  'a wrong opacity': [withAttributes('drag-opacity="60"'), /drag-opacity must be a number from 0 to 1/],
  'an unknown operation': [withAttributes('operations="add edit remove"'), /operations cannot be "remove"/],
  'an unknown row button': [withAttributes('row-buttons="erase"'), /row-buttons cannot be "erase"/],
  'a misspelled attribute': [withAttributes('keyField="Id"'), /no attribute keyfield\. Write key-field/],
  'a missing key field': [
    withAttributes('key-field="Code" post="changes"'),
    /No row has the key field "Code"/,
  ],
  'a missing template id': [withAttributes('templates="gone"'), /templates names "gone"/],
  'errors that are not JSON': [withAttributes('errors="oops"'), /errors must be a JSON object/],
  'a duplicate key': [
    lines().replace('value="8"', 'value="7"').replace('value="9"', 'value="7"'),
    /Two rows have the key "7"\. Give each its own Id/,
  ],
  'an unknown action': [lines().replaceAll('"move-up"', '"up"'), /data-mv-action cannot be "up"/],
  'a template with two roots': [
    lines().replace('</template>', '<tr></tr></template>'),
    /exactly one root element/,
  ],
  'an unknown row type': [
    lines()
      .replace('<template>', '<template data-mv-row-type="product">')
      .replaceAll('<tr><td><input type', '<tr data-mv-row-type="gift"><td><input type'),
    /no row type "gift"\. Use one of product/,
  ],
};

describe('bad input', () => {
  for (const [fault, [markup, remedy]] of Object.entries(faults)) {
    it(`${fault} gives one error that names the element and the remedy, and the form still posts`, async () => {
      const { form, list } = await show(markup);
      const errors = [];
      await until(() => errors.push(...takeErrors()));
      list.caption = 'Drawn again';
      await list.updateComplete;
      // An unknown back end is reported in the next task.
      await settle();
      errors.push(...takeErrors());
      expect(errors).to.have.length(1);
      expect(errors[0])
        .to.match(/^<mv-grid name="Lines">: /)
        .and.match(remedy);
      form.requestSubmit();
      expect(form.submits).to.equal(1);
      expect(post(form)).to.include.members(rendered);
    });
  }

  it('takes an empty attribute, as template engines write for a null, for an absent one', async () => {
    const empty = 'data-mv-state="" data-mv-original="" data-mv-row-type=""';
    const { list } = await show(
      withAttributes('post="" errors="" max="" key-field=""').replace('<tbody><tr>', `<tbody><tr ${empty}>`),
    );
    expect([list.dirty, takeErrors(), !!list.addRow()]).to.eql([false, [], true]);
  });

  it('leaves misnamed rows exactly as they were rendered', async () => {
    const { form, list } = await show(lines({ names: ['Tea'] }).replace('name="Lines"', 'name="lines"'));
    await click(action(list, 'delete'));
    expect([post(form), takeErrors().length]).to.eql([['Lines[0].Id=7', 'Lines[0].Name=Tea'], 1]);
  });

  it('takes bracketed names for a back end that was not set', async () => {
    await show(lines({ server: 'php' }).replace('server="php"', ''));
    expect(takeErrors()).to.match(/set server/);
  });

  it('holds rows back, and posts no empty list, until it has columns to show them in', async () => {
    const { form, list } = await show('<mv-grid name="L" mode="batch"></mv-grid>');
    Object.assign(list, { columns: ['a'], rows: [{ a: 'x' }] });
    await settle();
    expect([post(form), takeErrors().length]).to.eql([[], 2]);
    list.columns = [{ field: 'a', items: { x: 'X' } }];
    await settle();
    expect(post(form)).to.include('L[0].a=x');
    expect(takeErrors()).to.match(/items must be an array/);
  });

  it('reports a fault in a nested template once, not once per row', async () => {
    await show(lines({ extra: () => '<mv-sortable-list name="Tags" max="x"><ul></ul></mv-sortable-list>' }));
    expect(takeErrors()).to.have.length(1);
  });

  it('adds nothing for an unknown row type, or without a template', async () => {
    const { list } = await show(
      lines()
        .replace('<template>', '<template data-mv-row-type="product">')
        .replace('action="add"', 'action="add" data-mv-row-type="gift"'),
    );
    await click(action(list, 'add'));
    await click(action(list, 'add'));
    expect([shown(list).length, takeErrors().length]).to.eql([3, 1]);

    const bare = await show('<mv-sortable-list name="Tags"><ul></ul></mv-sortable-list>');
    expect(bare.list.addRow()).to.equal(undefined);
    expect(takeErrors()).to.match(/nothing to make a row from/);
  });

  it('keeps a data row of an unknown type, and posts its type as it came', async () => {
    const { form, list } = await show(
      '<mv-sortable-list name="L" type-field="k"><ul></ul><template data-mv-row-type="a"><li><input name="n"></li></template></mv-sortable-list>',
    );
    list.rows = [{ k: 'b', n: 1, other: 2 }];
    await settle();
    expect(post(form)).to.include.members(['L[0].k=b', 'L[0].n=1', 'L[0].other=2']);
    expect(takeErrors()).to.have.length(1);
  });

  it('refuses rows and columns of the wrong shape, and survives cyclic data', async () => {
    const { form, list } = await show('<mv-grid name="L" mode="batch"></mv-grid>');
    list.rows = '[]';
    expect(takeErrors()).to.match(/rows must be an array/);
    const row = { n: 'a' };
    row.owner = { name: 'o', rows: [row] };
    Object.assign(list, { columns: [{ field: 'n' }, 'x'], rows: [row] });
    await settle();
    expect(takeErrors()).to.match(/columns must be an array of objects with a field/);
    expect(post(form)).to.eql(['LPost=all', 'L[0].n=a', 'L[0].owner.name=o', 'LCount=1']);
  });

  it('names a button whose data-mv-for finds nothing', async () => {
    const { form } = await show(
      `${lines()}<button type="button" id="more" data-mv-action="add" data-mv-for="lines">Add</button>`,
    );
    await click(form.lastElementChild);
    expect(takeErrors()).to.match(/^<button id="more">: data-mv-for names "lines"/);
  });
});
