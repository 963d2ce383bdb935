import { expect } from 'chai';
import { z } from 'zod';
import { readPost } from '../../src/server/index.ts';
import { itemsServer } from './support/items.js';
import { lines } from './support/markup.js';
import { inputOf, part, post, rowsOf, settle, show, takeErrors, until } from './support/page.js';
import { click, press } from './support/user.js';

const texts = (element) => [...inputOf(element).options].map(({ text }) => text);
const loaded = (element) => until(() => !element.querySelector('[aria-busy]'));

async function next(element, key = 'ArrowDown') {
  inputOf(element).focus();
  await press(key);
}

describe('<mv-select>', () => {
  it('is filled from a URL, and chooses nothing by itself', async () => {
    const { base } = itemsServer();
    const { form } = await show(
      `<mv-select name="P" items-url="${base}/products?hold=1" placeholder="Choose"></mv-select>`,
    );
    const element = form.firstElementChild;
    expect([texts(element), post(form)]).to.eql([['Choose', 'Loading…'], ['P=']]);
    await fetch(`${base}/release`);
    await loaded(element);
    expect([texts(element).slice(0, 2), texts(element).at(-1), post(form)]).to.eql([
      ['Choose', 'Chai'],
      '<img src=x>',
      ['P='],
    ]);
    await next(element);
    expect([post(form), element.selectedItems[0].Group]).to.eql([['P=1'], 'drinks']);
  });

  it('is filled from a function or an array, and keeps a key that is not among the items', async () => {
    const { form } = await show(
      '<mv-select><select name="P" required><option value="9" selected>Old</option></select></mv-select>',
    );
    const element = form.firstElementChild;
    element.items = async () => [{ id: 1, name: 'One' }];
    await settle();
    expect([texts(element), post(form)]).to.eql([['Old', 'One'], ['P=9']]);
    await next(element);
    element.items = [
      { id: 2, name: 'Two' },
      { id: 1, name: 'Uno' },
    ];
    await settle();
    expect([texts(element), post(form), element.displayValue]).to.eql([
      ['Old', 'Two', 'Uno'],
      ['P=1'],
      'Uno',
    ]);
    element.value = 2;
    expect(post(form)).to.eql(['P=2']);
  });

  it('loads on first use if it is lazy', async () => {
    const { base, queries } = itemsServer();
    const { form } = await show(
      `<mv-select lazy items-url="${base}/products"><select name="P"><option value="2" selected>Chang</option></select></mv-select>`,
    );
    expect(await queries()).to.eql([]);
    inputOf(form).focus();
    await loaded(form);
    expect([texts(form).length, post(form), await queries()]).to.eql([8, ['P=2'], ['']]);
  });

  it('says when its items cannot be loaded, keeps its value, and tries again', async () => {
    const { base } = itemsServer();
    const { form } = await show(
      `<mv-select name="P" value="2" items-url="${base}/products?fail=1"></mv-select>`,
    );
    await until(() => part(form, 'retry'));
    expect([part(form, 'failure').textContent, post(form)]).to.eql([
      'The list could not be loaded.',
      ['P=2'],
    ]);
    expect(takeErrors()).to.match(/status 500/);
    await click(part(form, 'retry'));
    await loaded(form);
    expect([part(form, 'failure'), form.firstElementChild.displayValue]).to.eql([null, 'Chang']);
  });

  it('depends on another field of its row, down a chain', async () => {
    const { base, queries } = itemsServer();
    const chosen = (value, index) => (index === undefined ? '' : `<option selected>${value}</option>`);
    const place = (
      name,
      index,
    ) => `<select name="${name('Country')}"><option>DE</option><option>FR</option></select>
      <mv-select depends-on="Country" items-url="${base}/provinces?q=_zzz_&slow=FR"><select name="${name('Province')}">${chosen('Bavaria', index)}</select></mv-select>
      <mv-select depends-on="Province" items-url="${base}/provinces?q=_zzz_&slow=FR"><select name="${name('City')}">${chosen('Munich', index)}</select></mv-select>`;
    const { form, list } = await show(lines({ extra: place }));
    const rendered = post(form);
    await loaded(form);
    expect([list.dirty, (await queries()).sort()]).to.eql([false, ['Bavaria', 'DE']]);
    const [country, province] = rowsOf(list)[1].querySelectorAll('select');
    const places = () => list.rows.map(({ Province, City }) => `${Province} ${City}`.trim());

    country.focus();
    await press('ArrowDown');
    expect(places()).to.eql(['Bavaria Munich', '', 'Bavaria Munich']);
    await press('ArrowUp');
    await settle(600);
    expect([texts(province.parentElement), post(form)], 'the slow reply for FR is ignored').to.eql([
      ['', 'Bavaria', 'Saxony'],
      rendered,
    ]);

    await press('ArrowDown');
    await loaded(form);
    await next(province.parentElement);
    expect(places()[1]).to.equal('Alsace');
    form.reset();
    expect(post(form)).to.eql(rendered);
    await settle(50);
    expect([texts(province.parentElement), post(form)]).to.eql([['', 'Bavaria', 'Saxony'], rendered]);
    const row = list.addRow();
    await settle(50);
    expect(texts(row.querySelector('mv-select'))).to.eql(['', 'Bavaria', 'Saxony']);
  });

  it('narrows a whole list down by a property, and follows an autocomplete', async () => {
    const { base } = itemsServer();
    const { form } =
      await show(`<mv-autocomplete name="Group" value="other" items='["drinks","other"]'></mv-autocomplete>
      <mv-select name="P" value="4" depends-on="Group" items-url="${base}/products"></mv-select>`);
    await loaded(form);
    const [group, product] = form.children;
    expect([texts(product)[1], post(form)]).to.eql(['Tea', ['Group=other', 'P=4']]);
    await next(group);
    await press('Enter');
    await loaded(form);
    expect([texts(product), post(form)]).to.eql([
      ['', 'Chai', 'Chang', 'Côte de Blaye'],
      ['Group=drinks', 'P='],
    ]);
  });

  it('posts an emptied list as each back end expects', async () => {
    const expected = {
      aspnet: [['tags=a'], ['tagsCount=0']],
      spring: [['tags=a'], ['_tags=on']],
      php: [['tags[]=a'], ['tags_count=0']],
      express: [['tags[]=a'], ['tags_count=0']],
      rails: [['tags[]=a'], ['tags[]=']],
      django: [['tags=a'], []],
    };
    for (const [server, posts] of Object.entries(expected)) {
      const { form } = await show(
        `<mv-select name="tags" value="a" checkboxes items='["a","b"]'></mv-select>`,
        { server },
      );
      const before = post(form);
      await click(form.querySelector(':checked[type=checkbox]'));
      expect([before, post(form)]).to.eql(posts);
      expect(readPost(new FormData(form), z.object({ tags: z.array(z.string()) }), { server }).data).to.eql({
        tags: [],
      });
    }
  });

  it('keeps the marker of an emptied list out of a row’s data, and renames it with the row', async () => {
    const { form, list } = await show(
      lines({
        extra: (name) =>
          `<mv-select checkboxes items='["a","b"]'><select multiple name="${name('Tags')}"></select></mv-select>`,
      }),
    );
    await click(rowsOf(list)[2].querySelectorAll('[type=checkbox]')[1]);
    list.moveRow(2, 0);
    await settle();
    expect([list.rows[0], list.rows[1].Tags]).to.eql([{ Id: '9', Name: 'Oil', Tags: ['b'] }, []]);
    expect(post(form).filter((entry) => entry.includes('Tags'))).to.eql([
      'Lines[0].Tags=b',
      'Lines[1].TagsCount=0',
      'Lines[2].TagsCount=0',
    ]);
  });

  it('leaves the author’s own options alone, and can be read-only', async () => {
    const { form } = await show(
      '<mv-select placeholder="Choose" readonly><select name="S"><optgroup label="G"><option>a</option></optgroup></select></mv-select>',
    );
    await next(form);
    expect([texts(form), post(form), form.querySelectorAll('optgroup option').length]).to.eql([
      ['Choose', 'a'],
      ['S='],
      1,
    ]);
  });
});
