// Cases in which the modes of a grid could disagree, and what a virtual batch and `undo-edits` must do.
import { expect } from 'chai';
import { act, dialog, dialogButton, inputsOf, textOf } from './support/crud.js';
import { itInZone } from './support/engine.js';
import { field, showForm } from './support/forms.js';
import { lines } from './support/markup.js';
import {
  allModes,
  batchModes,
  eventually,
  exportOf,
  IMMEDIATE,
  isInvalid,
  reachRow,
  renderedRows,
  select,
  SERVED,
  showMode,
  totalsOf,
  VIRTUAL,
} from './support/modes.js';
import { action, post, rowsOf, show, shown, textBoxOf, until } from './support/page.js';
import { columns, inView, nameIn, namesInView, products, scroll } from './support/scrolling.js';
import { copy, paste, selected, textIn } from './support/sheet.js';
import { click, keys, press, travelTo, type } from './support/user.js';

// The theme shows a row's buttons as icons. As text they would not fit into a virtual grid's cell.
const style = Object.assign(document.createElement('style'), {
  textContent: '[data-mv-tracks] td button { width: 28px; overflow: hidden }',
});
before(() => document.head.append(style));

const countries = [
  { value: 'DE', display: 'Germany' },
  { value: 'FR', display: 'France' },
];
const provinces = [
  { value: 'BY', display: 'Bavaria', country: 'DE' },
  { value: 'AL', display: 'Alsace', country: 'FR' },
];
const places = [
  { field: 'country', items: countries },
  { field: 'province', items: provinces, dependsOn: 'country' },
];

const numbered = (length, valuesOf) =>
  Array.from({ length }, (_, index) => ({ id: index + 1, ...valuesOf(index) }));

async function submit(form) {
  form.lastElementChild.focus();
  await press('Enter');
}

