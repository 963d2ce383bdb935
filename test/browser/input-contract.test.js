import { expect } from 'chai';
import { formControlContract } from './support/contract.js';
import { lines } from './support/markup.js';
import { action, inputOf, messageOf, part, post, rowsOf, settle, show, until } from './support/page.js';
import { click, keys, press, type } from './support/user.js';

const items = `items='["Tea","Jam","Oil","Rye"]'`;
const text = (element) => inputOf(element).value;
const left = (change) => async (element) => {
  await change(element);
  await settle();
  document.activeElement.blur();
  await settle();
};
const retype = (next) => left((element) => type(inputOf(element), next(element)));
const stepUp = left(async (element) => {
  inputOf(element).focus();
  await press('ArrowUp');
});
const plain = { disabled: 'disabled', textBox: null, open: null, chooseSlowly: null };
const slowly = (typed) => async (element, reply) => {
  const all = element.items;
  element.items = (query) => reply.then(() => all.filter((item) => item.toLowerCase().startsWith(query)));
  await typed(inputOf(element));
};
const openBy = (chord) => async (element) => {
  inputOf(element).focus();
  await press(chord);
  await until(() => part(element, 'popup'));
};
const number = {
  ...plain,
  textBox: inputOf,
  tag: 'mv-text-box',
  shows: text,
  change: stepUp,
  invalidate: retype(() => '12abc'),
};
const date = {
  ...plain,
  textBox: inputOf,
  open: openBy('Alt+ArrowDown'),
  tag: 'mv-date-input',
  shows: text,
  change: retype((element) => `4.3.${Number(text(element).slice(-4)) + 1}`),
  invalidate: retype(() => '30.2.2026'),
};
const select = {
  ...plain,
  chooseSlowly: slowly(async (input) => {
    input.focus();
    await keys('ja');
  }),
  tag: 'mv-select',
  shows: (element) => inputOf(element).selectedOptions[0].text,
  change: left(async (element) => {
    inputOf(element).focus();
    await press('ArrowDown');
  }),
  invalidate: left(async (element) => {
    inputOf(element).focus();
    await press('Home');
  }),
};
const boxes = (element) => [...element.querySelectorAll('[type=checkbox]')];
const autocomplete = {
  ...plain,
  textBox: inputOf,
  open: openBy('ArrowDown'),
  chooseSlowly: slowly((input) => type(input, 'jam')),
  tag: 'mv-autocomplete',
  shows: text,
  change: left(async (element) => {
    await type(inputOf(element), text(element) === 'Tea' ? 'j' : 'o');
    await press('ArrowDown', 'Enter');
  }),
  invalidate: retype(() => 'Nothing'),
};
const chips = (element) =>
  [...element.querySelectorAll('[data-mv-part=chip]')].map(({ textContent }) => textContent);
const entryOf = (element) => element.querySelector('input:not([type=hidden])');
const hasChips = (element) => until(() => part(element, 'chips'));
const multiple = {
  ...plain,
  tag: 'mv-autocomplete',
  textBox: entryOf,
  shows: chips,
  async open(element) {
    entryOf(element).focus();
    await press('ArrowDown');
    await until(() => part(element, 'popup'));
  },
  chooseSlowly: (element, reply) => slowly(() => type(entryOf(element), 'jam\n'))(element, reply),
  change: left(async (element) => {
    await hasChips(element);
    await type(entryOf(element), chips(element).includes('Jam') ? 'o' : 'j');
    await press('ArrowDown', 'Enter');
  }),
  invalidate: left((element) => type(entryOf(element), 'Nothing')),
};
before(async () => {
  const element = document.body.appendChild(
    Object.assign(document.createElement('mv-autocomplete'), { multiple: true }),
  );
  await hasChips(element);
  element.remove();
});
const shownView = (element) => element.querySelector('[data-mv-view]:not([hidden])');
const edited = (next) => async (element) => {
  if (!element.editing) await click(element.querySelector('[data-mv-part=display]'));
  await next(element);
  await press('Enter');
};
const views = (name, own = '') =>
  ['a', 'b', 'c']
    .map(
      (view) =>
        `<button data-mv-select="${view}">${view}</button><div data-mv-view="${view}"><input ${view === 'b' ? own : ''} name="${name(`In${view}`)}" value="${view}" required aria-label="${view}"></div>`,
    )
    .join('');

