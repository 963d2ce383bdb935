// What a framework does when it binds a tag: it sets properties early, often, and in any order.
import { expect } from 'chai';
import { inputOf, post, settle, show, shown, textBoxOf, until } from './support/page.js';
import { keys, type } from './support/user.js';

const bound = (markup, properties) =>
  show(markup, { prepare: (_, form) => Object.assign(form.firstElementChild, properties) });

describe('a bound tag', () => {
  it('takes an autocomplete’s key at the start, and a later one with its text', async () => {
    const { form } = await bound('<mv-autocomplete name="P" display-value="Tofu"></mv-autocomplete>', {
      items: async () => [],
      value: '3',
    });
    const element = form.firstElementChild;
    expect([inputOf(form).value, post(form)]).to.eql(['Tofu', ['P=3']]);
    element.value = '2';
    element.setAttribute('display-value', 'Chang');
    await settle();
    expect([inputOf(form).value, post(form)]).to.eql(['Chang', ['P=2']]);
  });

  it('keeps the caret when each value comes back rewritten', async () => {
    const { form } = await bound('<mv-text-box name="T"></mv-text-box>', { value: '' });
    form.addEventListener('mv-change', ({ target }) => (target.value = target.value.toUpperCase()));
    await type(inputOf(form), 'abc');
    await until(() => inputOf(form).value === 'ABC');
    inputOf(form).setSelectionRange(0, 0);
    await keys('xy');
    expect(post(form)).to.eql(['T=XYABC']);
  });

  it('goes back to an earlier array of rows', async () => {
    const rows = [{ id: 1, name: 'Tea' }];
    const { list } = await bound('<mv-grid name="L" mode="batch"></mv-grid>', { rows });
    list.addEventListener('mv-change', () => (list.rows = Array.of(list.rows)[0]));
    await type(textBoxOf(list), 'Chai');
    expect(list.dirty).to.equal(true);
    list.rows = rows;
    await settle();
    expect([shown(list), list.dirty]).to.eql([['Tea'], false]);
  });
});
