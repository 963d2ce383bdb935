import { expect } from 'chai';
import { lines } from './support/markup.js';
import { post, rowsOf, settle, show, takeErrors, violationsIn } from './support/page.js';
import { click, press, type } from './support/user.js';

const views =
  '<div data-mv-view="card"><input name="Card" required aria-label="Card"></div><div data-mv-view="invoice" style="display:flex"><input name="Vat" value="1" aria-label="VAT"><input name="Off" disabled aria-label="Off"></div>';
const visible = (scope) =>
  [...scope.querySelectorAll('[data-mv-view]')]
    .filter((view) => view.checkVisibility())
    .map((view) => view.dataset.mvView);

describe('<mv-view-list>', () => {
  it('shows, validates and posts only the selected view, and keeps what was typed in the others', async () => {
    const { form } = await show(
      `<mv-view-list name="Pay" value="card"><button data-mv-select="card">C</button><button data-mv-select="invoice">I</button>${views}</mv-view-list>`,
    );
    const [card, invoice] = form.querySelectorAll('button');
    expect([visible(form), post(form), form.checkValidity()]).to.eql([
      ['card'],
      ['Pay=card', 'Card='],
      false,
    ]);
    await click(invoice);
    expect([visible(form), post(form), form.checkValidity(), form.submits]).to.eql([
      ['invoice'],
      ['Pay=invoice', 'Vat=1'],
      true,
      0,
    ]);
    await type(form.elements.Vat, '22');
    await click(card);
    await click(invoice);
    expect(post(form)).to.eql(['Pay=invoice', 'Vat=22']);
  });

  it('keeps every kind of selector in step, wherever it is and whenever it comes', async () => {
    const own = 'data-mv-for="pay" aria-label="Pay"';
    const { form } = await show(`<mv-view-list id="pay" selected-class="on x">${views}</mv-view-list>
      <a href="#no" data-mv-select="card" data-mv-for="pay">Card</a><input type="checkbox" data-mv-select="invoice" ${own}>
      <input type="radio" name="r" value="card" data-mv-select ${own}><select data-mv-select ${own}><option></option><option>card</option><option>invoice</option></select>`);
    const [link, box, radio, select] = form.querySelectorAll('[data-mv-select]');
    const state = () => [
      visible(form).join(),
      link.className,
      link.ariaCurrent,
      box.checked,
      radio.checked,
      select.value,
    ];
    const [none, card, invoice] = [
      ['', '', null, false, false, ''],
      ['card', 'on x', 'true', false, true, 'card'],
      ['invoice', '', null, true, false, 'invoice'],
    ];
    let changes = 0;
    form.addEventListener('mv-change', () => changes++);
    const states = [state()];
    for (const act of [
      () => click(link),
      () => click(box),
      () => click(box),
      () => click(radio),
      () => (select.focus(), press('ArrowDown')),
    ]) {
      await act();
      states.push(state());
    }
    expect([states, changes, location.hash]).to.eql([[none, card, invoice, none, card, invoice], 5, '']);
    form.insertAdjacentHTML(
      'beforeend',
      `<p><button data-mv-select="invoice" data-mv-for="pay">Late</button>`,
    );
    await settle();
    expect([form.querySelector('button').ariaPressed, await violationsIn(form)]).to.eql(['true', []]);
    form.reset();
    expect(state()).to.eql(none);
  });

  it('starts from its ticked radio, which posts for it', async () => {
    const radios = ['card', 'invoice'].map(
      (view, index) =>
        `<input type="radio" name="Pay" value="${view}" data-mv-select ${index ? 'checked' : ''}>`,
    );
    const { form } = await show(`<mv-view-list name="Pay">${radios.join('')}${views}</mv-view-list>`);
    expect(post(form)).to.eql(['Pay=invoice', 'Vat=1']);
  });

  it('nests, and switches off all that is in a hidden view, however late it comes', async () => {
    const inner = `<mv-view-list name="Inner" value="invoice">${views}</mv-view-list>`;
    const { form } =
      await show(`<mv-view-list value="b"><fieldset data-mv-view="a" disabled hidden>${inner}</fieldset>
      <div data-mv-view="c"><mv-text-box type="decimal" name="N" value="1.5"></mv-text-box>${lines({ names: ['Tea'], attributes: 'min="2"' })}</div></mv-view-list>`);
    const outer = form.firstElementChild;
    expect([post(form), form.checkValidity()]).to.eql([[], true]);
    outer.value = 'a';
    expect([visible(form), post(form)]).to.eql([
      ['a', 'invoice'],
      ['Inner=invoice', 'Vat=1'],
    ]);
    outer.value = 'c';
    await settle();
    expect(post(form)).to.eql([
      'N=1.5',
      '__Invariant=N',
      'LinesPost=all',
      'Lines[0].Id=7',
      'Lines[0].Name=Tea',
      'LinesCount=1',
    ]);
    outer.value = '';
    await settle();
    expect(post(form)).to.eql([]);
  });

  it('moves focus on when the selector was in the view that it hides', async () => {
    const { form } = await show(
      '<mv-view-list value="a"><div data-mv-view="a"><button data-mv-select="b">Next</button></div><div data-mv-view="b"><input name="B"></div></mv-view-list>',
    );
    form.querySelector('button').focus();
    await press('Enter');
    expect(document.activeElement.name).to.equal('B');
  });

  it('takes a row’s data, where two views may have a field of one name', async () => {
    const amounts = ['card', 'invoice']
      .map((view) => `<div data-mv-view="${view}"><input name="amount"></div>`)
      .join('');
    const templates = [
      `<mv-view-list name="pay"><button data-mv-select="card">C</button>${amounts}</mv-view-list>`,
      `<mv-view-list><input type="radio" name="pay" value="card" data-mv-select><input type="radio" name="pay" value="invoice" data-mv-select>${amounts}</mv-view-list>`,
    ];
    for (const template of templates) {
      const rows = [
        { id: 1, pay: 'invoice', amount: 5 },
        { id: 2, pay: 'invoice', amount: 6 },
      ];
      const { form, list } = await show(
        `<mv-sortable-list name="l"><ul></ul><template><li>${template}</li></template></mv-sortable-list>`,
        { server: 'php', prepare: (element) => (element.rows = rows) },
      );
      expect([visible(form), list.dirty]).to.eql([['invoice', 'invoice'], false]);
      await click(rowsOf(list)[1].querySelector('[data-mv-select]'));
      await type(rowsOf(list)[1].querySelector('[data-mv-view] input'), '7');
      expect([list.rows, post(form).filter((entry) => entry.includes('amount'))]).to.eql([
        [rows[0], { id: 2, pay: 'card', amount: 7 }],
        ['l[0][amount]=5', 'l[1][amount]=7'],
      ]);
      form.reset();
      await settle();
      expect([visible(form), list.rows]).to.eql([['invoice', 'invoice'], rows]);
    }
  });

  it('reports a selector that points at nothing', async () => {
    const { form } = await show(
      '<mv-view-list></mv-view-list><button data-mv-select="a" data-mv-for="gone">A</button>',
    );
    await click(form.querySelector('button'));
    expect(takeErrors()).to.match(/no view list has that id/);
  });
});

it('a view list’s value is the default of its named radios, and its buttons never submit', async () => {
  const extra = (name) =>
    `<mv-view-list name="${name('Pay')}" value="a"><button data-mv-select="b">B</button><input type="radio" name="${name('R')}" value="a" data-mv-select aria-label="A"><p data-mv-view="a">A</p></mv-view-list>`;
  const { form, list } = await show(lines({ extra }));
  const rendered = post(form);
  expect([list.dirty, form.querySelector('[data-mv-select=b]').type]).to.eql([false, 'button']);
  await click(form.querySelector('[data-mv-select=b]'));
  form.reset();
  await settle();
  expect([list.dirty, post(form), visible(list)]).to.eql([false, rendered, ['a', 'a', 'a']]);
});
