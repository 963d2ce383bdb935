import { expect } from 'chai';
import { settle, show } from './support/page.js';

describe('a grid warns once', () => {
  const { warn } = console;
  let warnings;
  beforeEach(() => {
    warnings = [];
    console.warn = (text) => warnings.push(text.replace('<mv-grid>: ', ''));
  });
  afterEach(() => (console.warn = warn));

  const rows = [
    { id: 1, email: 'a@example.com', address: { city: 'Ulm' }, boss: null },
    { id: 2, email: 'b@example.com', address: { city: 'Graz' }, boss: null, nick: 'B' },
  ];
  async function warningsOf(columns, markup = '') {
    const { list } = await show(`<mv-grid>${markup}</mv-grid>`, {
      prepare: (grid) => Object.assign(grid, { columns, rows }),
    });
    list.rows = [...rows].reverse();
    await settle();
    return warnings;
  }

  it('of an unknown setting, with the nearest name', async () => {
    expect(await warningsOf([{ field: 'email', requierd: true, sortable: true }])).to.eql([
      'A column has no setting requierd. Did you mean required?',
      'A column has no setting sortable.',
    ]);
  });

  it('of a field that no row has', async () => {
    expect(await warningsOf([{ field: 'emial' }, { field: 'address.cty' }])).to.eql([
      'No row has the field emial. Did you mean email?',
      'No row has the field address.cty. Did you mean address.city?',
    ]);
  });

  it('of a misspelt attribute on a header cell', async () => {
    const table =
      '<table><thead><tr><th data-mv-field="email" data-mv-read-only>Email</th></tr></thead></table>';
    expect(await warningsOf(undefined, table)).to.eql([
      'A header cell has no attribute data-mv-read-only. Did you mean data-mv-readonly?',
    ]);
  });

  it('but not of a field that is rare, computed, or below a null', async () => {
    const columns = [
      { field: 'nick' },
      { field: 'boss.name' },
      { field: 'twice', compute: ({ id }) => id * 2 },
      { render: () => 'x' },
    ];
    expect(await warningsOf(columns)).to.eql([]);
  });
});
