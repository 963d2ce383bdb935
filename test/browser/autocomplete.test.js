import { expect } from 'chai';
import { itInChromium } from './support/engine.js';
import { heldItems, itemsServer } from './support/items.js';
import { lines } from './support/markup.js';
import {
  inputOf,
  messageOf,
  part,
  post,
  rowsOf,
  settle,
  show,
  takeErrors,
  until,
  violationsIn,
} from './support/page.js';
import { frame } from './support/scrolling.js';
import { click, compose, keys, press, type } from './support/user.js';

const fields =
  '<input type="hidden" name="Id" value="4"><input name="Name" value="Tea" aria-label="Product">';
const options = (scope) => [...scope.querySelectorAll('[role=option]')];
const offered = (scope) => options(scope).map(({ textContent }) => textContent.trim());
const state = (scope) => part(scope, 'state')?.firstChild.textContent;

async function remote(attributes = '', { query = '', inside = fields, around = (markup) => markup } = {}) {
  const server = itemsServer();
  const { form } = await show(
    around(`<mv-autocomplete items-url="${server.base}/products?q=_q_${query}" url-token="_q_" items-value-property="Value"
      items-display-property="Display" ${attributes} debounce="0">${inside}</mv-autocomplete><button>Save</button>`),
  );
  const element = form.querySelector('mv-autocomplete');
  return { form, element, input: inputOf(element), ...server };
}

const products = ['Chai', 'Chocolade', 'Côte de Blaye', 'Tea'].map((name, index) => ({
  id: index + 1,
  name,
  price: index + 10,
}));
const search = (query) => products.filter(({ name }) => name.toLowerCase().startsWith(query.toLowerCase()));

async function held(attributes = '') {
  const source = heldItems(search);
  const { form } = await show(
    `<mv-autocomplete ${attributes}>${fields}</mv-autocomplete><input aria-label="Price"><p><button>Save</button>`,
    { prepare: (_, parent) => (parent.firstElementChild.items = source.items) },
  );
  const element = form.firstElementChild;
  return { form, element, input: inputOf(element), price: element.nextElementSibling, ...source };
}