for (const mode of allModes) {
  const isBatch = batchModes.includes(mode);
  const itInBatch = isBatch ? it : () => {};

  async function open(columns, rows, options) {
    const { form, grid, server } = await showMode(mode, { columns, rows, ...options });
    return {
      form,
      grid,
      server,
      at: (row, column) => renderedRows(grid).get(row).cells[column],
      /** As text: what the form posts for a field of the row at `index`, or what the database has. */
      saved: async (index, name) =>
        server
          ? String((await server.rows())[index][name] ?? '')
          : new FormData(form).get(`L[${index}].${name}`),
    };
  }

  describe(`in ${mode}`, () => {
    itInBatch(
      'a blank cell that is typed in and erased is unchanged, and its row can be deleted',
      async () => {
        const rows = numbered(9, (index) => ({ name: `Item ${index + 1}`, note: null }));
        const { form, grid } = await open([{ field: 'name' }, { field: 'note' }], rows);
        const stored = post(form);
        await select(grid, 6, 1);
        await press('x', 'Backspace', 'Enter');
        expect(post(form)).to.have.members(stored);
        expect([grid.dirty, grid.canUndo]).to.eql([false, false]);
        await click(action(await reachRow(grid, 6), 'delete'));
        expect(post(form).filter((entry) => !entry.startsWith('L['))).to.have.members([
          'LPost=all',
          'LDeleted=7',
          'LCount=8',
        ]);
        expect(grid.changes.deleted.map(({ id }) => Number(id))).to.eql([7]);
      },
    );

    // Markup cannot say `nullable`, and its rows give texts.
    if (mode !== SERVED) {
      it('a cleared nullable text or lookup is null, and another text is empty', async () => {
        const { grid, server } = await open(
          [{ field: 'note', nullable: true }, places[0], { field: 'remark' }],
          numbered(2, () => ({ note: 'Loose', country: 'DE', remark: 'Dry' })),
        );
        const valuesOf = (rows) => rows.map(({ note, country, remark }) => [note, country, remark]);
        const cleared = [null, null, ''];
        await select(grid, 0, 0, 1, 3);
        await press('Delete');
        await eventually(() => valuesOf(grid.rows)[0], cleared);
        await select(grid, 1, 0);
        await press('x', 'Backspace', 'Tab', 'F2');
        await until(() => document.activeElement.options?.length === 3);
        await press('ArrowUp', 'Tab', 'x', 'Backspace', 'Enter');
        await eventually(() => valuesOf(grid.rows), [cleared, cleared]);
        expect(valuesOf(server ? await server.rows() : grid.changes.updated)).to.eql([cleared, cleared]);
      });
    }

    describe('in Berlin', () => {
      before(() => travelTo('Europe/Berlin'));
      after(() => travelTo(undefined));

      for (const [way, copyDown] of Object.entries({
        'the clipboard': () => press('Control+c', 'ArrowDown', 'Control+v'),
        'fill down': () => press('Shift+ArrowDown', 'Control+d'),
      })) {
        itInZone(`a datetime that is copied into a blank cell by ${way} stays the same instant`, async () => {
          const { grid, at, saved } = await open(
            [{ field: 'sent', type: 'datetime' }],
            numbered(2, (index) => ({ sent: index ? null : '2026-01-02T10:00:00Z' })),
          );
          await select(grid, 0, 0);
          await copyDown();
          await eventually(async () => !!(await saved(1, 'sent')), true);
          const sent = await saved(1, 'sent');
          expect(sent).to.match(/(Z|[+-]\d\d:\d\d)$/);
          expect(new Date(sent).toISOString()).to.equal('2026-01-02T10:00:00.000Z');
          await eventually(() => textIn(at(1, 0)), '01/02/2026 11:00 AM');
        });
      }
    });

    it('a pasted text that is not among a column’s items is marked, and is not saved', async () => {
      const { form, grid, at, saved } = await open(
        [{ ...places[0], required: true }],
        numbered(80, () => ({ country: 'FR' })),
      );
      const marked = () => [textIn(at(1, 0)), isInvalid(at(1, 0))];
      await select(grid, 1, 0);
      await paste('Deutschland');
      await eventually(marked, ['Deutschland', true]);
      if (!isBatch) return void expect([await saved(1, 'country'), grid.dirty]).to.eql(['FR', true]);
      await select(grid, 79, 0);
      await until(() => mode !== VIRTUAL || !renderedRows(grid).has(1));
      await submit(form);
      await until(() => renderedRows(grid).get(1)?.contains(document.activeElement));
      expect([form.submits, ...marked()]).to.eql([0, 'Deutschland', true]);
    });

    itInBatch(
      'a row that is edited out of the filter stays in the list, the total and the export',
      async () => {
        const { grid, at } = await open(
          [{ field: 'n', type: 'integer', total: 'sum' }],
          numbered(4, (index) => ({ n: 10 * (index + 1) })),
        );
        const view = async () => [
          [...renderedRows(grid).keys()].map((row) => textIn(at(row, 0))),
          totalsOf(grid),
          (await exportOf(grid)).flat(),
        ];
        grid.query = { filter: [{ field: 'n', op: 'gt', value: 10 }] };
        await eventually(view, [['20', '30', '40'], ['Sum: 90'], ['20', '30', '40']]);
        await select(grid, 1, 0);
        await keys('5\n');
        await eventually(view, [['20', '5', '40'], ['Sum: 65'], ['20', '5', '40']]);
        grid.query = { filter: [{ field: 'n', op: 'gt', value: 11 }] };
        await eventually(view, [['20', '40'], ['Sum: 60'], ['20', '40']]);
      },
    );

    itInBatch('typing goes into a row that exists after an add is undone', async () => {
      const { grid } = await open(
        [{ field: 'name' }],
        numbered(80, (index) => ({ name: `Item ${index + 1}` })),
      );
      await click(action(grid, 'add'));
      await until(() => document.activeElement.matches('[data-mv-row] input'));
      await press('Escape', 'Control+z');
      await until(() => grid.rows.length === 80 && document.activeElement.closest('[data-mv-row]'));
      await keys('Tea\n');
      const { inserted, updated } = grid.changes;
      expect([inserted, updated.map(({ id, name }) => `${id} ${name}`)]).to.eql([[], ['80 Tea']]);
    });

    it('a pasted country clears its province, unless it is the same or comes with one', async () => {
      const { grid, at, saved } = await open(
        places,
        numbered(3, () => ({ country: 'DE', province: 'BY' })),
      );
      const view = (row) => async () => [
        textIn(at(row, 0)),
        textIn(at(row, 1)),
        await saved(row, 'country'),
        await saved(row, 'province'),
      ];
      await select(grid, 2, 0);
      await paste('France\tAlsace');
      await eventually(view(2), ['France', 'Alsace', 'FR', 'AL']);
      await select(grid, 0, 0);
      await paste('France\nGermany');
      await eventually(view(0), ['France', '', 'FR', '']);
      await eventually(view(1), ['Germany', 'Bavaria', 'DE', 'BY']);
      await press('Control+z');
      await eventually(view(0), ['Germany', 'Bavaria', 'DE', 'BY']);
    });

    it('a dependent lookup is copied and exported as its text', async () => {
      const { grid } = await open(places, [{ id: 1, country: 'DE', province: 'BY' }]);
      await select(grid, 0, 0, 1, 2);
      expect([await copy(), await exportOf(grid)]).to.eql(['Germany\tBavaria\n', [['Germany', 'Bavaria']]]);
    });

    itInBatch('a total says that a cell is invalid, until that is fixed', async () => {
      const { grid, at } = await open(
        [{ field: 'count', type: 'unsigned', required: true, total: 'sum' }],
        numbered(3, () => ({ count: 10 })),
      );
      await select(grid, 1, 0);
      await paste('-5');
      await eventually(
        () => [textIn(at(1, 0)), isInvalid(at(1, 0)), totalsOf(grid)],
        ['-5', true, ['Sum: a cell is invalid']],
      );
      // A required cell that is blank is invalid too, but it leaves the sum in no doubt.
      await press('Delete');
      await eventually(() => totalsOf(grid), ['Sum: 20']);
      await keys('5\n');
      await eventually(() => totalsOf(grid), ['Sum: 25']);
    });

    it('a blank cell that is copied over a full one clears it', async () => {
      const { grid, at, saved } = await open(
        [{ field: 'count', type: 'unsigned' }],
        numbered(2, (index) => ({ count: index ? 10 : null })),
      );
      await select(grid, 0, 0);
      await press('Control+c', 'ArrowDown', 'Control+v');
      await eventually(async () => [textIn(at(1, 0)), await saved(1, 'count')], ['', '']);
    });

    it('all cells are still selected after a visit to another tab', async () => {
      const { grid } = await open(
        [{ field: 'name' }, { field: 'note' }],
        numbered(3, (index) => ({ name: `Item ${index + 1}`, note: 'Dry' })),
      );
      await select(grid, 1, 1);
      await press('Control+a');
      const [cell, all] = [document.activeElement, selected(grid)];
      expect(all).to.include.members(['Item 1', 'Item 3']);
      // The drivers keep the page focused, so these are the events that a browser fires for such a visit.
      cell.dispatchEvent(new FocusEvent('blur'));
      cell.dispatchEvent(new FocusEvent('focusout', { bubbles: true, composed: true }));
      window.dispatchEvent(new FocusEvent('blur'));
      window.dispatchEvent(new FocusEvent('focus'));
      cell.dispatchEvent(new FocusEvent('focus'));
      cell.dispatchEvent(new FocusEvent('focusin', { bubbles: true, composed: true }));
      expect([selected(grid), grid.selectedRows.length]).to.eql([all, 3]);
    });

    if (mode !== SERVED) {
      it('1 in a boolean column is true in the cell, a copy, a filter and the export', async () => {
        const rows = [1, 0].map((active, index) => ({ id: index + 1, active }));
        const { form, grid, at } = await open([{ field: 'active', type: 'boolean' }], rows);
        expect([textIn(at(0, 0)), textIn(at(1, 0))]).to.eql(isBatch ? ['true', 'false'] : ['Yes', 'No']);
        await select(grid, 0, 0, 2);
        expect([await copy(), await exportOf(grid)]).to.eql(['Yes\nNo\n', [['Yes'], ['No']]]);
        if (!isBatch) return;
        expect(new FormData(form).get('L[0].active')).to.equal('true');
        await select(grid, 0, 0);
        await press('Space', 'Space');
        expect([grid.dirty, grid.rows]).to.eql([false, rows]);
        grid.query = { filter: [{ field: 'active', op: 'eq', value: true }] };
        await eventually(() => [grid.total, renderedRows(grid).size], [1, 1]);
      });

      for (const [rule, text] of [
        [{ maxLength: 3 }, 'ABCD'],
        [{ pattern: '^[A-Z]+$' }, 'ab1'],
      ]) {
        for (const [way, enter] of Object.entries({
          typed: () => keys(`${text}\n`),
          pasted: () => paste(text),
        })) {
          it(`a cell refuses a ${way} text against its ${Object.keys(rule)}`, async () => {
            const { form, grid, at, saved } = await open(
              [{ field: 'code', ...rule }],
              numbered(2, () => ({ code: 'AB' })),
            );
            await select(grid, 0, 0);
            await enter();
            await eventually(() => [textIn(at(0, 0)), isInvalid(at(0, 0))], [text, true]);
            if (isBatch) await submit(form);
            expect(isBatch ? form.submits : await saved(0, 'code')).to.equal(isBatch ? 0 : 'AB');
            await select(grid, 0, 0);
            await keys('ABC\n');
            await eventually(async () => [isInvalid(at(0, 0)), await saved(0, 'code')], [false, 'ABC']);
          });
        }
      }
    }

    if (mode === IMMEDIATE) {
      it('two columns that are pasted one after the other are both saved, however slow the saves', async () => {
        const { grid, server } = await open(
          [{ field: 'name' }, { field: 'note' }],
          numbered(3, () => ({ name: 'Old', note: 'Old' })),
          { delay: 700 },
        );
        const failures = [];
        grid.addEventListener('mv-request-error', ({ status }) => failures.push(status));
        await select(grid, 0, 0);
        await paste('Tea\nJam');
        await select(grid, 0, 1);
        await paste('Loose\nSweet');
        await eventually(
          async () => (await server.rows()).map(({ name, note }) => `${name} ${note}`),
          ['Tea Loose', 'Jam Sweet', 'Old Old'],
        );
        await until(() => !grid.dirty);
        expect([failures, !!dialog(), grid.rows[1].note]).to.eql([[], false, 'Sweet']);
      });
    }
  });
}