/** `field(name, attributes)` is the markup, where `name` makes a field's full name. */
const inputs = {
  'a text box': {
    ...number,
    field: (name, own) =>
      `<mv-text-box type="decimal" lang="de" prefix="€" ${own}><input name="${name('Price')}" value="1234.50"></mv-text-box>`,
  },
  'a text box with its own input': {
    ...number,
    field: (name, own) =>
      `<mv-text-box type="percent" lang="de" name="${name('Rate')}" value="0.15" ${own}></mv-text-box>`,
  },
  'a text box for a German server': {
    ...number,
    field: (name, own) =>
      `<mv-text-box type="decimal" server-locale="de" ${own}><input name="${name('Price')}" value="1,234"></mv-text-box>`,
  },
  'an email box': {
    ...number,
    change: retype((element) => `x${text(element)}`),
    field: (name, own) =>
      `<mv-text-box type="email" ${own}><input name="${name('Mail')}" value="a@example.com"></mv-text-box>`,
  },
  'a date input': {
    ...date,
    field: (name, own) =>
      `<mv-date-input lang="de" ${own}><input type="date" name="${name('Due')}" value="2026-03-29"></mv-date-input>`,
  },
  'a select': {
    ...select,
    field: (name, own) =>
      `<mv-select ${items} placeholder="None" ${own}><select name="${name('Kind')}" required><option selected>Tea</option></select></mv-select>`,
  },
  'a select of its own': {
    ...select,
    field: (name, own) =>
      `<mv-select ${items} placeholder="None" name="${name('Kind')}" value="Tea" required ${own}></mv-select>`,
  },
  'a checkbox list': {
    ...plain,
    tag: 'mv-select',
    shows: (element) => boxes(element).map(({ checked }) => checked),
    change: (element) => click(boxes(element).find(({ checked }) => !checked)),
    async invalidate(element) {
      for (const box of boxes(element).filter(({ checked }) => checked)) await click(box);
    },
    field: (name, own) =>
      `<mv-select ${items} checkboxes ${own}><select multiple name="${name('Tags')}" required><option selected>Jam</option></select></mv-select>`,
  },
  'an autocomplete': {
    ...autocomplete,
    field: (name, own) =>
      `<mv-autocomplete ${items} ${own}><input type="hidden" name="${name('KindId')}" value="Tea"><input name="${name('Kind')}" value="Tea"></mv-autocomplete>`,
  },
  'an autocomplete with its own inputs': {
    ...autocomplete,
    field: (name, own) =>
      `<mv-autocomplete ${items} name="${name('KindId')}" value="Tea" display-value="Tea" ${own}></mv-autocomplete>`,
  },
  'a multiple autocomplete': {
    ...multiple,
    field: (name, own) =>
      `<mv-autocomplete multiple ${items} ${own}><select multiple name="${name('Tags')}"><option selected>Tea</option></select></mv-autocomplete>`,
  },
  'a multiple autocomplete with its own select': {
    ...multiple,
    field: (name, own) =>
      `<mv-autocomplete multiple ${items} name="${name('Tags')}" value="Tea Rye" ${own}></mv-autocomplete>`,
  },
  'an edit display': {
    ...plain,
    disabled: null,
    open: (element) => click(part(element, 'display')),
    textBox: (element) => click(part(element, 'display')).then(() => inputOf(element)),
    tag: 'mv-edit-display',
    shows: (element) => element.querySelector('[data-mv-part=display]').textContent,
    change: edited(() => press('ArrowUp')),
    invalidate: edited(() => keys('x')),
    field: (name, own, inner = '') =>
      `<mv-edit-display ${own}><mv-text-box type="currency" currency="EUR"><input ${inner} name="${name('Fee')}" value="2.50"></mv-text-box></mv-edit-display>`,
    labelled: (field) => field((name) => name, '', 'id="control"'),
  },
  'a view list': {
    ...plain,
    disabled: null,
    textBox: (element) => inputOf(shownView(element)),
    tag: 'mv-view-list',
    shows: (element) => shownView(element).dataset.mvView,
    change: (element) => click(shownView(element).nextElementSibling),
    invalidate: (element) => type(inputOf(shownView(element)), ''),
    field: (name, own, inner) =>
      `<mv-view-list name="${name('Pay')}" value="a" ${own}>${views(name, inner)}</mv-view-list>`,
    labelled: (field) => field((name) => name, '', 'id="control"'),
  },
};

