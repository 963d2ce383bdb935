// Small screens that together need every chunk. Each has markup, what the user does, and a selector that shows success.
import { metadata } from '../../support/odata-metadata.js';
import { order, orderDefinition } from '../../support/order.js';
import { workbookOf } from '../../support/workbooks.js';

const json = (value) => `'${JSON.stringify(value)}'`;
export const rows = [
  { id: 1, name: 'Tea', price: 2.5, due: '2026-03-01', size: 'S', kind: 1, kinds: [1] },
  { id: 2, name: 'Jam', price: 4, due: '2026-04-01', size: 'L', kind: 1 },
];
const columns = {
  name: { field: 'name' },
  price: { field: 'price', type: 'decimal' },
  total: { field: 'price', type: 'decimal', total: 'sum' },
  due: { field: 'due', type: 'date' },
  size: { field: 'size', items: ['S', 'L'] },
  kind: { field: 'kind', items: [{ value: 1, display: 'Zest' }], editor: 'autocomplete' },
  filling: { field: 'kind', items: [{ value: 1, display: 'Zest', price: 3 }], fill: 'price' },
  chips: { field: 'kinds', items: [{ value: 1, display: 'Zest' }], multiple: true, editor: 'autocomplete' },
  scan: { field: 'scan', type: 'file' },
};
const grid = (attributes, ...names) => ({
  markup: `<mv-grid ${attributes}></mv-grid>`,
  properties: {
    columns: names.map((name) => columns[name]),
    ...(attributes.includes('src=') ? {} : { rows }),
  },
});
const batch = (attributes, ...names) => grid(`mode="batch" name="rows" ${attributes}`, ...names);
const click = (selector) => (page) => page.locator(selector).click();
const press = (action) => click(`[data-mv-action=${action}]`);
async function drag(page) {
  await page.locator('[data-mv-handle]').hover();
  await page.mouse.down();
  await page.mouse.move(400, 400);
  await page.mouse.up();
}
async function chooseWorkbook(page) {
  const choose = (input, bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], 'rows.xlsx'));
    Object.assign(input, { files: transfer.files }).dispatchEvent(new Event('change'));
  };
  const input = await page.waitForSelector('mv-dialog input');
  await input.evaluate(choose, [...workbookOf([{ rows: [['name'], ['Oil']] }])]);
}
const draft = {
  version: 1,
  time: 0,
  expires: 1e14,
  changes: { id: '', base: { note: 'Stored' }, edits: { note: 'Mine' } },
  files: [],
  sent: [],
};
const drafted = {
  ...batch('', 'name'),
  markup: `<script>localStorage.clear(); localStorage['mv-draft:note\\nearlier'] = ${json(draft)};</script>
    <form data-mv-draft="note"><input name="note" value="Theirs">${batch('').markup}</form>`,
  isOutsideForm: true,
};
const DIALOG = 'mv-dialog[open]';
const views = {
  version: 1,
  fields: ['a', 'b'].map((field) => ({ section: field, tab: true, fields: [{ field }] })),
};

/** What the server answers, by method and path. */
export const replies = {
  'GET /rows': { rows, total: 2, totals: { price_sum: 6.5 } },
  'GET /rows/1': { ...rows[0], name: 'Theirs', '@etag': '"2"' },
  'POST /rows/$batch': { inserted: [], updated: [rows[0]] },
  'GET /Items': { '@odata.context': '$metadata#Items', '@odata.count': 0, value: [] },
  'GET /$metadata': Buffer.from(metadata),
  'GET /order': order,
  'GET /definition': orderDefinition,
  'GET /fragment': '<p id="served">Served</p>',
  'POST /fragment': {},
  'PUT /record': { name: 'Saved' },
};