const codeFields = [{ field: 'code', maxLength: 3, pattern: '[A-Z]' }];

for (const [source, given] of Object.entries({
  columns: codeFields,
  schema: { version: 1, fields: codeFields },
})) {
  describe(`\`maxLength\` and \`pattern\` in a grid’s \`${source}\``, () => {
    for (const [text, isValid] of [
      ['ABCD', false],
      ['ab', false],
      // The length is in code points, and the pattern need only match somewhere.
      ['A😀😀', true],
    ]) {
      it(`${isValid ? 'pass' : 'refuse'} “${text}” in a cell and in the detail dialog alike`, async () => {
        const { form, list: grid } = await show(
          '<mv-grid mode="batch" name="L" row-buttons="edit-detail"></mv-grid>',
          {
            prepare: (list) =>
              Object.assign(list, { [source]: given, rows: numbered(2, () => ({ code: 'X' })) }),
          },
        );
        await until(() => rowsOf(grid).length === 2 && textBoxOf(rowsOf(grid)[0]));
        await type(textBoxOf(rowsOf(grid)[0]), `${text}\t`);
        const inCell = form.checkValidity();
        await act(grid, 'edit-detail', 1);
        await until(() => field(dialog(), 'Code'));
        await type(field(dialog(), 'Code'), text);
        const inDialog = await dialog().querySelector('mv-form').validate();
        expect({ inCell, inDialog }).to.eql({ inCell: isValid, inDialog: isValid });
      });
    }
  });
}