describe('<mv-autocomplete>', () => {
  it('is a combobox that is used with the keyboard alone', async () => {
    const { form, element, input } = await remote();
    await type(input, 'ch');
    await until(() => offered(form).length === 2);
    await press('ArrowUp');
    expect([
      input.role,
      input.ariaExpanded,
      input.ariaControlsElements[0].role,
      input.ariaActiveDescendantElement.textContent,
    ]).to.eql(['combobox', 'true', 'listbox', 'Chang']);
    expect([part(form, 'status').textContent, await violationsIn(form)]).to.eql(['2 results', []]);
    await press('Enter');
    expect([post(form), input.ariaExpanded, form.submits, element.selectedItem.Group]).to.eql([
      ['Id=2', 'Name=Chang'],
      'false',
      0,
      'drinks',
    ]);
    await press('Enter');
    expect(form.submits).to.equal(1);
  });

  it('lets go of the key when the text is edited, and takes it back with the text', async () => {
    const { form, element, input } = await remote();
    input.focus();
    await press('End', 'x');
    await until(() => state(form) === 'No results');
    await press('Enter');
    expect([post(form), form.submits, messageOf(element)]).to.eql([
      ['Id=', 'Name=Teax'],
      0,
      'Choose from the list.',
    ]);
    await press('Backspace');
    expect([post(form), form.checkValidity()]).to.eql([['Id=4', 'Name=Tea'], true]);
    await type(input, '');
    expect([post(form), form.checkValidity()]).to.eql([['Id=', 'Name='], true]);
  });

  it('gives a name that is typed in full its key, even after the user has left', async () => {
    const { form, input } = await remote('debounce="100"');
    await type(input, 'cote de blaye');
    await press('Tab');
    await until(() => form.checkValidity());
    expect([post(form), part(form, 'popup'), messageOf(form)]).to.eql([
      ['Id=3', 'Name=Côte de Blaye'],
      null,
      undefined,
    ]);
  });

  it('allows free text, in the key’s field if the text has none', async () => {
    const named = await remote('free-text required');
    await type(named.input, 'Mate');
    await until(() => named.form.matches(':valid'));
    expect(post(named.form)).to.eql(['Id=', 'Name=Mate']);
    const nameless = await remote('free-text name="Id"', { inside: '' });
    await type(nameless.input, 'Mate');
    expect(post(nameless.form)).to.eql(['Id=Mate']);
  });

  it('waits for enough text and a pause, and encodes the text', async () => {
    const { form, input, queries } = await remote('min-length="2" debounce="300"');
    await type(input, 'a');
    // Down would search at once.
    await press('ArrowDown');
    expect([await queries(), part(form, 'popup')]).to.eql([[], null]);
    await keys('&b #1 + 50%');
    expect(state(form)).to.equal('Loading…');
    await until(() => offered(form).length > 0);
    expect([(await queries()).at(-1), (await queries()).length < 5, offered(form)]).to.eql([
      'a&b #1 + 50%',
      true,
      ['A&B #1 + 50%'],
    ]);
  });

  it('shows the newest reply, whichever comes last', async () => {
    const { form, input, answer } = await held('debounce="0"');
    await type(input, 'cô');
    await answer('cô');
    await answer('c');
    expect([offered(form), form.querySelector('mark').textContent]).to.eql([['Côte de Blaye'], 'Cô']);
  });

  it('says when nothing is found or the list fails, and tries again by key or pointer', async () => {
    const { form, input } = await remote('', { query: '&fail=2' });
    await type(input, 'q');
    await until(() => state(form) === 'The list could not be loaded.');
    expect([takeErrors().length, await violationsIn(form)]).to.eql([1, []]);
    await press('Enter');
    await until(() => part(form, 'retry'));
    await click(part(form, 'retry'));
    await until(() => state(form) === 'No results');
    expect([document.activeElement === input, form.submits]).to.eql([true, 0]);
  });

  it('shares replies by URL or by dataset name, and never otherwise', async () => {
    const [one, other] = [itemsServer(), itemsServer()];
    const tag = ({ base }, own = '') =>
      `<mv-autocomplete debounce="0" items-url="${base}/products?q=_zzz_&slow=t" ${own}></mv-autocomplete>`;
    const name = `dataset-name="${one.base}"`;
    const { form } = await show([tag(one), tag(one), tag(other), tag(one, name), tag(other, name)].join(''));
    for (const element of form.children) await type(inputOf(element), 't');
    await Promise.all([one.release(), other.release()]);
    await until(() => offered(form).length > 0);
    expect([await one.queries(), await other.queries()]).to.eql([['t', 't'], ['t']]);
  });

  it('forgets the oldest replies, and aborts a request that nobody waits for', async () => {
    const { form } = await show('<mv-autocomplete debounce="0"></mv-autocomplete>');
    const asked = [];
    form.firstElementChild.items = (query, { signal }) => {
      asked.push({ query, signal });
      return query === 'slow' ? new Promise(() => {}) : [];
    };
    const input = inputOf(form);
    input.focus();
    for (const query of ['slow', 'a', 'b', 'a', ...Array(200).keys(), 'a']) {
      input.value = query;
      input.dispatchEvent(new Event('input', { bubbles: true }));
      await settle();
    }
    expect([
      asked[0].signal.aborted,
      asked[1].signal.aborted,
      asked.filter(({ query }) => query === 'a').length,
    ]).to.eql([true, false, 2]);
  });

  it('searches local items, beginnings first, up to max-results, and asks which of two namesakes', async () => {
    const { form } = await show('<mv-autocomplete name="Id" value="2" max-results="3"></mv-autocomplete>');
    form.firstElementChild.items = ['Mate', 'Téa', 'Jam', 'Jam', 'Steak', 'Stew'].map((label, index) => ({
      id: index + 1,
      label,
    }));
    await settle();
    expect(inputOf(form).value).to.equal('Téa');
    await type(inputOf(form), 'TE');
    expect(offered(form)).to.eql(['Téa', 'Mate', 'Steak']);
    await type(inputOf(form), 'Jam');
    expect(post(form)).to.eql(['Id=']);
    await click(options(form)[1]);
    expect(post(form)).to.eql(['Id=4']);
  });

  it('draws options from a template, and keeps their text text', async () => {
    const template =
      '<template><b data-mv-field="Display" data-mv-attr-title="Group"></b><i data-mv-if="Missing">!</i></template>';
    const { form, input } = await remote('', { inside: fields + template });
    await type(input, '<img');
    await until(() => offered(form).length === 1);
    expect(options(form)[0].innerHTML).to.equal('<b title="other"><mark>&lt;img</mark> src=x&gt;</b>');
  });

  it('is not clipped by a scrolling box in a dialog, which Escape leaves open', async () => {
    const around = (markup) =>
      `<dialog><div style="height:30px;overflow:auto;transform:scale(1)">${markup}</div></dialog>`;
    const { form, input } = await remote('', { around });
    form.firstElementChild.showModal();
    await type(input, 'a');
    await until(() => offered(form).length > 3 && part(form, 'popup').style.maxHeight);
    await frame();
    const [popup, anchor] = [part(form, 'popup'), input].map((each) => each.getBoundingClientRect());
    expect([popup.top - anchor.bottom, popup.left - anchor.left].map(Math.round)).to.eql([4, 0]);
    await press('Escape');
    expect([part(form, 'popup'), form.firstElementChild.open]).to.eql([null, true]);
    await press('ArrowDown');
    await until(() => offered(form).length > 3);
    await click(options(form)[4]);
    expect(post(form)).to.eql(['Id=5', 'Name=Teapot']);
  });

  itInChromium('leaves the keys to an input method while it composes', async () => {
    const { form, input } = await remote();
    await type(input, '');
    await compose('c');
    await until(() => offered(form).length > 0);
    await press('ArrowDown');
    expect([input.ariaActiveDescendantElement, form.submits]).to.eql([null, 0]);
  });

  it('takes a key and its text from a script, in either order, and never leaves them apart', async () => {
    const { form, input, element } = await remote();
    Object.assign(input, { value: 'Chai' }).form.elements.Id.value = '1';
    await settle();
    expect(post(form)).to.eql(['Id=1', 'Name=Chai']);
    element.value = '4';
    expect(post(form)).to.eql(['Id=4', 'Name=Tea']);
    element.value = '77';
    expect(post(form)).to.eql(['Id=77', 'Name=']);
    input.value = 'Other';
    await settle();
    expect(post(form)).to.eql(['Id=', 'Name=Other']);
  });
});

