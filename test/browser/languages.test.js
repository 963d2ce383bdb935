import { expect } from 'chai';
import { registerMessages } from '../../src/index.ts';
import { textOf } from './support/crud.js';
import { eventually } from './support/modes.js';
import { action, messageOf, settle, show, until } from './support/page.js';
import { type } from './support/user.js';

const loaded = () =>
  performance.getEntriesByType('resource').flatMap(({ name }) => /locales\/(\w\w)\.ts/.exec(name)?.[1] ?? []);

/** All that a user can read or hear in `scope`, but for what was announced earlier. */
function wordsIn(scope) {
  const copy = scope.cloneNode(true);
  for (const told of copy.querySelectorAll('[role=status]')) told.remove();
  const names = ['title', 'aria-label', 'aria-description', 'placeholder'];
  const spoken = [...copy.querySelectorAll('*')].flatMap((each) =>
    names.map((name) => each.getAttribute(name)),
  );
  return [copy.textContent, ...spoken].join(' ').match(/[A-Za-z]{2,}/g) ?? [];
}

const showGrid = () =>
  show('<mv-grid name="a" mode="batch"></mv-grid>', {
    prepare: (list) =>
      Object.assign(list, {
        columns: [{ field: 'x', readonly: true, type: 'decimal' }],
        rows: [{ x: 1234.5 }],
      }),
  });

describe('languages', () => {
  it('are loaded only when a page has them, and apply at once to texts and numbers', async () => {
    const { form, list } = await showGrid();
    expect(loaded()).to.eql([]);
    form.lang = 'de-AT';
    await until(() => action(list, 'delete').title === 'Löschen');
    form.lang = 'de';
    await settle();
    expect([loaded(), textOf(list.querySelector('td')), textOf(action(list, 'add'))]).to.eql([
      ['de'],
      '1.234,5',
      'Hinzufügen',
    ]);
    form.lang = 'nl';
    await settle();
    expect([action(list, 'delete').title, textOf(list.querySelector('td'))]).to.eql(['Delete', '1.234,5']);
  });

  it('leave no English in any element', async () => {
    const schema = JSON.stringify({
      version: 1,
      fields: [{ field: 'x', type: 'list', item: { type: 'date' } }],
    });
    const { form } = await show(
      `<mv-grid name="a" mode="batch" row-dragging row-buttons="delete move-up" key-field="x"></mv-grid>
      <mv-grid mode="immediate" page-size="1" queries="sort filter search group" key-field="x"></mv-grid>
      <mv-grid spreadsheet mode="batch" style="height: 200px" header-buttons="columns import export"></mv-grid>
      <mv-sortable-list name="b"><ul><li><b data-mv-handle>⠿</b><input name="b[0]"></li></ul></mv-sortable-list>
      <mv-form schema='${schema}' value='{"x":["2026-01-02"]}' mode="edit" src="/x"></mv-form>`,
      {
        prepare(_, page) {
          const rows = [1, 2].map((x) => ({ x, y: true }));
          for (const grid of page.querySelectorAll('mv-grid')) {
            Object.assign(grid, { rows, columns: [{ field: 'x', total: 'sum' }, { field: 'y' }] });
          }
        },
      },
    );
    await form.lastElementChild.updateComplete;
    await until(() => wordsIn(form).includes('Arrow'));
    form.lang = 'ja';
    await until(() => textOf(form).includes('削除'));
    await eventually(() => wordsIn(form).filter((word) => !/^(XY|Enter|Esc|Tab|yyyy|mm|dd)$/.test(word)), []);
  });

  it("put an element's messages before the page's, and those before the library's", async () => {
    const { form, list } = await showGrid();
    form.lang = 'fr-CA';
    await until(() => action(list, 'delete').title === 'Supprimer');
    registerMessages('fr', { delete: 'Enlever' });
    expect([action(list, 'delete').title, textOf(action(list, 'add'))]).to.eql(['Enlever', 'Ajouter']);
    list.messages = { delete: 'Jeter' };
    await until(() => action(list, 'delete').title === 'Jeter');
  });

  it('give Traditional Chinese no Simplified messages', async () => {
    const { form } = await show('<mv-text-box type="integer" lang="zh-CN"></mv-text-box>');
    await type(form.querySelector('input'), 'x\t');
    await until(() => messageOf(form)?.startsWith('请'));
    form.firstElementChild.lang = 'zh-TW';
    await until(() => messageOf(form).startsWith('Enter'));
  });
});