describe('a field whose condition is unchecked', () => {
  const showIf = { field: 'gift', op: 'eq', value: true };
  const schemaWith = (other) => ({ version: 1, fields: [{ field: 'gift', type: 'boolean' }, other] });

  for (const stored of [undefined, [{ id: 1, to: 'Ada' }]]) {
    it(`is ${stored ? 'as stored' : 'left out'} if it is a list with two new rows`, async () => {
      const schema = schemaWith({ field: 'cards', type: 'list', showIf, fields: [{ field: 'to' }] });
      const value = { gift: true, ...(stored && { cards: stored }) };
      const { form, page } = await showForm({ schema, value }, { server: 'express' });
      for (const name of ['Bob', 'Eve']) {
        await click(action(form, 'add'));
        await keys(name);
      }
      expect(form.value.cards.slice(-2).map(({ to }) => to)).to.eql(['Bob', 'Eve']);
      await click(field(form, 'Gift'));
      expect([form.value, form.changes]).to.eql([{ ...value, gift: false }, { gift: false }]);
      expect(post(page).join()).not.to.include('cards');
    });
  }

  for (const stored of [undefined, 'Cloth']) {
    it(`is ${stored ? 'as stored' : 'left out'} if it has a default and was edited`, async () => {
      const schema = schemaWith({ field: 'wrap', default: 'Paper', showIf });
      const { form, page } = await showForm(
        { schema, ...(stored && { value: { gift: true, wrap: stored } }) },
        { server: 'express' },
      );
      if (!stored) await click(field(form, 'Gift'));
      await type(field(form, 'Wrap'), 'Foil');
      expect(form.value.wrap).to.equal('Foil');
      await click(field(form, 'Gift'));
      expect(form.value).to.eql({ gift: false, ...(stored && { wrap: stored }) });
      expect(post(page).join()).not.to.include('wrap');
    });
  }
});

