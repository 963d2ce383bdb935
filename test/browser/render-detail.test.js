import { expect } from 'chai';
import { action, part, show, takeErrors, until } from './support/page.js';
import { click } from './support/user.js';

describe('renderDetail', () => {
  const rows = [{ id: 1, name: 'Tea' }];

  it('gives a string as text, follows the row, and is told to clean up', async () => {
    const cleaned = [];
    const renderDetail = ({ name }, { signal }) => {
      signal.onabort = () => cleaned.push(name);
      return `<b>${name}`;
    };
    const { list: grid } = await show('<mv-grid></mv-grid>', {
      prepare: (list) => Object.assign(list, { renderDetail, rows }),
    });
    await until(() => action(grid, 'expand'));
    await click(action(grid, 'expand'));
    await until(() => part(grid, 'detail')?.textContent === '<b>Tea');
    grid.rows = [{ id: 1, name: 'Jam' }];
    await until(() => part(grid, 'detail')?.textContent === '<b>Jam');
    expect(cleaned).to.eql(['Tea']);
    grid.remove();
    await until(() => cleaned.join() === 'Tea,Jam');
  });

  it('is reported beside expand-url', async () => {
    await show('<mv-grid expand-url="/{id}"></mv-grid>', {
      prepare: (list) => Object.assign(list, { renderDetail: () => '', rows }),
    });
    expect(takeErrors()).to.eql([
      '<mv-grid>: Set only one of renderDetail, expand-url and <template data-mv-expand>.',
    ]);
  });
});
