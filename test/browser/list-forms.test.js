// A list and the form that it posts with: one that it names, the files in it, and a save that must wait.
import { expect } from 'chai';
import { idle, showGrid } from './support/crud.js';
import { heldItems } from './support/items.js';
import { lines } from './support/markup.js';
import { action, inputOf, part, post, rowsOf, settle, show, until } from './support/page.js';
import { chooseFile, click, keys, press, type } from './support/user.js';

describe('a list outside its form', () => {
  const inForm = (markup, id) => markup.replaceAll('<input', `<input form="${id}"`);

  async function showApart(markup) {
    const forms = ['a', 'b'].map((id) => Object.assign(document.createElement('form'), { id }));
    const { form, list } = await show(markup, { prepare: (_, around) => around.after(...forms) });
    return { around: form, list, forms };
  }

  it('posts its rows and markers there, when only the tag names the form', async () => {
    const { around, list, forms } = await showApart(lines({ names: ['Tea', 'Jam'], attributes: 'form="a"' }));
    await click(action(list, 'delete'));
    list.addRow({ Name: 'Rye', Note: 'unshown' });
    expect([post(forms[0]).join('&'), post(around)]).to.eql([
      'LinesPost=all&Lines[0].Id=8&Lines[0].Name=Jam&Lines[1].Name=Rye&Lines[1].Note=unshown&LinesDeleted=7&LinesCount=2',
      [],
    ]);
  });

  it('takes the form from its template while it has no rows', async () => {
    const { forms } = await showApart(inForm(lines({ names: [] }), 'a'));
    expect(post(forms[0])).to.eql(['LinesPost=all', 'LinesCount=0']);
  });

  it('gives a radio its form back when its row is posted again', async () => {
    const extra = (name) => `<input type="radio" name="${name('Size')}" value="S">`;
    const { around, list, forms } = await showApart(
      inForm(lines({ extra, attributes: 'post="changes"' }), 'a'),
    );
    await click(list.querySelector('[type=radio]'));
    expect([post(forms[0]).includes('Lines[0].Size=S'), post(around)]).to.eql([true, []]);
  });

  it('posts a row that is moved to another list with that list’s form', async () => {
    const markup = lines({ names: ['Tea'], attributes: 'group="g"' });
    const { around, list, forms } = await showApart(
      inForm(markup, 'a') + inForm(markup.replaceAll('Lines', 'Others').replace('"7"', '"8"'), 'b'),
    );
    around.lastElementChild.moveRow(rowsOf(list)[0], 0);
    expect(forms.map((form) => post(form).filter((entry) => entry.includes('Name')))).to.eql([
      [],
      ['Others[0].Name=Tea', 'Others[1].Name=Tea'],
    ]);
  });

  it('stays in the form around it when only some controls name another', async () => {
    const extra = (name) => `<input type="checkbox" form="a" name="${name('Mark')}">`;
    const { around, list } = await showApart(lines({ extra }));
    expect([list.form, list.querySelector('[type=checkbox]').form.id]).to.eql([around, 'a']);
  });
});

describe('a file in a list', () => {
  async function withFile(button = '<button>Save</button>') {
    const extra = (name) => `<input type="file" name="${name('Photo')}">`;
    const { form, list } = await show(lines({ extra }) + button);
    const input = list.querySelector('[type=file]');
    await chooseFile(input, 'LICENSE');
    await until(() => input.files.length > 0);
    return { form, list, input, button: form.lastElementChild };
  }

  it('makes its form multipart, for as long as it is chosen', async () => {
    const { form, input, button } = await withFile('<button formenctype="text/plain">Save</button>');
    await until(() => form.enctype === 'multipart/form-data');
    await click(button);
    expect([form.submits, button.formEnctype]).to.eql([1, 'multipart/form-data']);
    input.value = '';
    form.requestSubmit(button);
    expect([form.getAttribute('enctype'), button.formEnctype]).to.eql([null, 'text/plain']);
  });

  it('is left to a script that takes over a form without a method', async () => {
    const { form, list, button } = await withFile();
    form.removeAttribute('method');
    await click(button);
    expect([form.submits, part(list, 'alert')]).to.eql([1, null]);
  });
});

describe('an immediate row with a pending lookup', () => {
  for (const way of ['Save', 'Enter']) {
    it(`is saved on the reply, after ${way}`, async () => {
      const { items, answer } = heldItems(() => [{ value: 2, display: 'Acid' }]);
      const edit = document.createElement('template');
      edit.innerHTML = '<mv-autocomplete name="kindId"></mv-autocomplete>';
      const columns = [{ field: 'kindId', edit }, { field: 'name' }];
      const { grid, server } = await showGrid('mode="immediate"', { columns });
      await click(action(grid, 'edit'));
      await until(() => grid.querySelector('mv-autocomplete'));
      const lookup = Object.assign(grid.querySelector('mv-autocomplete'), { items });
      await settle();
      await type(inputOf(lookup), 'acid\t');
      await keys('Lime');
      await (way === 'Enter' ? press('Enter') : click(action(grid, 'save')));
      await answer('acid');
      await until(() => !lookup.isConnected);
      await idle(grid);
      expect(await server.row(1)).to.include({ name: 'Lime', kindId: 2 });
    });
  }
});

it('a double click submits the form around an mv-form once', async () => {
  const schema = JSON.stringify({ version: 1, fields: [{ field: 'agreed', type: 'boolean' }] });
  const { form } = await show(`<button>Save</button><mv-form schema='${schema}'></mv-form>`);
  await until(() => form.querySelector('[type=checkbox]'));
  await click(form.firstElementChild, { count: 2 });
  expect(form.submits).to.equal(1);
});
