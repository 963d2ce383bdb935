import { expect } from 'chai';
import { itInChromium } from './support/engine.js';
import { itemsServer } from './support/items.js';
import {
  inputOf,
  messageOf,
  part,
  post,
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
    await settle(350);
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
    const { form, input } = await remote('', { query: '&slow=c' });
    await type(input, 'c');
    await settle(50);
    await keys('ô');
    await settle(700);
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
    await until(() => offered(form).length > 3);
    await settle(100);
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