describe('<mv-autocomplete> before its reply', () => {
  for (const [attributes, text, submits, posted] of [
    ['', 'chai', 1, ['Id=1', 'Name=Chai']],
    ['', 'cha', 0, ['Id=', 'Name=cha']],
    ['free-text', 'chai', 1, ['Id=1', 'Name=Chai']],
    ['free-text', 'Kiwi', 1, ['Id=', 'Name=Kiwi']],
  ]) {
    it(`lets Enter wait for it: ${text} ${attributes}`, async () => {
      const { form, input, release } = await remote(attributes, { query: '&hold=1' });
      await type(input, text);
      await press('Enter');
      expect([form.submits, form.matches(':invalid')]).to.eql([0, true]);
      await release();
      await until(() => form.submits > 0 || offered(form).join() === 'Chai,Chang');
      expect([form.submits, post(form)]).to.eql([submits, posted]);
    });
  }

  for (const [chords, submits] of [
    [['ArrowDown', 'Enter'], 0],
    [['ArrowUp', 'Tab'], 0],
    [['ArrowDown', 'Enter', 'Enter'], 1],
  ]) {
    it(`chooses from the new search, and not from the one on screen: ${chords.join(' ')}`, async () => {
      const { form, input, answer } = await held();
      await type(input, 'ch');
      await answer('ch');
      await keys('oco');
      await press(...chords);
      expect(post(form)).to.eql(['Id=', 'Name=choco']);
      await answer('choco');
      expect([post(form), form.submits]).to.eql([['Id=2', 'Name=Chocolade'], submits]);
    });
  }

  it('only moves to an option on Down, and chooses none after Escape or a click elsewhere', async () => {
    const { form, input, price, answer } = await held();
    await type(input, 'c');
    await press('ArrowDown', 'ArrowDown');
    await answer('c');
    expect([input.ariaActiveDescendantElement.textContent, post(form)[0]]).to.eql(['Chocolade', 'Id=']);
    for (const [text, leave] of [
      ['ch', () => press('Enter', 'Escape')],
      ['cho', () => click(price)],
    ]) {
      await type(input, text);
      await press('ArrowDown');
      await leave();
      await answer(text);
      expect([post(form), form.submits]).to.eql([['Id=', `Name=${text}`], 0]);
    }
  });

  it('gives the item of the first text when that is typed again, and tells the page', async () => {
    const { form, element, input, price, answer } = await held();
    element.addEventListener('change', () => (price.value = element.selectedItem?.price ?? price.value));
    await type(input, 'Chai\t');
    await answer('Chai');
    expect(price.value).to.equal('10');
    await type(input, 'Tea\t');
    await answer('Tea');
    expect([post(form), element.selectedItem, price.value]).to.eql([['Id=4', 'Name=Tea'], products[3], '13']);
  });

  it('fires no change for a text that was only typed back', async () => {
    const { element, input, answer } = await held();
    let changes = 0;
    element.addEventListener('change', () => changes++);
    input.focus();
    await press('End', 'x', 'Backspace', 'Tab');
    const onLeaving = changes;
    await answer('Tea');
    // WebKit itself fires one on leaving, and that has come without the item.
    expect([changes, element.selectedItem]).to.eql([onLeaving * 2, products[3]]);
  });

  it('submits on Enter in the next field, unless the name is unknown or the user types on', async () => {
    for (const [typed, query, submits] of [
      ['Chai\t5\n', 'Chai', 1],
      ['Kiwi\t5\n', 'Kiwi', 0],
      ['Chai\t5\n0', 'Chai', 0],
    ]) {
      const { form, input, answer } = await held();
      await type(input, typed);
      await answer(query);
      await settle();
      expect([typed, form.submits]).to.eql([typed, submits]);
    }
  });

  it('submits once when two lookups get their reply together', async () => {
    const { form, element, input, items, answer } = await held();
    element.insertAdjacentHTML('afterend', '<mv-autocomplete name="Other"></mv-autocomplete>');
    element.nextElementSibling.items = items;
    await type(input, 'Chai\tChai\t');
    await click(form.querySelector('button'));
    await answer('Chai');
    await until(() => form.submits > 0);
    await settle();
    expect([post(form), form.submits]).to.eql([['Id=1', 'Name=Chai', 'Other=1'], 1]);
  });

  for (const [way, withdraw] of Object.entries({
    Escape: () => press('Escape'),
    'another button': (form) => click(form.querySelector('[type=button]')),
    'a reset': (form) => form.reset(),
  })) {
    it(`forgets a submit that is waiting, after ${way}`, async () => {
      const { form, input, answer } = await held();
      form.insertAdjacentHTML('beforeend', '<button type="button">Cancel</button>');
      await type(input, 'Chai\t');
      await click(form.querySelector('button'));
      await withdraw(form);
      await answer('Chai');
      await settle();
      expect(form.submits).to.equal(0);
    });
  }

  it('takes free text on Enter although the server fails', async () => {
    const { form, input } = await remote('free-text', { query: '&fail=99' });
    await type(input, 'Kiwi');
    await until(() => part(form, 'retry'));
    await press('Enter');
    expect([form.submits, takeErrors().length]).to.eql([1, 1]);
  });
});

