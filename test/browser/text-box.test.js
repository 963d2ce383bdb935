import { expect } from 'chai';
import { itInChromium } from './support/engine.js';
import { Idiomorph } from 'idiomorph';
import { registerMessages, registerType } from '../../src/index.ts';
import { lines } from './support/markup.js';
import {
  action,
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
import { click, compose, keys, press, type } from './support/user.js';

async function box(attributes, own = '', server = 'php') {
  const { form } = await show(
    `<mv-text-box ${attributes}><input name="N" aria-label="N" ${own}></mv-text-box><button>Save</button>`,
    { server },
  );
  const element = form.firstElementChild;
  return { form, element, input: inputOf(element) };
}

describe('<mv-text-box>', () => {
  it('shows the locale’s format, and posts what nobody touched byte for byte', async () => {
    const cases = [
      ['type="decimal" lang="de"', '1234.50', '1.234,50'],
      ['type="currency" currency="EUR" lang="de"', '1234.5000', '1.234,50\u00a0€'],
      ['type="currency" currency="USD"', '1.005', '$1.005'],
      ['type="percent"', '0.1250', '12.50%'],
      ['type="integer" lang="ar-EG"', '+012', '١٢'],
      ['type="integer" no-grouping', '2026', '2026'],
      ['type="decimal" decimals="2" step="0.5"', '1E-05', '0.00001'],
      ['type="decimal" server-locale="de"', '1.234,50', '1,234.50'],
      ['type="email"', ' a@b.de', ' a@b.de'],
    ];
    for (const [attributes, value, text] of cases) {
      const { form, input } = await box(attributes, `value="${value}"`);
      input.focus();
      await press('End', 'Tab');
      expect([input.value, post(form), form.checkValidity()]).to.eql([text, [`N=${value}`], true]);
    }
  });

  it('takes every key, and posts after each, with no blur', async () => {
    const { form, input, element } = await box('type="decimal" min="0.1"');
    input.focus();
    const seen = [];
    for (const key of '0.25') {
      await keys(key);
      seen.push([input.value, ...post(form), messageOf(element)]);
    }
    expect(seen).to.eql([
      ['0', 'N=0', undefined],
      ['0.', 'N=0', undefined],
      ['0.2', 'N=0.2', undefined],
      ['0.25', 'N=0.25', undefined],
    ]);
    await press('Enter');
    expect(form.submits).to.equal(1);
  });

  it('edits without separators, so that deleting a digit does not make a fraction', async () => {
    const { form, input } = await box('type="currency" currency="USD" decimals="0"', 'value="1234"');
    input.focus();
    await press('End', 'Backspace');
    expect([input.value, post(form)]).to.eql(['123', ['N=123']]);
    await keys('4');
    await press('Tab');
    expect(input.value).to.equal('$1,234');
    await press('Shift+Tab');
    await keys('7');
    expect(post(form)).to.eql(['N=7']);
  });

  it('keeps text that it cannot read, and says why once the user has left', async () => {
    const { form, input, element } = await box('type="decimal" decimals="2"');
    await type(input, '1.005');
    expect([messageOf(element), form.checkValidity()]).to.eql([undefined, false]);
    await press('Tab');
    expect([input.value, post(form), element.unreadable, input.ariaInvalid, messageOf(element)]).to.eql([
      '1.005',
      ['N=1.005'],
      true,
      'true',
      'Use at most 2 decimal places.',
    ]);
    expect(await violationsIn(form)).to.eql([]);

    const clone = element.cloneNode(true);
    element.replaceWith(clone);
    await settle();
    expect([clone.validationMessage, messageOf(clone)]).to.eql(
      Array(2).fill('Use at most 2 decimal places.'),
    );
    await type(inputOf(clone), '1');
    expect([messageOf(clone), inputOf(clone).ariaInvalid, form.checkValidity()]).to.eql([
      undefined,
      null,
      true,
    ]);
  });

  it('finds its messages without asking the form, which would answer with a field', async () => {
    const { form } = await show(
      '<input name="parentElement"><input name="messages"><mv-text-box type="integer" value="x"></mv-text-box>',
    );
    expect(messageOf(form.lastChild)).to.equal('Enter a number.');
  });

  it('does not read text that is being typed anew in another language', async () => {
    const { form } = await show('<mv-text-box type="decimal" name="a"></mv-text-box>', { server: 'php' });
    await type(inputOf(form), '1,500');
    form.lang = 'de';
    await press('Tab');
    expect([inputOf(form).value, post(form)]).to.eql(['1.500', ['a=1500']]);
    await type(inputOf(form), '1,5');
    expect(post(form)).to.eql(['a=1.5']);
  });

  it('does not read refused text anew in another language', async () => {
    const { form } = await show('<mv-text-box type="currency" name="a"></mv-text-box><button>Save</button>');
    await type(inputOf(form), '1.505');
    await press('Tab');
    form.lang = 'de';
    await settle();
    expect([inputOf(form).value, form.checkValidity()]).to.eql(['1.505', false]);
  });

  it('reports a rule that answers with no message, and goes on to the next', async () => {
    const { form } = await show('<mv-text-box value="a"></mv-text-box>');
    form.firstChild.rules = [() => true, () => 'No.'];
    expect([form.firstChild.validationMessage, takeErrors().join()]).to.eql([
      'No.',
      '<mv-text-box>: A rule must return a message to refuse a value, and otherwise nothing.',
    ]);
  });

  it('reads a number that is typed with its prefix or its suffix', async () => {
    const { form, input } = await box('type="decimal" prefix="ca." suffix="%"');
    const seen = [];
    for (const text of ['5%', 'ca. 1,200.5 % ', '%', '1%2']) {
      await type(input, text);
      seen.push([post(form)[0], form.matches(':valid')]);
    }
    expect(seen).to.eql([
      ['N=5', true],
      ['N=1200.5', true],
      ['N=%', false],
      ['N=1%2', false],
    ]);
  });

  it('does not let a message move a button from under the pointer', async () => {
    const { form } = await show(
      '<mv-text-box type="integer"><input></mv-text-box><style>[data-mv-part=message]{display:block;height:80px}</style><p><button type="button">Cancel</button>',
    );
    let clicks = 0;
    form.querySelector('button').onclick = () => clicks++;
    await type(inputOf(form), 'x');
    await click(form.querySelector('button'));
    await until(() => messageOf(form));
    expect([clicks, messageOf(form)]).to.eql([1, 'Enter a number.']);
  });

  it('checks required, bounds, steps and rules, from the tag or the input', async () => {
    const { form, input, element } = await box(
      'type="decimal" lang="da" min="0.5" required',
      'type="number" max="1000.5" step="0.25"',
    );
    element.rules = [(value) => (value === '13' ? 'Unlucky.' : undefined)];
    input.focus();
    await press('Tab');
    expect([messageOf(element), form.checkValidity(), messageOf(element)]).to.eql([
      undefined,
      false,
      'Fill in this field.',
    ]);
    const messages = [];
    for (const text of ['0,25', '1001', '1,1', '13', '1,25']) {
      await type(input, text);
      messages.push(input.validationMessage);
    }
    expect(messages).to.eql([
      'Enter 0,5 or more.',
      'Enter 1.000,5 or less.',
      'The nearest allowed values are 1,00 and 1,25.',
      'Unlucky.',
      '',
    ]);
  });

  it('translates, and follows a change of lang', async () => {
    registerMessages('nl', { tooHigh: 'Hoogstens {max}.' });
    const { form, input, element } = await box('type="decimal" max="1.5"');
    await type(input, '1234.567');
    await press('Tab');
    form.lang = 'nl';
    await settle();
    expect([input.value, post(form), messageOf(element)]).to.eql([
      '1.234,567',
      ['N=1234.567'],
      'Hoogstens 1,5.',
    ]);
  });

  it('steps with the arrow keys, exactly and within its bounds', async () => {
    const { form, input, element } = await box('type="decimal" step="0.1" max="0.3"', 'value="0.1"');
    const events = [];
    for (const name of ['input', 'change', 'mv-change']) form.addEventListener(name, () => events.push(name));
    input.focus();
    await press('ArrowUp', 'ArrowUp', 'ArrowUp');
    expect([post(form), events.length]).to.eql([['N=0.3'], 6]);
    element.readonly = true;
    await press('ArrowDown');
    expect(post(form)).to.eql(['N=0.3']);
  });

  it('offers a keyboard that has every key a valid value needs', async () => {
    const modes = [];
    for (const attributes of [
      'type="integer"',
      'type="unsigned"',
      'type="decimal" min="0"',
      'type="currency" min="-5"',
      'type="tel"',
      '',
    ]) {
      modes.push((await box(attributes)).input.inputMode);
    }
    expect(modes).to.eql(['text', 'numeric', 'decimal', 'text', 'tel', '']);
  });

  itInChromium('leaves an input method alone', async () => {
    const { form, input } = await box('type="integer" lang="ja"');
    input.focus();
    await compose('１２');
    await press('ArrowUp');
    expect([input.value, post(form), form.submits]).to.eql(['１２', ['N=12'], 0]);
  });

  it('has a prefix, a suffix, a placeholder and a text for null', async () => {
    const { form, input, element } = await box(
      'type="decimal" prefix="ca." suffix="kg" placeholder="0.0" null-text="Unknown"',
    );
    expect([input.placeholder, element.displayValue, post(form)]).to.eql(['Unknown', 'Unknown', ['N=']]);
    input.focus();
    expect(input.placeholder).to.equal('0.0');
    await keys('2');
    expect([element.displayValue, input.ariaDescribedByElements]).to.eql([
      'ca.\u00a02\u00a0kg',
      [part(element, 'prefix'), part(element, 'suffix')],
    ]);
  });

  it('takes a type of your own, even one that is registered late', async () => {
    const { form } = await show('', {
      prepare: (_, parent) =>
        (parent.innerHTML = '<mv-text-box type="code" name="C" value="AB12"></mv-text-box>'),
    });
    takeErrors();
    registerType('code', {
      parse: (text) =>
        /^\w\w-?\d\d$/.test(text) ? text.replace('-', '').toUpperCase() : { error: 'Write it as AB-12.' },
      format: (value) => `${value.slice(0, 2)}-${value.slice(2)}`,
    });
    await settle();
    takeErrors();
    const input = inputOf(form);
    expect([input.value, post(form)]).to.eql(['AB-12', ['C=AB12']]);
    await type(input, 'x');
    expect(input.validationMessage).to.equal('Write it as AB-12.');
    await type(input, 'cd34');
    input.blur();
    expect([input.value, post(form)]).to.eql(['CD-34', ['C=CD34']]);
  });

  it('follows a script, at once, and does not interrupt typing when its value is handed back', async () => {
    const { form, input, element } = await box('type="decimal" lang="de"');
    element.value = 1.234;
    expect([input.value, post(form)]).to.eql(['1,234', ['N=1.234']]);
    input.value = '2,5';
    expect(post(form)).to.eql(['N=2.5']);
    element.addEventListener('input', () => (element.value = String(element.value)));
    await type(input, '1,50');
    expect([input.value, post(form)]).to.eql(['1,50', ['N=1.50']]);
    form.elements.N.value = '7.5';
    input.disabled = true;
    await settle();
    expect([input.value, post(form)]).to.eql(['7,5', []]);
  });

  it('keeps what was typed before it started', async () => {
    const { form } = await show(
      '<mv-text-box type="decimal" lang="de"><input name="N" value="1"></mv-text-box>',
      {
        server: 'php',
        prepare: (_, parent) => (inputOf(parent).value = '2,5'),
      },
    );
    expect(post(form)).to.eql(['N=2.5']);
  });

  it('takes another value from a morph', async () => {
    const { form, element, input } = await box('type="percent" lang="de"', 'value="0.1"');
    Idiomorph.morph(
      element,
      '<mv-text-box type="percent" lang="de"><input name="N" value="0.25"></mv-text-box>',
    );
    await settle();
    expect([input.value, post(form)]).to.eql(['25\u00a0%', ['N=0.25']]);
  });

  it('is named by a label around it, or by one for the input', async () => {
    const { form } = await show(`<label>Fee <mv-text-box type="integer"><input name="A"></mv-text-box></label>
      <label for="b">Tax</label><mv-text-box type="integer"><input id="b" name="B"></mv-text-box>`);
    expect(
      [...form.querySelectorAll('mv-text-box')].map((each) => inputOf(each).labels[0].textContent.trim()),
    ).to.eql(['Fee', 'Tax']);
  });

  it('tells ASP.NET of a canonical number, once, and never of other text', async () => {
    const { form, input } = await box('type="decimal"', 'value="2.5"', 'aspnet');
    expect(post(form)).to.eql(['N=2.5', '__Invariant=N']);
    await type(input, '3');
    expect(post(form)).to.eql(['N=3']);
    expect(post((await box('type="decimal" lang="de"', 'value="2,50"', 'aspnet')).form)).to.eql(['N=2,50']);
    const rendered = await show(
      '<mv-text-box type="decimal"><input type="number" name="N" value="2.5"><input type="hidden" name="__Invariant" value="N"></mv-text-box>',
    );
    expect(post(rendered.form).sort()).to.eql(['N=2.5', '__Invariant=N']);
  });

  it('posts a native number input canonically, whatever the server’s locale', async () => {
    const { form, input } = await box('type="decimal" server-locale="de"', 'type="number" value="1.234"');
    expect(input.value).to.equal('1.234');
    await type(input, '2.5');
    expect(post(form)).to.include('N=2.5');
  });

  it('reports wrong attributes, and still posts', async () => {
    const { form } = await box(
      'type="currency" currency="euro" decimals="-1" min="1,5" step="0" server-locale="!"',
      'value="1"',
    );
    expect([post(form), takeErrors().length]).to.eql([['N=1'], 5]);
    await box('type="money"');
    await settle();
    expect(takeErrors()).to.match(/no type "money"/);
  });
});

describe('a text box in rows', () => {
  const price = (name, index) =>
    `<mv-text-box type="decimal"><input name="${name('Price')}" value="${index ?? 9}.5"></mv-text-box>`;

  it('posts for its collection’s back end, whatever it is told itself', async () => {
    const extra = (name) => price(name, 1).replace('type=', 'server="aspnet" type=');
    const { form } = await show(lines({ server: 'php', names: ['Tea'], extra }));
    expect(post(form).filter((entry) => /Price|Invariant/.test(entry))).to.eql(['lines[0][Price]=1.5']);
  });

  it('takes its marker along, and shows the server’s error at its input', async () => {
    const { form, list } = await show(
      lines({ extra: price, attributes: `errors='{"Lines[1].Price":"Too low"}'` }),
    );
    const input = inputOf(rowsOf(list)[1].querySelector('mv-text-box'));
    expect(input.ariaDescribedByElements[0].textContent).to.equal('Too low');
    await click(action(list, 'delete'));
    await click(action(list, 'add'));
    expect(post(form).filter((entry) => entry.includes('Price'))).to.eql(
      ['1.5', '2.5', '9.5'].flatMap((value, index) => [
        `Lines[${index}].Price=${value}`,
        `__Invariant=Lines[${index}].Price`,
      ]),
    );
    await type(input, '4');
    expect([input.ariaInvalid, list.querySelector('[data-mv-error]')]).to.eql([null, null]);
  });

  it('takes canonical data, gives it back in its type, and posts it in the server’s locale', async () => {
    const templates = [
      '<mv-text-box type="decimal"><input data-mv-field="price"></mv-text-box>',
      '<mv-text-box type="decimal" name="price"></mv-text-box>',
      '<mv-text-box type="decimal" data-mv-field="price"></mv-text-box>',
    ];
    for (const template of templates) {
      const { form, list } = await show(
        `<mv-sortable-list name="L" server-locale="de"><ul></ul><template><li>${template}</li></template></mv-sortable-list>`,
        {
          prepare: (element) => (element.rows = [{ id: 1, price: 1.234 }]),
        },
      );
      expect([inputOf(list).value, post(form).filter((entry) => entry.includes('price')), list.dirty]).to.eql(
        ['1.234', ['L[0].price=1,234'], false],
      );
      await type(inputOf(list), '1,000.25');
      expect([list.rows, post(form).filter((entry) => entry.includes('price'))]).to.eql([
        [{ id: 1, price: 1000.25 }],
        ['L[0].price=1000,25'],
      ]);
    }
  });

  it('is a plain value of a list, and is locked with its row', async () => {
    const item = (name, value) =>
      `<li><mv-text-box type="decimal" lang="de"><input name="${name}" value="${value}"></mv-text-box></li>`;
    const { form, list } = await show(
      `<mv-sortable-list name="n" operations="add"><ul>${item('n[0]', '1.5')}</ul><template>${item('', '')}</template></mv-sortable-list>`,
      { server: 'php' },
    );
    await type(inputOf(list.addRow()), '2,5');
    inputOf(list).focus();
    await press('ArrowUp');
    expect([list.rows, post(form).slice(1, -1)]).to.eql([
      ['1.5', '2.5'],
      ['n[0]=1.5', 'n[1]=2.5'],
    ]);
  });
});