export const screens = {
  'number cells': { ...batch('', 'price'), done: 'mv-text-box:defined' },
  'date cells': { ...batch('', 'due'), done: 'mv-date-input:defined' },
  'select cells': { ...batch('', 'size'), done: 'mv-select:defined' },
  'autocomplete cells': { ...batch('', 'kind'), done: 'mv-autocomplete:defined' },
  'select that fills': { ...batch('', 'filling'), done: 'mv-select:defined select:not([aria-busy])' },
  chips: { ...batch('', 'chips'), done: '[data-mv-part=chip]' },
  'file cells': { ...batch('', 'scan'), done: '[data-mv-part=zone]' },
  'paginated lookup': {
    ...batch('', 'size'),
    markup: `${batch('').markup}<mv-select items-url="/rows"></mv-select>`,
    done: 'option[value="2"]',
    alert: /The list could not be loaded/,
  },
  calendar: {
    ...batch('', 'due'),
    steps: [click('[data-mv-part=calendar-button]')],
    done: '[role=grid]',
  },
  formulas: {
    markup: `<form>${batch('', 'name').markup}<output data-mv-formula="count(rows)"></output></form>`,
    properties: batch('', 'name').properties,
    done: 'output:not(:empty)',
  },
  "a model's formulas": {
    markup: `<mv-form schema=${json({ version: 1, fields: [{ field: 'a', formula: '1 + 1' }] })}></mv-form>`,
    done: 'span[data-mv-formula]:not(:empty)',
  },
  draft: { ...drafted, done: '[data-mv-action=restore-draft]' },
  'draft with a conflict': { ...drafted, steps: [press('restore-draft')], done: '[data-mv-part=versions]' },
  duplicate: {
    ...batch('row-buttons="duplicate"', 'name'),
    steps: [press('duplicate')],
    done: '[data-mv-row]:nth-child(3)',
  },
  totals: { ...grid('', 'total'), done: 'tfoot' },
  spreadsheet: { ...batch('spreadsheet', 'name'), done: '[role=grid]' },
  ...Object.fromEntries(
    ['sort', 'filter', 'group'].map((kind) => [
      kind,
      {
        ...grid(`queries="sort filter group"`, 'name', 'price'),
        steps: [click(`[data-mv-query=${kind}]`)],
        done: DIALOG,
      },
    ]),
  ),
  columns: { ...grid('header-buttons="columns"', 'name'), steps: [press('columns')], done: DIALOG },
  import: { ...batch('header-buttons="import"', 'name'), steps: [press('import')], done: DIALOG },
  export: {
    ...grid('header-buttons="export"', 'name'),
    steps: [press('export')],
    done: 'body[data-downloaded]',
  },
  'export to Excel': {
    ...grid('header-buttons="export-xlsx"', 'name'),
    steps: [press('export-xlsx')],
    done: 'body[data-downloaded]',
  },
  'import of a workbook': {
    ...batch('header-buttons="import"', 'name'),
    steps: [press('import'), chooseWorkbook],
    done: `${DIALOG} [data-mv-status=new]`,
  },
  details: {
    ...grid('mode="immediate" row-buttons="edit-detail"', 'name', 'price'),
    steps: [press('edit-detail')],
    done: `${DIALOG} mv-text-box:defined`,
  },
  dragging: { ...batch('row-dragging', 'name'), steps: [drag], done: '[data-mv-handle]' },
  'move buttons': {
    ...batch('row-dragging', 'name'),
    steps: [click('[data-mv-handle]')],
    done: '[popover] button',
  },
  protocol: { ...grid('src="/rows" protocol="drf"', 'name'), done: 'td' },
  $metadata: { markup: '<mv-grid src="/Items" protocol="odata"></mv-grid>', done: 'th[data-mv-field=made]' },
  'saved batch': {
    ...grid('mode="batch" src="/rows" footer-buttons="save"', 'name'),
    steps: [(page) => page.locator('td input').fill('Chai'), press('save')],
    done: 'body[data-cause=save]',
  },
  reordering: {
    ...grid('mode="immediate" order-field="price" row-buttons="move-down"', 'name'),
    done: '[data-mv-action=move-down]:not([aria-disabled])',
  },
  selection: { ...grid('selection="multiple"', 'name'), done: '[data-mv-part=select]' },
  'bulk edit': {
    ...batch('selection="multiple" header-buttons="edit-selected"', 'name'),
    steps: [click('[data-mv-part=select]'), press('edit-selected')],
    done: DIALOG,
  },
  'row links': { ...grid('row-link="/rows/{id}"', 'name'), done: '[data-mv-row-link]' },
  'detail rows': { ...grid('expand-url="/fragment"', 'name'), done: '[data-mv-action=expand]' },
  groups: { ...grid('group-rows="size"', 'name', 'size'), done: '[data-mv-part=group]' },
  'filter row': { ...grid('filter-row', 'name'), done: '[data-mv-part=filters]' },
  checklist: {
    ...grid('filter-row', 'name', 'size'),
    steps: [click('[data-mv-part=checklist]')],
    done: DIALOG,
  },
  'totals of a server': { ...grid('src="/rows"', 'total'), done: 'tfoot' },
  'checked page': { ...grid(`src="/rows" query='{"search":"a"}'`, 'name'), done: 'td' },
  conflict: {
    ...grid('mode="immediate" src="/rows"', 'name'),
    steps: [press('edit'), (page) => page.type('[data-mv-open] input', 's\n')],
    done: '[data-mv-part=versions]',
  },
  'grid with a model': {
    markup: '<mv-grid schema-url="/definition"></mv-grid>',
    properties: { rows: [order] },
    done: 'td',
  },
  'form with a model': {
    markup: '<mv-form src="/order" schema-url="/definition"></mv-form>',
    done: 'mv-form mv-grid mv-text-box:defined',
  },
  'form with tabs': { markup: `<mv-form schema=${json(views)}></mv-form>`, done: 'mv-view-list:defined' },
  'form with a list of values': {
    markup: `<mv-form schema=${json({ type: 'object', properties: { tags: { type: 'array', items: { type: 'string' } } } })}></mv-form>`,
    done: 'mv-sortable-list:defined',
  },
  'form with XML': {
    markup: `<mv-form schema='<form version="1"><field name="a"/></form>'></mv-form>`,
    done: 'mv-form input',
  },
  'form that saves': {
    markup: `<mv-form src="/record" value='{"name":"A"}'><input name="name"></mv-form>`,
    steps: [(page) => page.type('input', 'b'), press('save')],
    done: '[data-mv-part=saved]',
  },
  'dialog from a URL': { markup: '<mv-dialog open src="/fragment"></mv-dialog>', done: '#served' },
  'dialog that posts': {
    markup: '<mv-dialog open><form method="post" action="/fragment"><button>Send</button></form></mv-dialog>',
    steps: [click('mv-dialog form button')],
    done: 'mv-dialog:not([open])',
    isOutsideForm: true,
  },
};