it('an autocomplete tells names apart by their accents, and takes spaces for no text', async () => {
  const { form } = await show(`<mv-autocomplete name="a" items='["Café","Cafe"]'></mv-autocomplete>`);
  const seen = [];
  for (const text of ['CAFÉ', 'cafe', '  ']) {
    await type(inputOf(form), text);
    seen.push([...post(form), form.matches(':valid')]);
  }
  expect(seen).to.eql([
    ['a=Café', true],
    ['a=Cafe', true],
    ['a=', true],
  ]);
});

it('a list goes out of sight with its input', async () => {
  const { form } = await show(
    `<div style="height:80px;overflow:auto;margin-top:200px"><mv-autocomplete items='["Tea"]'></mv-autocomplete><p style="height:400px"></div>`,
  );
  const isSeen = () => {
    const { x, y } = options(form)[0].getBoundingClientRect();
    return document.elementFromPoint(x + 2, y + 2) === options(form)[0];
  };
  await type(inputOf(form), 't');
  await until(isSeen);
  // Firefox brings the caret into view a frame after a key press.
  await frame();
  form.firstChild.scrollTop = 100;
  await until(() => !isSeen());
});

it('a list opens above an input at the bottom of the window, and stays inside the window', async () => {
  const { form } = await show(
    `<mv-autocomplete style="position:fixed;bottom:20px;right:-50px" items='["Tea","Teapot"]'></mv-autocomplete>`,
  );
  await type(inputOf(form), 't');
  const gaps = () => {
    const [popup, anchor] = [part(form, 'popup'), inputOf(form)].map((each) => each.getBoundingClientRect());
    return [anchor.top - popup.bottom, visualViewport.width - popup.right].map(Math.round).join();
  };
  await until(() => gaps() === '4,8');
  await keys('eap');
  await until(() => offered(form).length === 1 && gaps() === '4,8');
});