describe('a virtual batch of 5,000 rows', () => {
  const withPositions = () => products(5000).map((row) => ({ ...row, position: row.id }));
  const entriesOf = (form) => post(form).filter((entry) => !entry.startsWith('__Invariant'));
  const idsOf = (grid, start, end) => grid.rows.slice(start, end).map(({ id }) => id);
  const expectFewRendered = (grid) => expect(rowsOf(grid).length, 'rendered rows').to.be.within(1, 99);

  async function showBatch(attributes, { content = '', ...properties } = {}) {
    const { form, list: grid } = await show(
      `<mv-grid mode="batch" name="L" post="changes" style="display: block; height: 400px" ${attributes}
        >${content}</mv-grid><button>Save</button>`,
      {
        prepare: (list) =>
          Object.assign(list, content ? {} : { columns }, { rows: products(5000), ...properties }),
      },
    );
    await until(() => rowsOf(grid).length > 0);
    expectFewRendered(grid);
    return { form, grid };
  }

  /** To the last row, with the focus out of the grid, so that the rows that were in view are no longer rendered. */
  async function scrollAway(form, grid) {
    form.lastElementChild.focus();
    await scroll(grid, 1);
    await until(() => namesInView(grid).includes('Item 4999'));
    expectFewRendered(grid);
  }

  describe('with a row template', () => {
    const content = `<table>
        <thead><tr><th data-mv-field="name">Name</th><th data-mv-field="price">Price</th><th>Actions</th></tr></thead>
        <tbody></tbody>
      </table>
      <template><tr>
        <td><input name="name" aria-label="Name" required> <b data-mv-field="name"></b></td>
        <td><mv-text-box type="decimal"><input name="price" value="1" aria-label="Price"></mv-text-box></td>
        <td><button type="button" data-mv-action="delete">Delete</button></td>
      </tr></template>`;
    const showTemplated = () => showBatch('footer-buttons="add undo"', { content });

    it('keeps an edit and its bindings through scrolling, and posts it', async () => {
      const { form, grid } = await showTemplated();
      await type(inputsOf(grid.scrollToRow(2000))[0], 'Chai\t2.5');
      await scrollAway(form, grid);
      expect(inView(grid).map((row) => textOf(row.querySelector('b')))).to.eql(namesInView(grid));
      expect(grid.changes.updated).to.eql([{ id: 2001, name: 'Chai', price: 2.5 }]);
      expect(entriesOf(form)).to.have.members([
        'LPost=changes',
        'L[0].id=2001',
        'L[0].name=Chai',
        'L[0].price=2.5',
        'LCount=1',
      ]);
      const row = grid.scrollToRow(2000);
      expect([nameIn(row), textOf(row.querySelector('b')), row.dataset.mvState]).to.eql([
        'Chai',
        'Chai',
        'changed',
      ]);
    });

    it('adds a row with the template’s values, deletes one, and undoes both', async () => {
      const { form, grid } = await showTemplated();
      await click(action(inView(grid)[1], 'delete'));
      await click(action(grid, 'add'));
      await keys('Oil');
      expect(namesInView(grid).slice(-2)).to.eql(['Item 5000', 'Oil']);
      expect(entriesOf(form)).to.have.members([
        'LPost=changes',
        'L[0].name=Oil',
        'L[0].price=1',
        'LDeleted=2',
        'LCount=1',
      ]);
      expect([grid.undo(), grid.undo(), grid.dirty, idsOf(grid, 0, 3)]).to.eql([
        true,
        true,
        false,
        [1, 2, 3],
      ]);
      expectFewRendered(grid);
    });

    it('stops a submit at a control of the template that is invalid and no longer rendered', async () => {
      const { form, grid } = await showTemplated();
      await type(inputsOf(grid.scrollToRow(2000))[0], '');
      await scrollAway(form, grid);
      await submit(form);
      await until(() => document.activeElement.validity?.valueMissing);
      expect([form.submits, namesInView(grid).some((name) => /Item 200[02]/.test(name))]).to.eql([0, true]);
      await keys('Chai\n');
      expect(form.submits).to.equal(1);
    });
  });

  describe('with a detail dialog', () => {
    const showDetailed = () =>
      showBatch('row-buttons="edit-detail" footer-buttons="add-detail"', {
        columns: [...columns, { field: 'notes', detailOnly: true }],
      });

    async function openDialog(button) {
      await click(button);
      await until(() => dialog() && field(dialog(), 'Notes'));
    }

    async function saveDialog() {
      await click(dialogButton('save'));
      await until(() => !dialog());
    }

    it('goes on from the row’s edits, and makes a pending edit that outlasts scrolling', async () => {
      const { form, grid } = await showDetailed();
      const row = grid.scrollToRow(2000);
      await type(inputsOf(row)[0], 'Chai');
      await openDialog(action(row, 'edit-detail'));
      expect(field(dialog(), 'Name').value).to.equal('Chai');
      await type(field(dialog(), 'Price'), '2.5\tLoose');
      await saveDialog();
      await until(() => document.activeElement.closest('[data-mv-row]'));
      const edited = document.activeElement.closest('[data-mv-row]');
      expect(inputsOf(edited).map(({ value }) => value)).to.eql(['Chai', '2.50']);
      await scrollAway(form, grid);
      expect(grid.changes.updated).to.eql([{ id: 2001, name: 'Chai', price: 2.5, notes: 'Loose' }]);
      expect(post(form)).to.include.members(['L[0].id=2001', 'L[0].notes=Loose', 'LCount=1']);
    });

    it('changes nothing if it is closed without a save', async () => {
      const { grid } = await showDetailed();
      await openDialog(action(grid.scrollToRow(3000), 'edit-detail'));
      expect(field(dialog(), 'Name').value).to.equal('Item 3001');
      await press('Escape');
      await until(() => !dialog());
      expect([grid.dirty, namesInView(grid).includes('Item 3001')]).to.eql([false, true]);
    });

    it('adds a row at the end, and shows it', async () => {
      const { form, grid } = await showDetailed();
      await openDialog(action(grid, 'add-detail'));
      await type(field(dialog(), 'Name'), 'Nuts\t3\tSalted');
      await saveDialog();
      await until(() => namesInView(grid).at(-1) === 'Nuts');
      expect([grid.rows.length, grid.changes.inserted]).to.eql([
        5001,
        [{ name: 'Nuts', price: 3, notes: 'Salted' }],
      ]);
      expect(post(form)).to.include.members(['L[0].name=Nuts', 'L[0].notes=Salted', 'LCount=1']);
      expectFewRendered(grid);
    });
  });

  describe('with rows that move', () => {
    const showOrdered = (attributes = '') =>
      showBatch(`order-field="position" ${attributes}`, { rows: withPositions() });
    const movedOf = (grid) => grid.changes.updated.map(({ id, position }) => `${id} at ${position}`);
    const focusedName = () => nameIn(document.activeElement.closest('[data-mv-row]'));

    it('moves by its buttons, keeps the focus, and posts only the rows that were passed', async () => {
      const { form, grid } = await showOrdered('row-buttons="move-up move-down"');
      await click(action(grid.scrollToRow(2000), 'move-down'));
      await press('Enter');
      expect([idsOf(grid, 2000, 2003), focusedName()]).to.eql([[2002, 2003, 2001], 'Item 2001']);
      await click(action(document.activeElement.closest('tr'), 'move-up'));
      await scrollAway(form, grid);
      expect(movedOf(grid)).to.eql(['2002 at 2001', '2001 at 2002']);
      expect(post(form).filter((entry) => /id|position|Count/.test(entry))).to.have.members([
        'L[0].id=2002',
        'L[0].position=2001',
        'L[1].id=2001',
        'L[1].position=2002',
        'LCount=2',
      ]);
    });

    it('moves a row that is not rendered by `moveRow`, with its edit, and undoes that', async () => {
      const { form, grid } = await showOrdered();
      await type(inputsOf(grid.scrollToRow(3000))[0], 'Chai');
      await scrollAway(form, grid);
      expect([grid.moveRow(3000, 2998), idsOf(grid, 2998, 3001)]).to.eql([true, [3001, 2999, 3000]]);
      expect(movedOf(grid)).to.eql(['3001 at 2999', '2999 at 3000', '3000 at 3001']);
      expect(nameIn(grid.scrollToRow(2998))).to.equal('Chai');
      expect([grid.undo(), movedOf(grid)]).to.eql([true, ['3001 at 3001']]);
      expectFewRendered(grid);
    });

    it('moves a row by the keys of its handle, as far as either end', async () => {
      const { grid } = await showOrdered('row-dragging');
      inView(grid)[1].querySelector('[data-mv-handle]').focus();
      await press('ArrowDown');
      expect(idsOf(grid, 0, 3)).to.eql([1, 3, 2]);
      await press('End');
      await until(() => namesInView(grid).at(-1) === 'Item 2');
      expect([grid.rows.at(-1), focusedName()]).to.eql([{ ...withPositions()[1], position: 5000 }, 'Item 2']);
      expectFewRendered(grid);
      await press('Home');
      await until(() => namesInView(grid)[0] === 'Item 2');
      await press('ArrowDown');
      expect([idsOf(grid, 0, 3), grid.dirty]).to.eql([[1, 2, 3], false]);
    });

    it('moves nothing while it is sorted or filtered', async () => {
      const { grid } = await showOrdered('row-buttons="move-up move-down"');
      for (const query of [
        { sort: [{ field: 'price', direction: 'desc' }] },
        { filter: [{ field: 'price', op: 'gt', value: 500 }] },
      ]) {
        grid.query = query;
        await until(() => action(inView(grid)[1], 'move-down').ariaDisabled === 'true');
        expect([grid.moveRow(1, 2), grid.dirty]).to.eql([false, false]);
      }
      grid.query = {};
      await until(() => namesInView(grid)[0] === 'Item 1');
      expect(grid.moveRow(1, 2)).to.equal(true);
    });
  });
});

