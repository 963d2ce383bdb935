// The theme's details, which each browser renders in its own way.
import { expect } from 'chai';
import { textOf } from './support/crud.js';
import { showForm } from './support/forms.js';
import { action, loadLanguage, part, rowsOf, show, until } from './support/page.js';
import { click, type } from './support/user.js';

const theme = Object.assign(document.createElement('link'), {
  rel: 'stylesheet',
  href: '/src/components/theme.css',
});
before(() => new Promise((resolve) => (document.head.appendChild(theme).onload = resolve)));

const boxOf = (element) => element.getBoundingClientRect();
const find = (selector) => document.querySelector(selector);
const styleOf = (selector, pseudo) => getComputedStyle(find(selector), pseudo);
const rows = Array.from({ length: 30 }, (_, index) => ({ id: index + 1, name: 'Tea', quantity: index }));
const columns = [{ field: 'name' }, { field: 'quantity', type: 'integer' }];
const showGrid = (attributes, properties) =>
  show(`<mv-grid name="a" ${attributes}></mv-grid>`, {
    prepare: (grid) => Object.assign(grid, { columns, rows, ...properties }),
  });

describe('the look', () => {
  for (const font of ['16px sans-serif', '15px/1.45 sans-serif', '20px/1.8 serif']) {
    it(`has selects as tall as inputs, at ${font}`, async () => {
      await show(`<div style="font: ${font}">
        <mv-text-box><input id="text"></mv-text-box> <mv-select><select id="choice"><option>Tea</select></mv-select>
      </div>`);
      expect(boxOf(find('#choice')).height).to.be.closeTo(boxOf(find('#text')).height, 1);
    });
  }

  it("puts a checkbox's error below its label, in words for a checkbox", async () => {
    const fields = [{ field: 'agreed', type: 'boolean', required: true }];
    await showForm({ schema: { version: 1, fields } }, { after: '<button id="send">Send</button>' });
    await click(find('#send'));
    await until(() => find('[data-mv-error]'));
    const [box, label, error] = ['[type=checkbox]', '[data-mv-part=label]', '[data-mv-error]'].map(find);
    expect(textOf(error)).to.equal('Check this box.');
    expect(boxOf(label).top).to.be.below(boxOf(box).bottom);
    expect(boxOf(error).top).to.be.at.least(boxOf(label).bottom - 1);
  });

  it("gives a pinned cell its row's tint over the surface, and a pinned header the header's", async () => {
    await showGrid('mode="batch" spreadsheet style="height: 300px; color-scheme: dark; color: white"', {
      columns: [{ ...columns[0], pinned: true }, columns[1]],
    });
    await until(() => find('tbody [data-mv-pinned]'));
    const colourOf = (...where) => styleOf(...where).backgroundColor;
    expect(colourOf('th[data-mv-pinned]')).to.equal(colourOf('th:not([data-mv-pinned])'));
    find('[data-mv-row]').style.backgroundColor = 'rgba(0, 128, 0, 0.2)';
    expect(colourOf('tbody [data-mv-pinned]', '::after')).to.equal('rgba(0, 128, 0, 0.2)');
    expect(colourOf('tbody [data-mv-pinned]', '::before'))
      .to.equal(colourOf('tbody'))
      .and.to.match(/^rgb\(/);
  });

  it("keeps the undo notice's button as wide as the toolbar's", async () => {
    await showGrid('mode="batch" row-buttons="delete" footer-buttons="undo"', { rows: rows.slice(0, 2) });
    const grid = find('mv-grid');
    await click(action(rowsOf(grid)[0], 'delete'));
    await until(() => part(grid, 'notice'));
    const widthIn = (name) => boxOf(action(part(grid, name), 'undo')).width;
    expect(widthIn('notice')).to.be.closeTo(widthIn('footer'), 1);
  });

  it('tints a read-only box', async () => {
    await show(`<mv-text-box name="a"></mv-text-box> <mv-text-box readonly name="b"></mv-text-box>
      <mv-date-input readonly name="c"></mv-date-input> <mv-select readonly name="d" items='["a"]'></mv-select>`);
    const [open, ...fixed] = [...document.querySelectorAll('input:not([type=hidden]), select')].map(
      (control) => getComputedStyle(control).backgroundColor,
    );
    expect(fixed).to.have.length(3).and.not.to.include(open);
  });

  it('shows a bar in a select until its items have loaded', async () => {
    await show('<mv-select name="a"></mv-select>');
    const { promise, resolve } = Promise.withResolvers();
    find('mv-select').items = () => promise;
    await until(() => styleOf('select').backgroundImage.includes('gradient'));
    resolve(['Tea']);
    await until(() => styleOf('select').backgroundImage === 'none');
    expect(textOf(find('select'))).to.equal('Tea');
  });

  it("styles the page's buttons inside a tag, and one outside with mv-button, as its own", async () => {
    await show(
      `<mv-grid mode="batch" name="a" footer-buttons="add"><button id="inside">Mark</button></mv-grid>
      <mv-view-list value="a" selected-class="on"><button id="view" data-mv-select="a">Card</button><p data-mv-view="a"></p></mv-view-list>
      <button id="outside" class="mv-button">Save</button> <button id="raw">Other</button>`,
      {
        prepare: (grid) => Object.assign(grid, { columns, rows: [] }),
      },
    );
    const lookOf = (selector) => {
      const { backgroundColor, borderRadius, fontSize, padding } = styleOf(selector);
      return { backgroundColor, borderRadius, fontSize, padding };
    };
    const themed = lookOf('[data-mv-action=add]');
    expect(['#inside', '#view', '#outside'].map(lookOf)).to.eql([themed, themed, themed]);
    expect(lookOf('#raw')).not.to.eql(themed);
  });
});

describe('in Egyptian Arabic', () => {
  before(() => loadLanguage('ar'));

  const latinDigitsIn = (scope) =>
    [
      scope.textContent,
      ...[...scope.querySelectorAll('input:not([type=hidden])')].map(({ value }) => value),
      ...[...scope.querySelectorAll('[data-mv-rank]')].map(({ dataset }) => dataset.mvRank),
    ]
      .join(' ')
      .match(/\d+/g);

  for (const pager of ['', 'pager="numbers"']) {
    it(`a list screen has no Latin digits, with ${pager || 'a page field'}`, async () => {
      const sort = columns.map(({ field }) => ({ field, direction: 'asc' }));
      await showGrid(`lang="ar-EG" queries="sort filter" page-size="5" ${pager}`, { query: { sort } });
      await until(() => find('[data-mv-rank]') && find('[data-mv-part=pager]'));
      expect(latinDigitsIn(find('mv-grid'))).to.equal(null);
    });
  }

  it('the page field takes digits of either kind', async () => {
    await showGrid('lang="ar-EG" page-size="5"');
    const field = find('[data-mv-part=pager] input');
    for (const [text, page, shown] of [
      ['٣', 3, '٣'],
      ['2', 2, '٢'],
    ]) {
      await type(field, `${text}\n`);
      await until(() => find('mv-grid').query.page === page && field.value === shown);
    }
  });

  it('a calendar has no Latin digits', async () => {
    await show('<mv-date-input lang="ar-EG" type="week" name="a" value="2026-W13"></mv-date-input>');
    await click(find('[data-mv-part=calendar-button]'));
    await until(() => find('[data-mv-part=popup]')?.shadowRoot?.querySelector('td'));
    const calendar = find('[data-mv-part=popup]').shadowRoot;
    expect(calendar.querySelector('input').value).to.equal('٢٠٢٦');
    expect(latinDigitsIn(calendar)).to.equal(null);
  });
});
