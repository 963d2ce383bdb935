import { expect } from 'chai';
import { inputOf, messageOf, part, post, settle, show } from './support/page.js';
import { click, keys, press } from './support/user.js';

const items = `items='[{"id":1,"name":"Tea"},{"id":2,"name":"Jam"}]'`;

async function wrap(inner, attributes = '') {
  const { form } = await show(
    `<mv-edit-display ${attributes}>${inner}</mv-edit-display><button>Save</button>`,
    { server: 'php' },
  );
  return { form, element: form.firstElementChild, display: part(form, 'display') };
}

describe('<mv-edit-display>', () => {
  const editors = {
    'an input': ['<input name="A" value="Tea">', () => keys('Jam'), 'Tea', 'Jam'],
    'a select': [
      '<select name="A"><option value="1">Tea</option><option value="2">Jam</option></select>',
      () => press('ArrowDown'),
      'Tea',
      'Jam',
    ],
    'a checkbox': [
      '<input type="hidden" name="A" value="0"><input type="checkbox" name="A" value="1">',
      () => press('Space'),
      'No',
      'Yes',
    ],
    radios: [
      '<label><input type="radio" name="A" value="1" checked>Tea</label><label><input type="radio" name="A" value="2">Jam</label>',
      () => press('ArrowDown'),
      'Tea',
      'Jam',
    ],
    'a text box': [
      '<mv-text-box type="decimal" suffix="kg" lang="de" name="A" value="1.50"></mv-text-box>',
      () => keys('1234'),
      '1,50\u00a0kg',
      '1.234\u00a0kg',
    ],
    'a date input': [
      '<mv-date-input name="A" value="2026-03-04T00:00:00"></mv-date-input>',
      () => keys('1/2/27'),
      '03/04/2026',
      '01/02/2027',
    ],
    'a filled select': [
      `<mv-select name="A" value="1" ${items}></mv-select>`,
      () => press('ArrowDown'),
      'Tea',
      'Jam',
    ],
    'a checkbox list': [
      `<mv-select name="A" value="2" checkboxes ${items}></mv-select>`,
      () => press('Space'),
      'Jam',
      'Tea, Jam',
    ],
    'an autocomplete': [
      `<mv-autocomplete ${items}><input type="hidden" name="A" value="1"><input name="B" value="Tea"></mv-autocomplete>`,
      () => press('j', 'ArrowDown', 'Enter'),
      'Tea',
      'Jam',
    ],
  };

  for (const [title, [inner, change, before, after]] of Object.entries(editors)) {
    it(`shows ${title} as text, restores it on Escape, and keeps it on Enter`, async () => {
      const { form, element, display } = await wrap(inner);
      const rendered = post(form);
      const state = () => [
        display.textContent,
        display.checkVisibility(),
        inputOf(element).checkVisibility(),
        document.activeElement === display,
      ];
      display.focus();
      expect(state()).to.eql([before, true, false, true]);
      await press('Enter');
      expect(state()).to.eql([before, false, true, false]);
      await change();
      expect(post(form)).to.not.eql(rendered);
      await press('Escape');
      expect([state(), post(form)]).to.eql([[before, true, false, true], rendered]);
      await click(display);
      await change();
      await press('Enter');
      expect([state(), form.submits]).to.eql([[after, true, false, true], 0]);
      form.reset();
      expect([display.textContent, post(form)]).to.eql([before, rendered]);
    });
  }

  it('can ask for a double click, and closes when the user leaves', async () => {
    const { element, display } = await wrap('<input name="A">', 'edit-on="dblclick" null-text="Add a note"');
    await click(display);
    expect([element.editing, display.textContent]).to.eql([false, 'Add a note']);
    await click(display, { count: 2 });
    await keys('Hi');
    await press('Tab');
    expect([element.editing, display.textContent]).to.eql([false, 'Hi']);
  });

  it('opens for an invalid value, and stays open', async () => {
    const { form, element } = await wrap('<mv-text-box type="integer" name="A" required></mv-text-box>');
    await click(form.lastElementChild);
    expect([element.editing, document.activeElement === inputOf(form), form.submits]).to.eql([true, true, 0]);
    await keys('x');
    await press('Enter', 'Tab');
    expect([element.editing, messageOf(form)]).to.eql([true, 'Enter a number.']);
  });

  it('is named after its label, opens from it, and follows a script', async () => {
    const { form } = await show(
      '<label for="a">Note:</label><mv-edit-display><input id="a" name="A" value="x"></mv-edit-display>',
    );
    const display = part(form, 'display');
    form.elements.A.value = '<b>';
    await settle();
    expect(display.ariaLabel).to.equal('Edit Note: <b>');
    await click(form.firstElementChild);
    expect(document.activeElement.id).to.equal('a');
  });

  it('only shows what is read-only', async () => {
    const { element, display } = await wrap('<input name="A" value="x" readonly>');
    await click(display);
    expect([element.editing, display.ariaDisabled]).to.eql([false, 'true']);
  });
});