describe('`undo-edits`', () => {
  const rows = () => ['Tea', 'Jam', 'Oil'].map((name, index) => ({ Id: 7 + index, Name: name, Note: '' }));
  const extra = (nameOf) => `<input name="${nameOf('Note')}" aria-label="Note">`;
  const onData = (style) => (attributes) =>
    show(
      `<mv-grid mode="batch" name="Lines" row-buttons="move-up move-down delete" style="${style}" ${attributes}></mv-grid>`,
      {
        prepare: (list) =>
          Object.assign(list, { columns: [{ field: 'Name' }, { field: 'Note' }], rows: rows() }),
      },
    );
  const lists = {
    'a sortable list': (attributes) => show(lines({ tag: 'mv-sortable-list', attributes, extra })),
    'a server-rendered batch': (attributes) => show(lines({ attributes, extra })),
    'a batch on data': onData(''),
    'a virtual batch': onData('display: block; height: 300px'),
  };
  const linesOf = (list) =>
    rowsOf(list).map((row) =>
      inputsOf(row)
        .map(({ value }) => value)
        .join(' ')
        .trim(),
    );

  for (const [kind, showList] of Object.entries(lists)) {
    describe(`on ${kind}`, () => {
      async function open(attributes = 'undo-edits') {
        const { form, list } = await showList(attributes);
        await until(() => rowsOf(list).length === 3);
        return { form, list, box: (index) => textBoxOf(rowsOf(list)[index]) };
      }

      it('makes one step of each visit to a field', async () => {
        const { form, list, box } = await open();
        const stored = post(form);
        await type(box(0), 'Chai\tLoose');
        await type(box(0), 'Green tea\t');
        const states = ['Green tea Loose', 'Chai Loose', 'Chai', 'Tea'];
        for (const state of states.slice(1)) expect([list.undo(), linesOf(list)[0]]).to.eql([true, state]);
        expect([list.canUndo, list.dirty, post(form)]).to.eql([false, false, stored]);
        for (const state of states.toReversed().slice(1)) {
          expect([list.redo(), linesOf(list)[0]]).to.eql([true, state]);
        }
        expect([list.canRedo, list.rows[0].Name]).to.eql([false, 'Green tea']);
        expect(post(form)).to.include.members(['Lines[0].Name=Green tea', 'Lines[0].Note=Loose']);
      });

      it('runs the list’s undo and redo for Ctrl+Z and Ctrl+Y in a text box', async () => {
        const { list, box } = await open();
        await type(box(0), 'Chai');
        // The browser's own undo would skip this step.
        await click(action(rowsOf(list)[2], 'delete'));
        await type(box(1), 'Wild honey');
        await press('Control+z');
        expect(shown(list)).to.eql(['Chai', 'Jam']);
        box(0).focus();
        await press('Control+z');
        expect(shown(list)).to.eql(['Chai', 'Jam', 'Oil']);
        box(0).focus();
        await press('Control+z');
        expect([shown(list), list.dirty]).to.eql([['Tea', 'Jam', 'Oil'], false]);
        for (let step = 0; step < 3; step++) {
          box(0).focus();
          await press('Control+y');
        }
        expect(shown(list)).to.eql(['Chai', 'Wild honey']);
        expect(list.changes.updated.map(({ Name }) => Name)).to.eql(['Chai', 'Wild honey']);
      });

      it('keeps typing in order with adds, deletes and moves', async () => {
        const { list, box } = await open();
        await type(box(1), 'Honey');
        await click(action(rowsOf(list)[1], 'move-up'));
        await click(action(list, 'add'));
        await keys('Nuts');
        await type(box(2), 'Ghee');
        await click(action(rowsOf(list)[2], 'delete'));
        const states = [
          'Tea,Jam,Oil',
          'Tea,Honey,Oil',
          'Honey,Tea,Oil',
          'Honey,Tea,Oil,',
          'Honey,Tea,Oil,Nuts',
          'Honey,Tea,Ghee,Nuts',
          'Honey,Tea,Nuts',
        ];
        const seen = [shown(list).join()];
        while (list.undo()) seen.unshift(shown(list).join());
        expect([seen, list.dirty]).to.eql([states, false]);
        const again = [shown(list).join()];
        while (list.redo()) again.push(shown(list).join());
        expect(again).to.eql(states);
      });

      it('leaves no step for typing back to the same text', async () => {
        const { list, box } = await open();
        await type(box(0), 'Chai');
        await type(box(0), 'Tea\tx');
        await press('Backspace', 'Tab');
        expect([list.canUndo, list.dirty]).to.eql([false, false]);
        await type(box(1), 'Honey\t');
        await type(box(1), 'Honey\t');
        expect([list.undo(), shown(list), list.canUndo]).to.eql([true, ['Tea', 'Jam', 'Oil'], false]);
      });

      it('has nothing to redo after new typing', async () => {
        const { list, box } = await open();
        await type(box(0), 'Chai\t');
        expect([list.undo(), list.canRedo]).to.eql([true, true]);
        await type(box(1), 'Honey\t');
        expect([list.canRedo, shown(list)]).to.eql([false, ['Tea', 'Honey', 'Oil']]);
      });

      it('is off by default, so that typing is no step', async () => {
        const { list, box } = await open('');
        await type(box(0), 'Chai\t');
        expect([list.canUndo, list.undo(), shown(list)[0]]).to.eql([false, false, 'Chai']);
      });
    });
  }
});
