import { expect } from 'chai';
import { z } from 'zod';
import { readPost } from '../../src/server/index.ts';
import { heldItems, itemsServer } from './support/items.js';
import { lines } from './support/markup.js';
import { inputOf, part, post, rowsOf, settle, show, takeErrors, until } from './support/page.js';
import { click, keys, press } from './support/user.js';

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
    const { base, queries, release } = itemsServer();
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
    await release();
    await loaded(form);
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
    await until(() => texts(province.parentElement).includes('Saxony'));
    expect([texts(province.parentElement), post(form)]).to.eql([['', 'Bavaria', 'Saxony'], rendered]);
    const row = list.addRow();
    await until(() => texts(row.querySelector('mv-select')).includes('Saxony'));
    expect(texts(row.querySelector('mv-select'))).to.eql(['', 'Bavaria', 'Saxony']);
  });

  it('ignores the reply for an earlier value of the other field, even if it comes last', async () => {
    const { items, answer } = heldItems((country) => [`In ${country}`]);
    const { form } = await show(
      '<select name="Country"><option>DE</option><option>FR</option></select><mv-select depends-on="Country"></mv-select>',
      { prepare: (_, parent) => (parent.lastElementChild.items = items) },
    );
    await next(form);
    await answer('FR');
    await answer('DE');
    expect(texts(form.lastElementChild)).to.eql(['', 'In FR']);
  });

  for (const [typed, chords, chosen] of [
    ['cote d', [], 'Côte de Blaye'],
    ['cc', [], 'Chang'],
    ['t', ['ArrowUp'], 'Côte de Blaye'],
    ['x', [], ''],
    ['t', ['Escape'], ''],
  ]) {
    it(`acts on the keys that were pressed while it was loading: ${typed} ${chords}`, async () => {
      const { items, answer } = heldItems(() => ['Chai', 'Chang', 'Côte de Blaye', 'Tea']);
      const { form } = await show('<mv-select name="P" lazy></mv-select>', {
        prepare: (_, parent) => (parent.firstElementChild.items = items),
      });
      let changes = 0;
      form.addEventListener('change', () => changes++);
      inputOf(form).focus();
      await keys(typed);
      await press(...chords, 'Tab');
      await answer('');
      expect([post(form), changes]).to.eql([[`P=${chosen}`], chosen ? 1 : 0]);
    });
  }

  for (const [country, posted, submits] of [
    ['Germany', ['Country=Germany', 'Province=Saxony'], 1],
    ['Nowhere', ['Country=', 'Province='], 0],
  ]) {
    it(`holds keys and a submit while the field that it depends on is looked up: ${country}`, async () => {
      const [countries, provinces] = [heldItems(() => ['Germany']), heldItems(() => ['Bavaria', 'Saxony'])];
      const { form } = await show(
        '<mv-autocomplete name="Country"></mv-autocomplete><mv-select name="Province" depends-on="Country"></mv-select><button>Save</button>',
      );
      [form.children[0].items, form.children[1].items] = [countries.items, provinces.items];
      let refusals = 0;
      form.addEventListener('invalid', () => refusals++, true);
      inputOf(form).focus();
      await keys(`${country}\tsa`);
      await click(form.lastElementChild);
      await countries.answer(country);
      if (submits) await provinces.answer(country);
      await until(() => form.submits + refusals > 0);
      expect([post(form), form.submits]).to.eql([posted, submits]);
    });
  }

  it('posts neither its text nor a rendered marker while it is disabled', async () => {
    const { form } = await show(
      `<mv-select disabled><select name="P"><option>a</option></select><input type="hidden" name="Text" value="a" data-mv-display-value></mv-select>
      <mv-select disabled><input type="hidden" name="tags[]" value=""><select multiple name="tags[]"></select></mv-select>`,
      { server: 'rails' },
    );
    expect(post(form)).to.eql([]);
    for (const element of form.children) element.disabled = false;
    await settle();
    expect(post(form)).to.eql(['P=a', 'Text=a', 'tags[]=']);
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
