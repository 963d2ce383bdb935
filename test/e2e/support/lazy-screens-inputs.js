// The screens for the chunks of lookups and file inputs, in the shape of lazy-screens.js.
const items = [{ value: 1, display: 'Zest', price: 3 }];
const batch = (...columns) => ({
  markup: '<mv-grid mode="batch" name="rows"></mv-grid>',
  properties: { columns, rows: [{ id: 1, kind: 1, kinds: [1], price: 2, scan: 'a.txt' }] },
});

export const screens = {
  'select that fills': {
    ...batch({ field: 'kind', items, fill: 'price' }),
    done: 'mv-select:defined select:not([aria-busy])',
  },
  chips: {
    ...batch({ field: 'kinds', items, multiple: true, editor: 'autocomplete' }),
    done: '[data-mv-part=chip]',
  },
  'file cells': { ...batch({ field: 'scan', type: 'file' }), done: '[data-mv-part=zone]' },
};
