import { expect } from 'chai';
import { itInChromium } from './support/engine.js';
import { lines } from './support/markup.js';
import { action, part, post, rowsOf, settle, show, shown, spoken, textBoxOf } from './support/page.js';
import { chooseFile, click, compose, press, type } from './support/user.js';

/** Stands for another library's control. */
class Stars extends HTMLElement {
  static formAssociated = true;
  #internals = this.attachInternals();
  #value = '';
  constructor() {
    super();
    this.value = this.getAttribute('value') ?? '';
    this.addEventListener('click', () => {
      this.value = String(Number(this.value) + 1);
      this.dispatchEvent(new Event('change'));
    });
  }
  get value() {
    return this.#value;
  }
  set value(value) {
    this.#internals.setFormValue((this.#value = value));
  }
}
customElements.define('test-stars', Stars);

const fields = (form, pattern) => post(form).filter((field) => pattern.test(field));

for (const tag of ['mv-grid', 'mv-sortable-list']) {
  describe(`the rows of <${tag}>`, () => {
    const showLines = (options) => show(lines({ tag, ...options }));

    it('reports its changes, and is clean again when an edit is typed back', async () => {
      const { list } = await showLines();
      expect(list.dirty).to.equal(false);
      await type(textBoxOf(list), 'Chai');
      expect(list.dirty).to.equal(true);
      list.deleteRow(1);
      list.addRow({ Name: 'Rye' });
      expect(list.changes).to.eql({
        inserted: [{ Name: 'Rye' }],
        updated: [{ Id: '7', Name: 'Chai' }],
        deleted: [{ Id: '8', Name: 'Jam' }],
      });
      list.undo();
      list.undo();
      await type(textBoxOf(list), 'Tea');
      expect(list.dirty).to.equal(false);
      expect(list.changes).to.eql({ inserted: [], updated: [], deleted: [] });
    });

    it('undoes and redoes add, delete and move, and keeps what was typed', async () => {
      const { list } = await showLines();
      await click(action(list, 'add'));
      await type(document.activeElement, 'Rye');
      await type(textBoxOf(list), 'Chai');
      await click(action(list, 'delete'));
      await click(action(rowsOf(list)[2], 'move-up'));
      const states = [
        ['Chai', 'Jam', 'Oil'],
        ['Chai', 'Jam', 'Oil', 'Rye'],
        ['Jam', 'Oil', 'Rye'],
        ['Jam', 'Rye', 'Oil'],
      ];
      for (const state of states.slice(0, -1).reverse()) {
        expect(list.undo()).to.equal(true);
        expect(shown(list)).to.eql(state);
      }
      expect([list.canUndo, list.undo()]).to.eql([false, false]);
      for (const state of states.slice(1)) {
        list.redo();
        expect(shown(list)).to.eql(state);
      }
      expect(list.canRedo).to.equal(false);
    });

    it('undoes with Ctrl+Z, except where that undoes typing', async () => {
      const { list } = await showLines();
      await click(action(list, 'delete'));
      textBoxOf(list).focus();
      await press('Control+z');
      expect(shown(list)).to.eql(['Jam', 'Oil']);
      action(list, 'delete').focus();
      await press('Control+z');
      expect(shown(list)).to.eql(['Tea', 'Jam', 'Oil']);
      expect(document.activeElement).to.equal(textBoxOf(list));
    });

    it('offers to undo a delete, and puts focus on the next row, then on the add button', async () => {
      const { list } = await showLines({ names: ['Tea', 'Jam'] });
      await click(action(list, 'delete'));
      expect(spoken(list)).to.equal('Row deleted.');
      expect(document.activeElement).to.equal(action(list, 'delete'));
      await press('Enter');
      expect(document.activeElement).to.equal(action(list, 'add'));
      await click(part(list, 'notice').querySelector('button'));
      expect(shown(list)).to.eql(['Jam']);
      expect(document.activeElement).to.equal(textBoxOf(list));
      expect(part(list, 'notice')).to.equal(null);
    });

    it('keeps ticks with their rows when radio groups swap names, are deleted and come back', async () => {
      const extra = (nameOf, index = 2) =>
        ['S', 'M', 'L']
          .map(
            (size, at) =>
              `<input type="radio" name="${nameOf('Size')}" value="${size}" ${at === index ? 'checked' : ''}>`,
          )
          .join('');
      const { form, list } = await showLines({ extra });
      const sizes = () =>
        fields(form, /Size/)
          .map((field) => field.at(-1))
          .join('');
      list.moveRow(0, 1);
      expect(sizes()).to.equal('MSL');
      list.deleteRow(0);
      list.addRow(undefined, { index: 0 });
      list.addRow({ Size: 'M' }, { index: 0 });
      expect(sizes()).to.equal('MLSL');
      while (list.undo());
      expect(fields(form, /Size/)).to.eql(['Lines[0].Size=S', 'Lines[1].Size=M', 'Lines[2].Size=L']);
    });

    it('carries multiple selects, files, text areas and other libraries’ elements along', async () => {
      const extra = (nameOf) => `
        <select multiple name="${nameOf('Tags')}"><option selected>a</option><option>b</option></select>
        <input type="file" name="${nameOf('Photo')}"><textarea name="${nameOf('Note')}">x\ny</textarea>
        <test-stars name="${nameOf('Stars')}" value="2">★</test-stars>`;
      const { form, list } = await showLines({ names: ['Tea', 'Jam'], extra });
      const [, jam] = rowsOf(list);
      await click(jam.querySelector('test-stars'));
      expect(list.dirty).to.equal(true);
      jam.querySelector('select').focus();
      await press('Home', 'Shift+ArrowDown');
      await chooseFile(jam.querySelector('[type=file]'), 'LICENSE');
      list.deleteRow(0);
      expect(fields(form, /^Lines\[/)).to.eql(
        ['Id=8', 'Name=Jam', 'Tags=a', 'Tags=b', 'Photo=LICENSE', 'Note=x\ny', 'Stars=3'].map(
          (field) => `Lines[0].${field}`,
        ),
      );
      expect(list.changes.updated[0]).to.deep.include({ Tags: ['a', 'b'], Stars: '3' });
      form.reset();
      expect(list.dirty).to.equal(false);
      expect(fields(form, /Stars|Photo/)).to.eql([
        'Lines[0].Photo=',
        'Lines[0].Stars=2',
        'Lines[1].Photo=',
        'Lines[1].Stars=2',
      ]);
    });

    it('takes over a control whose element is defined late', async () => {
      const late = `late-${tag}`;
      const extra = (nameOf) => `<${late} name="${nameOf('Stars')}" value="2">★</${late}>`;
      const { form, list } = await showLines({ names: ['Tea'], extra });
      list.addRow({ Name: 'Rye', Stars: 4 }, { index: 0 });
      customElements.define(late, class extends Stars {});
      await settle();
      expect(fields(form, /Stars/)).to.eql(['Lines[0].Stars=4', 'Lines[1].Stars=2']);
      expect(list.changes.updated).to.eql([]);
    });

    it('gives each new row its own ids, and points labels, ARIA references and messages at them', async () => {
      const extra = (nameOf, index) => {
        const id = index === undefined ? 'Qty' : `Lines_${index}__Qty`;
        return `<label for="${id}">Qty</label><input id="${id}" name="${nameOf('Qty')}" aria-describedby="${id}-hint help">
          <span id="${id}-hint" data-valmsg-for="${nameOf('Qty')}"></span>`;
      };
      const { list } = await showLines({ extra });
      const ids = () => [...list.querySelectorAll('input[id]')].map(({ id }) => id);
      const given = new Set(ids());
      list.deleteRow(1);
      for (const row of [list.addRow(), list.addRow()]) given.add(row.querySelector('input[id]').id);
      list.deleteRow(3);
      given.add(list.addRow().querySelector('input[id]').id);
      list.moveRow(3, 0);

      expect(given.size).to.equal(6);
      expect(ids().slice(1, 3)).to.eql(['Lines_0__Qty', 'Lines_2__Qty']);
      for (const [index, row] of rowsOf(list).entries()) {
        const input = row.querySelector('label').control;
        const message = row.querySelector('span');
        expect(row.contains(input)).to.equal(true);
        expect(input.getAttribute('aria-describedby')).to.equal(`${message.id} help`);
        expect([input.name, message.dataset.valmsgFor]).to.eql([
          `Lines[${index}].Qty`,
          `Lines[${index}].Qty`,
        ]);
      }
    });

    it('neither validates nor posts an empty required field in a deleted row', async () => {
      const { form, list } = await showLines({ server: 'django' });
      await type(textBoxOf(list), '');
      expect(form.checkValidity()).to.equal(false);
      list.deleteRow(0);
      expect(form.checkValidity()).to.equal(true);
      expect(fields(form, /^lines-0/)).to.eql(['lines-0-id=7', 'lines-0-DELETE=on']);
    });

    it('counts a value that the browser has cleaned as no change', async () => {
      const extra = (
        nameOf,
      ) => `<input type="range" name="${nameOf('A')}"><input type="date" name="${nameOf('B')}" value="soon">
        <select name="${nameOf('C')}"><option disabled>x</option><option>y</option></select><input type="number" name="${nameOf('D')}" value="2.50" step="any">`;
      const { form, list } = await showLines({ names: ['Tea'], extra });
      textBoxOf(list).focus();
      await press(...Array(8).fill('Tab'));
      expect(list.dirty).to.equal(false);
      expect(post(form)).to.include('Lines[0].D=2.50');
    });

    it('counts what was typed before it started as a change', async () => {
      const { list } = await show(lines({ tag }), {
        prepare: (element) => (textBoxOf(element).value = 'Chai'),
      });
      expect(list.changes.updated).to.eql([{ Id: '7', Name: 'Chai' }]);
    });

    itInChromium('leaves an input method alone while its row joins the post', async () => {
      const { form, list } = await showLines({ attributes: 'post="changes" order-field="Position"' });
      await type(textBoxOf(list), '');
      await type(textBoxOf(list), 'Tea');
      await compose('に');
      await compose('にほ');
      expect(post(form)).to.include('Lines[0].Name=Teaにほ');
    });

    it('keeps between min and max, says why, and is invalid outside them', async () => {
      const { form, list } = await showLines({ attributes: 'min="3" max="4"' });
      await click(action(list, 'delete'));
      expect(spoken(list)).to.equal('This list needs at least 3 rows.');
      expect(action(list, 'delete').ariaDisabled).to.equal('true');
      list.addRow({ Name: 'Rye' });
      await click(action(list, 'add'));
      expect([
        shown(list).length,
        action(list, 'add').ariaDisabled,
        action(list, 'delete').ariaDisabled,
      ]).to.eql([4, 'true', null]);
      list.max = 3;
      await settle();
      form.requestSubmit();
      expect([form.submits, list.validationMessage]).to.eql([0, 'This list takes at most 3 rows.']);
    });

    it('allows one new row with single-insert', async () => {
      const { list } = await showLines({ attributes: 'single-insert' });
      await click(action(list, 'add'));
      await click(action(list, 'add'));
      expect(shown(list)).to.eql(['Tea', 'Jam', 'Oil', '']);
      list.deleteRow(3);
      expect(action(list, 'add').ariaDisabled).to.equal(null);
    });

    it('fires cancelable events before, and plain ones after the post is right', async () => {
      const { form, list } = await showLines({ names: ['Tea', 'Jam'] });
      const log = [];
      for (const name of ['add', 'delete', 'move']) {
        form.addEventListener(`mv-before-row-${name}`, (event) => event.preventDefault(), { once: true });
        form.addEventListener(`mv-row-${name}`, (event) =>
          log.push(`${name} at ${event.index}: ${post(form).at(-1)}`),
        );
      }
      form.addEventListener('mv-change', (event) => log.push(event.cause));
      expect([list.addRow(), list.deleteRow(0), list.moveRow(0, 1), list.dirty]).to.eql([
        undefined,
        false,
        false,
        false,
      ]);
      list.addRow();
      list.deleteRow(0);
      list.moveRow(0, 1);
      await type(textBoxOf(list), 'x');
      list.undo();
      expect(log).to.eql([
        'add at 2: LinesCount=3',
        'add',
        'delete at 0: LinesCount=2',
        'delete',
        'move at 1: LinesCount=2',
        'move',
        'edit',
        'undo',
      ]);
    });

    it('takes buttons from outside, which act on the row that last had focus', async () => {
      const outside = ['add', 'delete', 'undo'].map(
        (name) => `<button id="${name}" data-mv-action="${name}" data-mv-for="Lines">${name}</button>`,
      );
      const { form, list } = await show(lines({ tag }) + outside.join(''));
      expect([list.id, form.querySelector('#undo').ariaDisabled]).to.eql(['Lines', 'true']);
      await click(textBoxOf(rowsOf(list)[1]));
      await click(form.querySelector('#delete'));
      await click(form.querySelector('#add'));
      expect(shown(list)).to.eql(['Tea', 'Oil', '']);
      await click(form.querySelector('#undo'));
      expect([shown(list), form.submits]).to.eql([['Tea', 'Oil'], 0]);
    });

    it('does not let Enter press an action button that has no type', async () => {
      const { form, list } = await show(
        `${lines({ tag }).replaceAll('type="button"', '')}<button>Save</button>`,
      );
      await type(textBoxOf(list), 'Chai');
      await press('Enter');
      expect([shown(list), form.submits]).to.eql([['Chai', 'Jam', 'Oil'], 1]);
    });

    it('follows a change of name or back end', async () => {
      const { form, list } = await showLines({ names: ['Tea'] });
      Object.assign(list, { name: 'items', server: 'php' });
      await settle();
      expect(post(form)).to.eql(['items_post=all', 'items[0][Id]=7', 'items[0][Name]=Tea', 'items_count=1']);
    });

    describe('when someone else changes the markup', () => {
      it('takes a row put in as a stored one, and forgets one taken out without deleting it', async () => {
        const { form, list } = await showLines({ names: ['Tea', 'Jam'] });
        const [tea] = rowsOf(list);
        const cells =
          '<input type="hidden" name="Lines[0].Id" value="3"><input name="Lines[0].Name" value="Rye">';
        tea.insertAdjacentHTML(
          'beforebegin',
          tag === 'mv-grid' ? `<tr><td>${cells}</td></tr>` : `<li>${cells}</li>`,
        );
        tea.remove();
        await settle();
        expect(post(form)).to.eql([
          'LinesPost=all',
          'Lines[0].Id=3',
          'Lines[0].Name=Rye',
          'Lines[1].Id=8',
          'Lines[1].Name=Jam',
          'LinesCount=2',
        ]);
        expect(list.dirty).to.equal(false);
      });

      it('lets a framework cancel a delete or a move and make it itself', async () => {
        const { form, list } = await showLines();
        list.addEventListener(
          'mv-before-row-delete',
          (event) => (event.preventDefault(), event.element.remove()),
        );
        list.addEventListener(
          'mv-before-row-move',
          (event) => (event.preventDefault(), event.elements[0].parentNode.append(event.elements[0])),
        );
        await click(action(rowsOf(list)[1], 'delete'));
        await click(action(list, 'move-down'));
        expect(fields(form, /Name|Deleted/)).to.eql([
          'Lines[0].Name=Oil',
          'Lines[1].Name=Tea',
          'LinesDeleted=8',
        ]);
      });

      it('names a control that arrives in a moved row', async () => {
        const { form, list } = await showLines();
        list.moveRow(2, 0);
        textBoxOf(list).insertAdjacentHTML('afterend', '<input name="Lines[2].Note" value="n">');
        await settle();
        expect(fields(form, /Note/)).to.eql(['Lines[0].Note=n']);
      });
    });
  });
}
