import { expect } from 'chai';
import { alertOf, startServer, textOf } from './support/crud.js';
import { buttonOf } from './support/forms.js';
import { part, post, settle, show, until, violationsIn } from './support/page.js';
import { click, keys, press } from './support/user.js';

async function showTabs(attributes = '', { b = '<input aria-label="B" name="b">', src = '' } = {}) {
  const { form } = await show(`<mv-view-list tabs ${attributes}>
    <div aria-label="Parts">
      <button data-mv-select="a">One</button><button data-mv-select="b">Two</button>
      <button data-mv-select="x" disabled>Off</button><button data-mv-select="c">Three</button>
    </div>
    <div data-mv-view="a"><input aria-label="A" name="a" value="1"></div>
    <div data-mv-view="b">${b}</div>
    <div data-mv-view="c" ${src && `data-mv-src="${src}"`}>Text</div>
  </mv-view-list><button>Send</button>`);
  return { form, list: form.firstElementChild };
}

describe('tabs', () => {
  it('are one tab stop, moved through by the arrows, Home and End', async () => {
    const { list } = await showTabs();
    const seen = [];
    list.addEventListener('mv-view', ({ view }) => seen.push(view));
    expect([list.value, await violationsIn(list)]).to.eql(['a', []]);
    buttonOf(list, 'One').focus();
    await press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'Home', 'End', 'Home');
    expect(seen.join('')).to.equal('bcacaca');
    await press('Tab');
    expect([document.activeElement.name, textOf(list.querySelector('[aria-selected=true]'))]).to.eql([
      'a',
      'One',
    ]);
  });

  it('go the other way in a right-to-left page', async () => {
    const { list } = await showTabs('dir="rtl"');
    buttonOf(list, 'One').focus();
    await press('ArrowLeft');
    expect(list.value).to.equal('b');
  });

  it('post only the selected view, unless told to post all', async () => {
    const { form, list } = await showTabs();
    expect(post(form)).to.eql(['a=1']);
    list.post = 'all';
    await settle();
    expect(post(form)).to.eql(['a=1', 'b=']);
  });

  it('bring an invalid field forward', async () => {
    const { form, list } = await showTabs('post="all"', { b: '<input aria-label="B" name="b" required>' });
    await click(buttonOf(form, 'Send'));
    expect([form.submits, list.value, document.activeElement.name]).to.eql([0, 'b', 'b']);
    await keys('2\n');
    expect(form.submits).to.equal(1);
  });

  it('start at the view that the server has marked, and go to one that it marks later', async () => {
    let { list } = await showTabs('post="all"', { b: '<input name="b" aria-invalid="true">' });
    expect(list.value).to.equal('b');
    ({ list } = await showTabs('post="all"'));
    list.querySelector('[name=b]').ariaInvalid = 'true';
    await until(() => list.value === 'b');
  });

  it('load a view on its first use, and try again after a failure', async () => {
    const server = startServer();
    await server.fail({ 'GET views': { status: 500 } });
    const { form, list } = await showTabs('post="all"', { src: `${server.base}/views/c` });
    expect(await server.log()).to.eql([]);
    await click(buttonOf(list, 'Three'));
    await until(() => alertOf(list));
    await server.fail({
      'GET views': {
        status: 200,
        body: '<input name="c" value="3">',
        headers: { 'content-type': 'text/html' },
      },
    });
    await click(part(list, 'retry'));
    await until(() => list.querySelector('[name=c]'));
    await click(buttonOf(list, 'One'));
    await click(buttonOf(list, 'Three'));
    expect([post(form), (await server.log()).length]).to.eql([['a=1', 'b=', 'c=3'], 2]);
  });
});