for (const zoom of [1, 1.25, 2]) {
  it(`a wide list in a corner is in its place at once, with a CSS zoom of ${zoom}`, async () => {
    const { form } = await show(
      `<mv-autocomplete style="position:fixed;bottom:0;right:0;zoom:${zoom}"
        items='["Tea from the hills above the old harbour"]'></mv-autocomplete>`,
    );
    await type(inputOf(form), 't');
    await until(() => part(form, 'popup')?.style.maxHeight);
    await frame();
    const [popup, anchor] = [part(form, 'popup'), inputOf(form)].map((each) => each.getBoundingClientRect());
    // The input is in the corner, which tells whether this browser divides its rectangles by the zoom.
    const scale = visualViewport.width / form.querySelector('mv-autocomplete').getBoundingClientRect().right;
    expect((anchor.top - popup.bottom) * scale).to.be.closeTo(4, 1.5);
    expect(visualViewport.width - popup.right * scale).to.be.closeTo(8, 1.5);
  });
}

it('a list that is removed while it is open is no longer measured', async () => {
  const { form } = await show(`<mv-autocomplete items='["Tea"]'></mv-autocomplete>`);
  await type(inputOf(form), 't');
  await until(() => part(form, 'popup')?.style.maxHeight);
  const popup = part(form, 'popup');
  form.remove();
  let count = 0;
  popup.getBoundingClientRect = () => new DOMRect(count++);
  await frame();
  await frame();
  expect(count).to.equal(0);
});

it('a double click on an option does not click what the list has covered', async () => {
  const { form } = await show(
    `<mv-autocomplete name="a" items='["Tea"]'></mv-autocomplete><button style="display:block;width:100%;height:100px">Save</button>`,
  );
  await type(inputOf(form), 't');
  await frame();
  await click(options(form)[0], { count: 2 });
  expect([post(form), form.submits]).to.eql([['a=Tea'], 0]);
});

it('a copy of a row shows the text of its key, although the source is searched by text', async () => {
  const { base } = itemsServer();
  const product = (name, index) =>
    `<mv-autocomplete items-url="${base}/products?q=_zzz_"><input type="hidden" name="${name('Product')}"
      value="${index === undefined ? '' : 4}"><input value="${index === undefined ? '' : 'Tea'}"></mv-autocomplete>`;
  const { list } = await show(lines({ names: ['One', 'Two'], extra: product }));
  const [first, second] = list.querySelectorAll('mv-autocomplete');
  await type(inputOf(second), 'chai\t');
  await until(() => second.value === '1');
  for (const row of list.rows) list.addRow({ ...row, Id: '' });
  await settle();
  first.value = '1';
  const shown = rowsOf(list).map((row) => inputOf(row.querySelector('mv-autocomplete')).value);
  expect(shown).to.eql(['Chai', 'Chai', 'Tea', 'Chai']);
});