for (const [title, { field, labelled, ...behaviour }] of Object.entries(inputs)) {
  const { tag, change, shows } = behaviour;
  const markup = (attributes) => field((name) => name, attributes);
  formControlContract(title, { ...behaviour, markup, labelled: labelled?.(field) });

  describe(`${title} in rows`, () => {
    /** What the tag posts and shows alone, before and after a change. */
    async function alone() {
      const { form } = await show(markup(''), { server: 'django' });
      const element = form.querySelector(tag);
      const before = [post(form), shows(element)];
      await change(element);
      return [before, [post(form), shows(element)]];
    }
    const stateOf = (form, row, index) => [
      post(form)
        .filter((entry) => entry.startsWith(`lines-${index}-`) && !/-(id|name|ORDER)=/.test(entry))
        .map((entry) => entry.replace(`lines-${index}-`, '')),
      shows(row.querySelector(tag)),
    ];
    const showRows = (list, attributes) =>
      show(lines({ tag: list, server: 'django', attributes, extra: (name) => field(name, '') }));

    for (const list of ['mv-grid', 'mv-sortable-list']) {
      it(`works in a rendered and in a new row of ${list}, which move, and are reset`, async () => {
        const [before, after] = await alone();
        const { form, list: element } = await showRows(list);
        const rendered = post(form);
        expect(element.dirty).to.equal(false);
        const causes = [];
        form.addEventListener('mv-change', ({ target }) => causes.push(target));
        await change(rowsOf(element)[1].querySelector(tag));
        expect([element.changes.updated.length, [...new Set(causes)]]).to.eql([1, [element]]);
        await click(action(element, 'add'));
        expect(stateOf(form, rowsOf(element)[3], 3)).to.eql(before);
        await change(rowsOf(element)[3].querySelector(tag));
        const rows = rowsOf(element);
        element.moveRow(3, 0);
        await settle();
        expect(rows.map((row, index) => stateOf(form, row, index))).to.eql([before, after, before, after]);

        form.reset();
        expect([post(form), element.dirty]).to.eql([rendered, false]);
        await settle();
        expect([post(form), stateOf(form, rows[1], 1)]).to.eql([rendered, before]);
      });
    }

    if (shows === text) {
      it('does not complain of a text that is still being typed', async () => {
        const { form, list } = await showRows('mv-grid');
        const element = list.querySelector(tag);
        await type(inputOf(element), '?');
        await settle();
        expect([messageOf(element), form.matches(':invalid')]).to.eql([undefined, true]);
        await press('Tab', 'Tab');
        await settle();
        expect(messageOf(element)).to.equal(element.validationMessage);
      });
    }

    it('posts only in a changed row under post="changes"', async () => {
      const [, after] = await alone();
      const { form, list } = await showRows('mv-grid', 'post="changes"');
      expect(post(form).filter((entry) => /lines-\d|lines-x/.test(entry))).to.eql([]);
      await change(rowsOf(list)[2].querySelector(tag));
      expect(stateOf(form, rowsOf(list)[2], 0)).to.eql(after);
      expect(post(form).filter((entry) => /lines-(1|2|x)/.test(entry))).to.eql([]);
    });
  });
}
